// A caller's own `where`, rewritten so that what they may not read has no say in it.

import { columnOf, type Column, type Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { isPlainObject } from '../../rules/values'

import { showing } from './columns'
import { conditionFor, type Caller } from './compile'
import {
  allOf,
  anyOf,
  through,
  toWhere,
  type Condition,
  type Where,
} from './conditions'
import { holdsForAll, type Scope } from './scope'

export const LOGIC = ['AND', 'OR', 'NOT']
const MODES: unknown[] = ['default', 'insensitive']

const refuseShape = (key: string): never => {
  throw new TypeError(`The filter under "${key}" must be an object.`)
}

/** `where` and `condition`. Its own keys stay on top, where Prisma wants a unique key and reads `OR: []` as no row. */
export const narrowed = (
  model: Model,
  where: Where,
  condition: Condition
): Where =>
  condition === true
    ? where
    : {
        ...where,
        AND: [...[where.AND ?? []].flat(), toWhere(model, condition)],
      }

/** A field's filter that Prisma passes over, such as `{ contains: undefined }`. */
const isUnset = (filter: unknown): boolean =>
  filter === undefined ||
  (isPlainObject(filter) &&
    Object.entries(filter).every(
      ([key, part]) =>
        part === undefined || (key === 'mode' && MODES.includes(part))
    ))

const isEmpty = (where: unknown): boolean =>
  Object.entries(propertiesOf(where)).every(([key, part]) =>
    LOGIC.includes(key) ? [part ?? []].flat().every(isEmpty) : isUnset(part)
  )

/** A whole `where` as a condition, which keeps its meaning inside another. */
export const asCondition = (where: Where): Condition => {
  if (where.OR !== undefined && isEmpty({ OR: where.OR })) return false
  return isEmpty(where) || where
}

/** The other columns that a filter compares with, as in `{ gt: db.order.fields.paid }`. */
const referencesIn = (part: unknown): string[] => {
  if (!isPlainObject(part) && !Array.isArray(part)) return []
  const { modelName, name } = propertiesOf(part)
  return modelName ? [String(name)] : Object.values(part).flatMap(referencesIn)
}

/** What is no column is a unique key of several. */
const columnsRead = (model: Model, key: string, filter: unknown): string[] =>
  columnOf(model, key)
    ? [key, ...referencesIn(filter)]
    : Object.keys(propertiesOf(filter))

/**
 * `where`, but false for the rows that are not `visible`. Where a null leaves that
 * unknown, a NOT around it would tell true from false, so there it is unknown too.
 */
const masked = (
  model: Model,
  where: Where,
  { visible, isNegated }: { visible: Condition; isNegated: boolean }
): Where => {
  if (!isNegated || typeof visible === 'boolean')
    return narrowed(model, where, visible)
  const unknown = allOf(visible, { NOT: visible })
  return toWhere(model, anyOf(allOf(asCondition(where), visible), unknown))
}

/** Filters that together say what `filter` does, of the related rows that may be read. */
const overRelation = (
  caller: Caller,
  relation: Column,
  { filter, isNegated }: { filter: unknown; isNegated: boolean }
): Where[] => {
  const target = caller.policy.target(relation)
  const visible = conditionFor(caller, target, 'read')
  const given =
    isPlainObject(filter) &&
    Object.keys(filter).filter((key) => filter[key] !== undefined)
  const parts = Object.entries(
    given &&
      (relation.isList || given.every((key) => key === 'is' || key === 'isNot'))
      ? propertiesOf(filter)
      : { is: filter }
  )

  return parts.flatMap<Where>(([word, part]) => {
    if (part === undefined) return []
    if (part === null && !relation.isList && visible !== true)
      return { [word === 'is' ? 'isNot' : 'is']: toWhere(target, visible) }
    if (!isPlainObject(part))
      return part === null ? { [word]: part } : refuseShape(relation.name)

    const flips =
      word === 'every' || (!relation.isList && (isNegated || word === 'isNot'))
    const inner = guardFilter(caller, target, { where: part, isNegated: flips })
    if (word !== 'every')
      return { [word]: masked(target, inner, { visible, isNegated: flips }) }
    const wanted = asCondition(inner)
    const failing = typeof wanted === 'boolean' ? !wanted : { NOT: wanted }
    return { none: toWhere(target, allOf(visible, failing)) }
  })
}

/** The filter as it would apply if hidden related rows were not there, and hidden columns matched nothing. */
export const guardFilter = (
  caller: Caller,
  model: Model,
  { where, isNegated = false }: { where: Where; isNegated?: boolean }
): Where => {
  if (!isPlainObject(where)) refuseShape('where')
  const own: Where = {}
  const more: Where[] = []
  for (const [key, filter] of Object.entries(where)) {
    if (filter === undefined) continue
    const column = columnOf(model, key)

    if (LOGIC.includes(key)) {
      // Never back to positive: under any NOT, an unknown could show.
      const guard = (each: Where) =>
        guardFilter(caller, model, {
          where: each,
          isNegated: isNegated || key === 'NOT',
        })
      own[key] = Array.isArray(filter)
        ? filter.map(guard)
        : guard(filter as Where)
    } else if (column?.kind === 'object') {
      more.push(
        ...overRelation(caller, column, { filter, isNegated }).map((each) => ({
          [key]: each,
        }))
      )
    } else {
      const visible = showing(caller, model, columnsRead(model, key, filter))
      if (visible !== true && isUnset(filter)) continue
      if (visible === true || !isNegated) own[key] = filter
      if (visible !== true)
        more.push(
          isNegated
            ? masked(model, { [key]: filter }, { visible, isNegated })
            : toWhere(model, visible)
        )
    }
  }
  return more.length > 0
    ? { ...own, AND: [...[own.AND ?? []].flat(), ...more] }
    : own
}

/** Whether a filter reads a column that is hidden in one of `rows`, or in a related row that it looks at. Its relations must have quantifiers. */
export const readsHidden = async (
  scope: Scope,
  model: Model,
  { where, rows }: { where: Where; rows: Condition }
): Promise<boolean> => {
  for (const [key, filter] of Object.entries(where)) {
    const column = columnOf(model, key)
    if (LOGIC.includes(key)) {
      for (const each of [filter].flat() as Where[])
        if (await readsHidden(scope, model, { where: each, rows })) return true
    } else if (column?.kind === 'object') {
      const target = scope.policy.target(column)
      const related = allOf(
        through(scope.policy.back(column), rows),
        conditionFor(scope, target, 'read')
      )
      for (const each of Object.values(filter as Where).filter(isPlainObject))
        if (await readsHidden(scope, target, { where: each, rows: related }))
          return true
    } else {
      const condition = showing(scope, model, columnsRead(model, key, filter))
      if (!(await holdsForAll(scope, model, { rows, condition }))) return true
    }
  }
  return false
}
