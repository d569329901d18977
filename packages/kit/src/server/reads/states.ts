// What a row's state means for it: whether it is frozen, and which transitions it can take.

import pick from 'lodash/pick.js'

import type { Model } from '../../datamodel'
import { asNoun, humanize, say } from '../../rules'
import { phrase } from '../../rules/language'
import { conditionForTransition } from '../access/compile'
import { allOf, type Condition } from '../access/conditions'
import { tableOf } from '../access/scope'
import type { Context } from '../models/context'
import {
  declaredOf,
  freezersOf,
  listOf,
  numberingOf,
  type States,
} from '../models/declared'
import { amongKeys, keyBehind, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

export interface Freeze {
  reason: string
  /** The columns that may still change. */
  except: readonly string[]
}

export const stateInWords = ({ field }: States, row: Row): string =>
  say(humanize(String(row[field])))

/** Why a row that is tied to this frozen one cannot change. */
export const frozenBy = (context: Context, model: Model, row: Row): string =>
  phrase('This cannot be changed while its {noun} is {state}', {
    noun: asNoun(say(humanize(model.name))),
    state: stateInWords(declaredOf(context, model).states as States, row),
  })

/** For each row, what freezes it: its own state, or a parent's. A row that `isThawed` freezes nothing. */
export const freezesOf = async (
  context: Context,
  model: Model,
  {
    rows,
    isThawed,
  }: { rows: Row[]; isThawed?: (model: Model, row: Row) => boolean }
): Promise<(Freeze | undefined)[]> => {
  const { states } = declaredOf(context, model)
  const freezes = rows.map((row): Freeze | undefined =>
    states?.frozen?.in.includes(row[states.field]) && !isThawed?.(model, row)
      ? {
          reason: phrase('This cannot be changed while it is {state}', {
            state: stateInWords(states, row),
          }),
          except: states.frozen.except ?? [],
        }
      : undefined
  )

  for (const relation of context.definitions.hasDeclared()
    ? freezersOf(context, model)
    : []) {
    const parent = context.policy.target(relation)
    const theirs = declaredOf(context, parent).states as States
    const keys = rows.map((row) => keyBehind(relation, row))
    const reasons = new Map<string, string>()
    for (const among of amongKeys(keys.filter((key) => key !== undefined))) {
      const where = {
        AND: [among, { [theirs.field]: { in: theirs.frozen?.in } }],
      }
      for (const row of await tableOf(context, parent).findMany({ where }))
        if (!isThawed?.(parent, row))
          reasons.set(
            textOfKey(pick(row, listOf(relation.relationToFields))),
            frozenBy(context, parent, row)
          )
    }
    for (const [index, key] of keys.entries()) {
      const reason = key && reasons.get(textOfKey(key))
      if (reason) freezes[index] = { reason, except: [] }
    }
  }
  return freezes
}

/** Its delete would leave a gap. */
export const isNumbered = (context: Context, model: Model, row: Row): boolean =>
  numberingOf(declaredOf(context, model)).some(
    ({ column }) => (row[column] ?? null) !== null
  )

/** By their names in `myActions`: who may take each transition, and from which states. */
export const transitionsOf = (
  context: Context,
  model: Model
): [string, Condition][] => {
  const { field = '', transitions = {} } =
    declaredOf(context, model).states ?? {}
  return Object.entries(transitions).map(([name, { from }]) => [
    `transition:${name}`,
    allOf(
      { [field]: { in: listOf(from) } },
      conditionForTransition(context, model, name)
    ),
  ])
}
