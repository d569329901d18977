// Whether an example meets one of Prisma's filters. Undefined where that depends on what is not known of it.

import { isPlainObject } from '../../rules/values'
import type { Condition } from '../../server/access/conditions'
import { every, not, some, type Verdict } from '../../server/access/verdicts'

import type { Example } from './example'

const listOf = (value: unknown): unknown[] => [value].flat()

const inRows = (rows: unknown, filter: unknown): Verdict[] =>
  listOf(rows ?? []).map((row) => meets(row as Example, filter as Condition))

const TESTS: Record<string, (value: unknown, given: unknown) => Verdict> = {
  equals: (value, given) => value === given,
  not: (value, given) => not(fits(value, given)),
  in: (value, given) => listOf(given).includes(value),
  notIn: (value, given) => !listOf(given).includes(value),
  has: (value, given) => listOf(value).includes(given),
  hasSome: (value, given) =>
    listOf(given).some((each) => listOf(value).includes(each)),
  is: (row, given) => (given === null ? !row : some(inRows(row, given))),
  isNot: (row, given) => not(TESTS.is(row, given)),
  some: (rows, given) => some(inRows(rows, given)),
  none: (rows, given) => not(some(inRows(rows, given))),
  every: (rows, given) => every(inRows(rows, given)),
}

export const fits = (value: unknown, filter: unknown): Verdict => {
  if (value === undefined) return undefined
  if (!isPlainObject(filter)) return value === filter
  return every(
    Object.entries(filter).map(([test, given]) => TESTS[test]?.(value, given))
  )
}

export const meets = (row: Example, condition: Condition): Verdict => {
  if (typeof condition === 'boolean') return condition
  const each = (parts: unknown): Verdict[] =>
    listOf(parts).map((part) => meets(row, part as Condition))
  return every(
    Object.entries(condition).map(([name, filter]) => {
      if (name === 'AND') return every(each(filter))
      if (name === 'OR') return some(each(filter))
      if (name === 'NOT') return not(some(each(filter)))
      return fits(row.valueOf(name), filter)
    })
  )
}
