// What a delete leads to: the rows that go with it, those that are unlinked, and those in its way.

import type { Column, Model } from '../../datamodel'
import { amongKeys, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { conditionFor, isLive } from './compile'
import { allOf, anyOf, through, type Condition } from './conditions'
import type { Policy } from './policy'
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

/** A model, and those that its deletes cascade to at any depth. */
export const modelsTakenWith = (scope: Scope, start: Model): Model[] => {
  const taken = new Set([start])
  for (const model of taken)
    for (const [other] of foreignKeysTo(scope, model, ['Cascade']))
      taken.add(other)
  return [...taken]
}

export const UNLINKING = ['SetNull', 'SetDefault']

const MOST_NAMED = 10_000

export interface Consequences {
  taken: RowsToDelete[]
  /** The rows that stay, and whose foreign key is emptied. Where their access follows it, that takes no right to them. */
  unlinked: { relation: Column; keys: Row[]; isFollowed: boolean }[]
  /** The rows that would go or be unlinked, and that the user may not delete or update. */
  blocking: RowsToDelete[]
}

/** Whether a model holds the login's sessions or roles. */
export const isLoginTable = ({ login }: Policy, { name }: Model): boolean =>
  [login?.name, 'Login'].some((owner) =>
    [`${owner}Session`, `${owner}Role`].includes(name)
  )

/** Those have no rule, and go with their user. */
const isLoginsOwn = ({ policy }: Scope, model: Model, parent: Model): boolean =>
  parent === policy.login &&
  !policy.ruled.includes(model) &&
  isLoginTable(policy, model)

const keysOutside = async (
  scope: Scope,
  model: Model,
  { keys, condition }: { keys: Row[]; condition: Condition }
): Promise<Row[]> => {
  const met = await keysMatching(scope, model, { keys, condition })
  return keys.filter((key) => !met.has(textOfKey(key)))
}

const rowsWith = (model: Model, keys: Row[]): RowsToDelete[] =>
  amongKeys(keys).map((condition) => ({ model, condition }))

const followCascades = async (
  scope: Scope,
  start: RowsToDelete,
  lock?: (rows: RowsToDelete) => Promise<void>
): Promise<Omit<Consequences, 'unlinked'>> => {
  const { followed, target } = scope.policy
  const [taken, blocking]: RowsToDelete[][] = [[], []]
  const seen = new Set<string>()
  /** The rows whose access follows one that goes. They go with it, and whoever points to one has to lock that. */
  const excusedBy = (path: RowsToDelete[], model: Model): Condition[] =>
    followed(model).flatMap((column) =>
      path
        .filter((each) => each.model === target(column))
        .map((each) => through(column, each.condition))
    )

  const visit = async (path: RowsToDelete[]): Promise<void> => {
    const parent = path[path.length - 1]
    if (
      excusedBy(path.slice(0, -1), parent.model).length === 0 &&
      foreignKeysTo(scope, parent.model, ['Cascade', ...UNLINKING]).length > 0
    )
      await lock?.(parent)
    for (const [model, relation] of foreignKeysTo(scope, parent.model, [
      'Cascade',
    ])) {
      const condition = through(relation, parent.condition)
      if (isLoginsOwn(scope, model, parent.model)) continue
      if (!(await exists(scope, model, condition))) continue

      const rows = allOf(condition, isLive(scope, model))
      const open = anyOf(
        followed(model).includes(relation),
        conditionFor(scope, model, 'delete'),
        ...excusedBy(path, model)
      )
      if (!(await holdsForAll(scope, model, { rows, condition: open }))) {
        const some = {
          condition: allOf(rows, typeof open === 'boolean' || { NOT: open }),
          take: MOST_NAMED,
        }
        const keys = await keysWhere(scope, model, some)
        // SQL's NOT passes over a null.
        blocking.push(
          ...(keys.length > 0
            ? rowsWith(model, keys)
            : [{ model, condition: rows }])
        )
        continue
      }
      taken.push({ model, condition })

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
      for (const level of rowsWith(model, keys))
        await visit([...path.slice(0, above), level])
    }
  }
  await visit([start])
  return { taken, blocking }
}

/** With `lock`, no row can come to point to one that goes before the transaction ends. */
export const consequencesOf = async (
  scope: Scope,
  start: RowsToDelete,
  lock?: (rows: RowsToDelete) => Promise<void>
): Promise<Consequences> => {
  const { followed, teamAt } = scope.policy
  const { taken, blocking } = await followCascades(scope, start, lock)
  const { members, person } = teamAt(start.model) ?? {}
  if (members && person && !person.isList)
    taken.push({
      model: members.model,
      condition: through(members.back, start.condition),
    })

  const doomed = [start, ...taken]
  const unlinked = []
  for (const target of doomed) {
    for (const [model, relation] of foreignKeysTo(
      scope,
      target.model,
      UNLINKING
    )) {
      const isFollowed = followed(model).includes(relation)
      // A team that goes takes its people's and its rows' places in it along.
      const team = teamAt(target.model)
      if (team && (isFollowed || team.login === model)) continue
      const rows = allOf(
        through(relation, target.condition),
        isLive(scope, model)
      )
      const going = doomed.filter((each) => each.model === model)
      // Most often they all go too, and then none has to be read.
      const { condition = false } = going[0] ?? {}
      if (condition && (await holdsForAll(scope, model, { rows, condition })))
        continue
      let keys = await keysWhere(scope, model, { condition: rows })
      for (const { condition } of going)
        keys = await keysOutside(scope, model, { keys, condition })
      const closed = await keysOutside(scope, model, {
        keys,
        condition: isFollowed || conditionFor(scope, model, 'update'),
      })
      blocking.push(...rowsWith(model, closed.slice(0, MOST_NAMED)))
      unlinked.push({ relation, keys, isFollowed })
    }
  }
  return { taken, unlinked, blocking }
}
