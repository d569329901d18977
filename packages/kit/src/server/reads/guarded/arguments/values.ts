// The first pass over a call's arguments. Prisma reads them loosely, so they are copied
// into plain objects and lists, in which nothing is left out or stands for something else.

import { propertiesOf } from '../../../../rules/unknown'
import { isPlainObject } from '../../../../rules/values'
import type { Row } from '../../../prisma/table'
import { cannotJudge } from '../refusals'

const has = (value: unknown, method: string): boolean =>
  typeof propertiesOf(value)[method] === 'function'

/** `undefined`, or `Prisma.skip`. */
const isLeftOut = (value: unknown): boolean =>
  value === undefined || has(value, 'ifUndefined')

/** A Date, bytes, a Decimal, `DbNull` and its kin, or a column such as `db.order.fields.paid`. */
const isWhole = (value: object): boolean =>
  ArrayBuffer.isView(value) ||
  ['getTime', 'toFixed', '_getNamespace', '_toGraphQLInputType'].some(
    (method) => has(value, method)
  )

/** `name` is what the value is called in a refusal. */
export const plainCopyOf = (value: unknown, name: string): unknown => {
  if (isLeftOut(value) || ['function', 'symbol'].includes(typeof value))
    throw cannotJudge(`"${name}" with an entry that is no value`)
  if (typeof value !== 'object' || !value || isWhole(value)) return value
  if (Array.isArray(value))
    return Array.from(value, (each) => plainCopyOf(each, name))
  if (has(value, 'toJSON')) return JSON.parse(JSON.stringify(value))

  const entries: [string, unknown][] = []
  // As Prisma does, with what it inherits.
  for (const key in value) {
    const part = propertiesOf(value)[key]
    if (!isLeftOut(part)) entries.push([key, plainCopyOf(part, key)])
  }
  return Object.fromEntries(entries)
}

export const isObject = (value: unknown): value is Row =>
  isPlainObject(value) && !isWhole(value)

/** `value`, which must be an object, and with `keys` have no others. */
export const objectIn = (
  value: unknown,
  name: string,
  keys?: readonly string[]
): Row => {
  if (!isObject(value)) throw cannotJudge(`"${name}" that is no object`)
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key))
  if (unknown !== undefined) throw cannotJudge(`"${unknown}" in ${name}`)
  return value
}

/** For what Prisma takes as one or as a list. */
export const listIn = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : [value]

export const numberIn = (value: unknown, name: string): number | undefined => {
  if (value === undefined || Number.isInteger(value))
    return value as number | undefined
  throw cannotJudge(`"${name}" that is no whole number`)
}
