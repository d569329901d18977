// The arithmetic of computed columns. It has no database.

import BaseDecimal from 'decimal.js'
import mapValues from 'lodash/mapValues.js'
import pick from 'lodash/pick.js'

import { columnOf, type Column, type Model } from '../../datamodel'
import { toWire } from '../../rules/values'
import type { Row } from '../prisma/table'

import type { Computed } from './declared'

/** Prisma's own keeps 20 digits, and a column may have 65. */
export const Decimal = BaseDecimal.clone({ precision: 131 })

const READERS: Record<string, ((value: unknown) => unknown) | undefined> = {
  Decimal: (value) => new Decimal(String(value)),
  BigInt: (value) => BigInt(String(value)),
  DateTime: (value) => new Date(value as string),
}

/** Parsed or stored values, in the types that Prisma gives. */
export const asStored = (model: Model, values: Row): Row =>
  mapValues(values, (value, name) => {
    const { type = '', isList } = columnOf(model, name) ?? {}
    const read =
      !isList && value !== null && value !== undefined && READERS[type]
    return read ? read(value) : value
  })

/** As much as SQLite keeps, so that both databases store the same. */
const DIGITS = 15

/** A result as its column will hold it. */
export const fitted = (column: Column, value: unknown): unknown => {
  const { name, type, nativeType } = column
  if (value === null || value === undefined) return null
  if (type === 'Decimal') {
    const exact = new Decimal(String(value))
    const [, places] = (nativeType?.[0] === 'Decimal' && nativeType[1]) || []
    const kept =
      places === undefined ? Math.max(6, DIGITS - exact.e - 1) : Number(places)
    return exact.toDecimalPlaces(Math.min(kept, 30))
  }
  if (type === 'BigInt') return BigInt(new Decimal(String(value)).toFixed())
  if (type === 'Float') return Number(Number(value).toPrecision(DIGITS))
  if (type !== 'Int') return value
  if (Number.isInteger(Number(value))) return Number(value)
  throw new TypeError(
    `${name} is an Int, and its computed value is ${value}. Round it.`
  )
}

/** A computed value as Prisma's `data` and GraphQL take it. */
export const plainOf = (value: unknown): unknown =>
  Decimal.isDecimal(value) ? value.toFixed() : value

export const isSameValue = (a: unknown, b: unknown): boolean =>
  JSON.stringify(toWire(plainOf(a)) ?? null) ===
  JSON.stringify(toWire(plainOf(b)) ?? null)

/** What a column holds before anything has been computed. */
export const blankOf = (column: Column): unknown => {
  const { type, isRequired, default: usual } = column
  if (usual !== undefined && typeof usual !== 'object') return usual
  const zero = { String: '', Boolean: false, DateTime: new Date(0) }[type] ?? 0
  return isRequired ? zero : null
}

/** `row`, with each formula worked out whose sources it has. The others are undefined. */
export const withFormulas = (
  model: Model,
  computed: Computed,
  row: Row
): Row => {
  const all = asStored(model, row)
  const done = new Set<string>()
  const settle = (name: string, path: string[]): void => {
    const rule = computed[name]
    if (!rule || !('from' in rule) || done.has(name)) return
    if (path.includes(name))
      throw new TypeError(`${model.name}.${name} is computed from itself.`)
    for (const source of rule.from) settle(source, [...path, name])
    done.add(name)
    all[name] = rule.from.every((source) => all[source] !== undefined)
      ? fitted(
          columnOf(model, name) as Column,
          rule.value(pick(all, rule.from))
        )
      : undefined
  }
  for (const name of Object.keys(computed)) settle(name, [])
  return all
}
