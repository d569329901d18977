import chunk from 'lodash/chunk.js'
import groupBy from 'lodash/groupBy.js'
import minBy from 'lodash/minBy.js'

import {
  keyColumnsOf,
  primaryKeyOf,
  type Column as Relation,
  type Model,
} from '../../datamodel'
import { toWire } from '../../rules/values'
import { NotFoundError } from '../errors'

import { nativeTypeOf, typeOf, type Row, type Table } from './table'

/** The values of a key's columns as one text, for an address or an option. */
export const addressOf = (...parts: unknown[]): string =>
  parts.length === 1
    ? String(toWire(parts[0]))
    : parts.map((part) => encodeURIComponent(String(toWire(part)))).join()

const READERS: Record<string, ((text: string) => unknown) | undefined> = {
  Int: (text) =>
    /^-?\d+$/.test(text) && Math.abs(Number(text)) < 2 ** 31
      ? Number(text)
      : undefined,
  BigInt: (text) =>
    /^-?\d{1,19}$/.test(text) &&
    BigInt.asIntN(64, BigInt(text)) === BigInt(text)
      ? BigInt(text)
      : undefined,
  // No column holds these, and PostgreSQL refuses to look for them.
  String: (text) => (/[\0\p{Cs}]/u.test(text) ? undefined : text),
  DateTime: (text) =>
    new Date(text).toJSON() === text ? new Date(text) : undefined,
  Boolean: (text) => text === 'true',
}

/** What a narrower column can hold. PostgreSQL refuses to look for anything else. */
const FITS: Record<string, ((text: string) => boolean) | undefined> = {
  Uuid: (text) => /^[\da-f]{8}(-?[\da-f]{4}){4}[\da-f]{8}$/i.test(text),
  SmallInt: (text) => Math.abs(Number(text) + 0.5) < 2 ** 15,
}

/** Gives a test of whether a row could have a key of these columns. */
export const keyTest = (
  table: Table,
  columns: string[]
): ((key: Row) => boolean) => {
  const tests = columns.map((name) => FITS[nativeTypeOf(table, name) ?? ''])
  return (key) =>
    tests.every((fits, at) => fits?.(String(key[columns[at]])) ?? true)
}

/** The key that `addressOf` gave this text for, or undefined if it cannot have. */
export const readKey = (
  table: Table,
  columns: string[],
  address: string
): Row | undefined => {
  let parts = [address]
  try {
    if (columns.length > 1) parts = address.split(',').map(decodeURIComponent)
  } catch {
    return undefined
  }
  const values = parts.map((text, index) => {
    const read = READERS[typeOf(table, columns[index]) ?? '']
    return read ? read(text) : text
  })
  if (values.length !== columns.length || values.includes(undefined))
    return undefined
  const key = Object.fromEntries(
    columns.map((column, index) => [column, values[index]])
  )
  return keyTest(table, columns)(key) ? key : undefined
}

/**
 * The columns behind an address. The type is left open for Prisma's `where` and `data`.
 * @throws {NotFoundError} for text that is no address.
 */
export const keyOf = <Column extends string>(
  table: Table,
  columns: Column[],
  address: string
): Record<NoInfer<Column>, never> => {
  const key = readKey(table, columns, address)
  if (!key) throw new NotFoundError()
  return key as Record<Column, never>
}

/** The key of the row that `row` points to, or undefined if it points to none. */
export const keyBehind = (relation: Relation, row: Row): Row | undefined => {
  const { relationFromFields: from = [], relationToFields: to = [] } = relation
  return from.some((name) => row[name] === null || row[name] === undefined)
    ? undefined
    : Object.fromEntries(from.map((name, index) => [to[index], row[name]]))
}

/** The columns that make a row point to `target`. For `{}`, they are null. */
export const pointingTo = (relation: Relation, target: Row): Row => {
  const { relationFromFields: from = [], relationToFields: to = [] } = relation
  return Object.fromEntries(
    from.map((name, index) => [name, target[to[index]] ?? null])
  )
}

export const textOfKey = (key: Row): string => addressOf(...Object.values(key))

// SQLite takes 999 values in a statement, and a rule needs some.
const MOST_VALUES = 400

/** Prisma has no `in` for a boolean, and none that finds a null. */
const canBeListed = (value: unknown): boolean =>
  typeof value !== 'boolean' && value !== null && value !== undefined

/** Keys of several columns. Each part of an OR is slow in Prisma, so those that differ in one column share a part. */
const asAlternatives = (keys: Row[]): Row[] =>
  minBy(
    Object.keys(keys[0])
      .filter((name) => keys.every((key) => canBeListed(key[name])))
      .map((name) =>
        Object.values(
          groupBy(keys, (key) => textOfKey({ ...key, [name]: '' }))
        ).map((alike) =>
          alike.length > 1
            ? { ...alike[0], [name]: { in: alike.map((key) => key[name]) } }
            : alike[0]
        )
      ),
    'length'
  ) ?? keys

/** Filters that together find the rows with these keys. */
export const amongKeys = (keys: Row[]): Row[] => {
  const columns = Object.keys(keys[0] ?? {})
  const distinct = [
    ...new Map(keys.map((key) => [textOfKey(key), key])).values(),
  ]
  return chunk(distinct, Math.floor(MOST_VALUES / columns.length)).map(
    (part) =>
      columns.length > 1
        ? { OR: asAlternatives(part) }
        : { [columns[0]]: { in: part.map((key) => key[columns[0]]) } }
  )
}

/** A row's key, as its columns. */
export const keyIn = (model: Model, row: Row): Row =>
  Object.fromEntries(keyColumnsOf(model).map((name) => [name, row[name]]))

/** A row's key as text. A history's entries store it. */
export const rowKeyOf = (model: Model, row: Row): string =>
  textOfKey(keyIn(model, row))

/** A row's key as `findUnique` and `update` take it. */
export const uniqueWhere = (model: Model, row: Row): Row => {
  const { name = '', columns = [] } = primaryKeyOf(model) ?? {}
  return columns.length > 1 ? { [name]: keyIn(model, row) } : keyIn(model, row)
}
