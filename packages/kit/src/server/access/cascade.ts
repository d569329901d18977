import type { Column, Model } from '../../datamodel'
import { ROOT } from '../../rules'
import { phrase } from '../../rules/language'
import { ZodValidationError } from '../errors'
import { amongKeys, textOfKey } from '../prisma/keys'

import { conditionFor, isLive } from './compile'
import { allOf, anyOf, through, toWhere, type Condition } from './conditions'
import { keysWhere, tableOf, type Scope } from './scope'

/** Rows that a delete takes. */
export interface RowsToDelete {
  model: Model
  condition: Condition
}

const actionOf = ({ relationOnDelete, isRequired }: Column): string =>
  relationOnDelete ?? (isRequired ? 'Restrict' : 'SetNull')

/** The foreign keys to a model that do one of these on a delete, each with its own model. */
export const foreignKeysTo = (
  { policy }: Scope,
  model: Model,
  actions: string[]
): [Model, Column][] =>
  model.fields
    .filter(({ kind }) => kind === 'object')
    .map((column): [Model, Column] => [
      policy.target(column),
      policy.back(column),
    ])
    .filter(
      ([other, back]) =>
        !other.isView &&
        back?.relationFromFields?.length &&
        actions.includes(actionOf(back))
    )

/**
 * Follows a delete down its cascades, and gives all that goes with it.
 * @throws {ZodValidationError} if that has a row which the caller could not
 * delete, and whose access does not follow a row that goes.
 */
export const cascadeOf = async (
  scope: Scope,
  start: RowsToDelete
): Promise<RowsToDelete[]> => {
  const { followed, target } = scope.policy
  const all: RowsToDelete[] = []
  const seen = new Set<string>()
  const count = (model: Model, condition: Condition) =>
    tableOf(scope, model).count({ where: toWhere(model, condition) })

  const visit = async (path: RowsToDelete[]): Promise<void> => {
    const parent = path[path.length - 1]
    for (const [model, relation] of foreignKeysTo(scope, parent.model, [
      'Cascade',
    ])) {
      const condition = through(relation, parent.condition)
      const excused = followed(model).flatMap((column) =>
        path
          .filter((each) => each.model === target(column))
          .map((each) => through(column, each.condition))
      )
      if ((await count(model, condition)) === 0) continue

      if (!followed(model).includes(relation)) {
        // By two counts, since SQL's NOT passes over a row with a null.
        const live = allOf(condition, isLive(scope, model))
        const open = anyOf(conditionFor(scope, model, 'delete'), ...excused)
        if (
          (await count(model, allOf(live, open))) < (await count(model, live))
        ) {
          const message = phrase(
            'This cannot be deleted while other records refer to it'
          )
          throw new ZodValidationError([
            { field: ROOT, message, code: 'in_use' },
          ])
        }
      }
      all.push({ model, condition })

      const above = path.findIndex((each) => each.model === model)
      if (above < 0) {
        await visit([...path, { model, condition }])
        continue
      }
      // A tree goes by its keys: it may be deeper than a query can be, or a ring.
      const keys = (await keysWhere(scope, model, { condition })).filter(
        (key) => !seen.has(model.name + textOfKey(key))
      )
      for (const key of keys) seen.add(model.name + textOfKey(key))
      for (const among of amongKeys(keys))
        await visit([...path.slice(0, above), { model, condition: among }])
    }
  }
  await visit([start])
  return all
}
