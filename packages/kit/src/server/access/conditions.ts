// Prisma filters, with true and false kept apart: Prisma drops an empty AND or OR, whichever it meant.

import { keyColumnsOf, type Column, type Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { isPlainObject } from '../../rules/values'

export type Where = Record<string, unknown>
export type Condition = Where | boolean

const combined =
  (key: 'AND' | 'OR', neutral: boolean) =>
  (...conditions: Condition[]): Condition => {
    if (conditions.includes(!neutral)) return !neutral
    const given = conditions.filter((each) => each !== neutral)
    if (given.length < 2) return given[0] ?? neutral
    const parts = [
      ...new Map(given.map((each) => [textOf(each), each])).values(),
    ]
    return parts.length > 1 ? { [key]: parts } : parts[0]
  }

export const allOf = combined('AND', true)
export const anyOf = combined('OR', false)

/** The same text for the same condition. */
export const textOf = (condition: unknown): string =>
  JSON.stringify(condition, (_key, value) =>
    typeof value === 'bigint' ? String(value) : value
  )

/** The rows whose related row meets `condition`, or one of whose related rows does. */
export const through = (relation: Column, condition: Condition): Condition => {
  const { name, isList, isRequired } = relation
  if (condition === false) return false
  if (isList) return { [name]: { some: condition === true ? {} : condition } }
  if (condition !== true) return { [name]: { is: condition } }
  return isRequired || { [name]: { isNot: null } }
}

/** The same at the end of any of these ways. */
export const throughAny = (
  ways: { path: Column[] }[],
  condition: Condition
): Condition =>
  anyOf(
    ...ways.map(({ path }) =>
      path.reduceRight((inner, column) => through(column, inner), condition)
    )
  )

/** Whether a filter has a part that Prisma would pass over, and so match more than it says. */
const hasHole = (value: unknown): boolean =>
  value === undefined ||
  (Array.isArray(value) && value.some(hasHole)) ||
  (isPlainObject(value) &&
    (propertiesOf(value.OR).length === 0 || Object.values(value).some(hasHole)))

/** A filter that someone wrote. */
export const written = (where: unknown): Condition =>
  !isPlainObject(where) || hasHole(where)
    ? false
    : Object.keys(where).length === 0 || where

/** A condition as Prisma's `where`. It has one key, so that it can be spread beside a row's own. */
export const toWhere = (model: Model, condition: Condition): Where => {
  if (condition === true) return {}
  const [column = model.fields[0].name] = keyColumnsOf(model)
  return { AND: [condition || { [column]: { in: [] } }] }
}

const inIs = (filter: unknown): Condition =>
  propertiesOf<{ is: Condition }>(filter).is ?? true

/** Also a filter that leaves `is` out, as Prisma lets a `where` do. */
export const inAnyForm = (filter: unknown): Condition =>
  isPlainObject(filter) && !('is' in filter || 'isNot' in filter)
    ? written(filter)
    : inIs(filter)

/** What a condition asks of the row behind one relation, whichever way it is met. */
export const demandOn = (
  condition: Condition,
  relation: Column,
  read = inIs
): Condition => {
  if (typeof condition === 'boolean') return condition
  const each = (parts: unknown) =>
    [parts].flat().map((part) => demandOn(part as Where, relation, read))
  const { AND = [], OR = true, [relation.name]: own } = condition
  return allOf(...each(AND), anyOf(...each(OR)), read(own))
}
