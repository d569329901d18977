// What a delete would take along, and what is in its way. It changes nothing.

import pluralize from 'pluralize'

import {
  MOST_SELECTED,
  type Deletion,
  type Tally,
} from '../../protocol/deletion'
import { humanize, say } from '../../rules'
import { phrase } from '../../rules/language'
import {
  consequencesOf,
  foreignKeysTo,
  UNLINKING,
  type Consequences,
  type RowsToDelete,
} from '../access/cascade'
import { conditionFor } from '../access/compile'
import { allOf, anyOf, through } from '../access/conditions'
import { holdsForAll, keysWhere } from '../access/scope'
import { ZodValidationError } from '../errors'
import { conditionToRestore, lossBy } from '../history/restorable'
import type { Context } from '../models/context'
import { keyFor, type Id, type Service } from '../models/service'
import { amongKeys, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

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

/** Undefined where the dialog's own words hold: that it cannot be undone, or takes an invitation. */
const warningFor = async (
  context: Context,
  start: RowsToDelete,
  consequences?: Consequences
): Promise<string | undefined> => {
  const loss = await lossBy(context, start, consequences)
  if (loss === 'file')
    return phrase('This cannot be undone, because a file goes with it.')
  if (loss === 'secret')
    return phrase('This cannot be undone, because a secret goes with it.')
  const { model, condition: rows } = start
  const condition = conditionToRestore(context, model)
  return !loss && (await holdsForAll(context, model, { rows, condition }))
    ? phrase('You can undo this afterwards.')
    : undefined
}

export const deletionOf = async (
  service: Service,
  ids: Id[]
): Promise<Deletion> => {
  const {
    context,
    spec: { model },
  } = service
  const nothing = { deleted: [], unlinked: [], blocking: [], isBlocked: false }
  // An answer for only some would hide what goes with the others.
  if (ids.length > MOST_SELECTED) {
    const message = phrase('This asks for too many rows at once')
    throw new ZodValidationError([{ field: 'ids', message, code: 'too_big' }])
  }
  const keys = anyOf(
    ...amongKeys(ids.flatMap<Row>((id) => keyFor(service, id) ?? []))
  )
  const start = {
    model,
    condition: allOf(keys, conditionFor(context, model, 'delete')),
  }
  if (!start.condition) return nothing
  if (context.policy.ruleOf(model).softDelete)
    return { ...nothing, warning: await warningFor(context, start) }

  const consequences = await consequencesOf(context, start)
  const { taken, blocking: closed } = consequences

  // A row that refers to a doomed one may be doomed too, which only the database can settle.
  const staying = (...actions: string[]): RowsToDelete[] =>
    referring(context, [start, ...taken], actions).filter(
      (each) => !taken.some((other) => other.model === each.model)
    )
  const blocking = await tallies(context, [
    ...closed,
    ...staying('Restrict', 'NoAction'),
  ])
  if (closed.length > 0) return { ...nothing, blocking, isBlocked: true }
  return {
    deleted: await tallies(context, taken),
    unlinked: await tallies(context, staying(...UNLINKING)),
    blocking,
    isBlocked: blocking.length > 0,
    warning: await warningFor(context, start, consequences),
  }
}
