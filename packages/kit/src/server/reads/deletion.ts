// What a delete would take along, and what is in its way. It changes nothing.

import pluralize from 'pluralize'

import type { Deletion, Tally } from '../../../protocol/deletion'
import { humanize, say } from '../../../rules'
import {
  cascadeOf,
  foreignKeysTo,
  UNLINKING,
  unlinkedBy,
  type RowsToDelete,
} from '../../access/cascade'
import { conditionFor } from '../../access/compile'
import { allOf, anyOf, through } from '../../access/conditions'
import { keysWhere } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import { textOfKey } from '../../prisma/keys'
import type { Context } from '../context'
import { keyFor, type Id, type Service } from '../service'

const MOST_ROWS = 100
const MOST_COUNTED = 10_000

/** By keys, since a row may be reached in two ways. */
const tallies = async (
  context: Context,
  all: RowsToDelete[]
): Promise<Tally[]> => {
  const found: Tally[] = []
  for (const model of new Set(all.map((each) => each.model))) {
    const [any, readable] = [new Set<string>(), new Set<string>()]
    for (const { condition } of all.filter((each) => each.model === model)) {
      for (const [keys, also] of [
        [any, true],
        [readable, conditionFor(context, model, 'read')],
      ] as const) {
        const rows = await keysWhere(context, model, {
          condition: allOf(condition, also),
          take: MOST_COUNTED,
        })
        for (const key of rows) keys.add(textOfKey(key))
      }
    }
    if (any.size === 0) continue
    found.push({
      label: say(pluralize(humanize(model.name))),
      count: readable.size,
      isMore: readable.size >= MOST_COUNTED,
      hasHidden: readable.size < any.size,
    })
  }
  return found
}

/** The rows that refer to doomed ones by a relation with one of these actions. */
const referring = (
  context: Context,
  doomed: RowsToDelete[],
  actions: string[]
): RowsToDelete[] =>
  doomed.flatMap(({ model, condition }) =>
    foreignKeysTo(context, model, actions).map(([other, back]) => ({
      model: other,
      condition: through(back, condition),
    }))
  )

export const deletionOf = async (
  service: Service,
  ids: Id[]
): Promise<Deletion> => {
  const {
    context,
    spec: { model },
  } = service
  const { ruleOf, teamAt, back } = context.policy
  const nothing = { deleted: [], unlinked: [], blocking: [], isBlocked: false }
  const keys = anyOf(
    ...ids.slice(0, MOST_ROWS).map((id) => keyFor(service, id) ?? false)
  )
  const start = {
    model,
    condition: allOf(keys, conditionFor(context, model, 'delete')),
  }
  if (ruleOf(model).softDelete || !start.condition) return nothing

  const judged = async (): Promise<RowsToDelete[]> => {
    const all = await cascadeOf(context, start)
    await unlinkedBy(context, [start, ...all])
    return all
  }
  const taken = await judged().catch((error: unknown) => {
    if (!(error instanceof ZodValidationError)) throw error
  })
  if (!taken) return { ...nothing, isBlocked: true }
  const { members, person } = teamAt(model) ?? {}
  if (members && person && !person.isList)
    taken.push({
      model: members.model,
      condition: through(back(members.column), start.condition),
    })

  // A row that refers to a doomed one may be doomed too, which only the database can settle.
  const staying = (...actions: string[]): RowsToDelete[] =>
    referring(context, [start, ...taken], actions).filter(
      (each) => !taken.some((other) => other.model === each.model)
    )
  const blocking = await tallies(context, staying('Restrict', 'NoAction'))
  return {
    deleted: await tallies(context, taken),
    unlinked: await tallies(context, staying(...UNLINKING)),
    blocking,
    isBlocked: blocking.length > 0,
  }
}
