import type { Column, Model } from '../../datamodel'
import { ROOT } from '../../rules'
import { phrase } from '../../rules/language'
import { ZodValidationError } from '../errors'
import { amongKeys, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { conditionFor, isLive } from './compile'
import { allOf, anyOf, through, type Condition } from './conditions'
import { lockMatching } from './locks'
import {
  exists,
  holdsForAll,
  keysMatching,
  keysWhere,
  type Scope,
} from './scope'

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

const inUse = (): Error =>
  new ZodValidationError([
    {
      field: ROOT,
      message: phrase('This cannot be deleted while other records refer to it'),
      code: 'in_use',
    },
  ])

export const UNLINKING = ['SetNull', 'SetDefault']

/**
 * Follows a delete down its cascades, and gives all that goes with it. With `lock`, no
 * row can come to point to one of those before the transaction ends.
 * @throws {ZodValidationError} if that has a row which the caller could not
 * delete, and whose access does not follow a row that goes.
 */
export const cascadeOf = async (
  scope: Scope,
  start: RowsToDelete,
  { lock = false } = {}
): Promise<RowsToDelete[]> => {
  const { followed, target } = scope.policy
  const all: RowsToDelete[] = []
  const seen = new Set<string>()

  const visit = async (path: RowsToDelete[]): Promise<void> => {
    const parent = path[path.length - 1]
    if (
      lock &&
      foreignKeysTo(scope, parent.model, ['Cascade', ...UNLINKING]).length > 0
    )
      await lockMatching(scope, parent.model, {
        condition: parent.condition,
        forDelete: true,
      })
    for (const [model, relation] of foreignKeysTo(scope, parent.model, [
      'Cascade',
    ])) {
      const condition = through(relation, parent.condition)
      const excused = followed(model).flatMap((column) =>
        path
          .filter((each) => each.model === target(column))
          .map((each) => through(column, each.condition))
      )
      if (!(await exists(scope, model, condition))) continue

      if (!followed(model).includes(relation)) {
        const rows = allOf(condition, isLive(scope, model))
        const open = anyOf(conditionFor(scope, model, 'delete'), ...excused)
        if (!(await holdsForAll(scope, model, { rows, condition: open })))
          throw inUse()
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

/**
 * The rows that stay, and whose foreign key a delete of `doomed` empties.
 * @throws {ZodValidationError} if the caller could not update one of them.
 */
export const unlinkedBy = async (
  scope: Scope,
  doomed: RowsToDelete[]
): Promise<{ relation: Column; keys: Row[] }[]> => {
  const { followed, teamAt } = scope.policy
  const unlinked = []
  for (const target of doomed) {
    for (const [model, relation] of foreignKeysTo(
      scope,
      target.model,
      UNLINKING
    )) {
      // A team that goes takes its people's places in it along.
      if (
        followed(model).includes(relation) ||
        teamAt(target.model)?.login === model
      )
        continue
      const without = async (
        keys: Row[],
        condition: Condition
      ): Promise<Row[]> => {
        const met = await keysMatching(scope, model, { keys, condition })
        return keys.filter((key) => !met.has(textOfKey(key)))
      }

      let keys = await keysWhere(scope, model, {
        condition: allOf(
          through(relation, target.condition),
          isLive(scope, model)
        ),
      })
      for (const { condition } of doomed.filter((each) => each.model === model))
        keys = await without(keys, condition)
      if (
        (await without(keys, conditionFor(scope, model, 'update'))).length > 0
      )
        throw inUse()
      unlinked.push({ relation, keys })
    }
  }
  return unlinked
}
