import * as z from 'zod'

import { isBlank, isRecord } from './blank'
import { structureOf, type Schema } from './internals'
import {
  childOf,
  codecOf,
  coreOf,
  memberFor,
  outputRuleOf,
  shapesOf,
  tagKeyOf,
} from './layers'
import { readable } from './plainZod'
import { tryParse } from './tryParse'
import { propertiesOf } from './unknown'
import { isUpload } from './uploads'

export const isPlainObject = (
  value: unknown
): value is Record<string, unknown> =>
  isRecord(value) &&
  !isUpload(value) &&
  Object.prototype.toString.call(value) === '[object Object]'

const mapEntries = (
  value: object,
  change: (part: unknown, key: string) => unknown
): unknown => {
  if (Array.isArray(value))
    return value.map((row, index) => change(row, String(index)))
  const mapped: [string, unknown][] = []
  for (const [key, part] of Object.entries(value)) {
    const next = change(part, key)
    if (next !== undefined) mapped.push([key, next])
  }
  return Object.fromEntries(mapped)
}

export interface Place {
  /** Undefined for a key that the schema lacks. */
  rule?: Schema
  path: string[]
}

/** `value` with each field replaced, through groups, lists and unions. Undefined drops a key. */
export const mapFields = (
  value: unknown,
  schema: Schema | undefined,
  change: (field: unknown, place: Place) => unknown
): unknown => {
  const visit = (part: unknown, { rule, path }: Place): unknown => {
    const hasFields =
      rule &&
      typeof part === 'object' &&
      !codecOf(rule) &&
      (Array.isArray(part)
        ? structureOf(coreOf(rule)).type === 'list'
        : isPlainObject(part) && shapesOf(rule).length > 0)
    if (!hasFields) return change(part, { rule, path })

    const member = memberFor(rule, part)
    return mapEntries(part as object, (child, key) =>
      visit(child, { rule: childOf(member, key), path: [...path, key] })
    )
  }
  return visit(value, { rule: schema, path: [] })
}

/** A stored value as a person types it: where its rule is a codec, such as from dollars to cents, that rule's input. */
export const encoded = (value: unknown, schema: Schema | undefined): unknown =>
  mapFields(value, schema, (field, { rule }) => {
    const codec = rule && !isBlank(field) && codecOf(rule)
    if (!rule || !codec || typeof field === 'boolean') return field
    const { data } = tryParse(readable(outputRuleOf(rule)), field)
    return z.safeEncode(codec, data).data ?? field
  })

/** What is at a dotted path. */
export const valueAt = (value: unknown, path: string): unknown =>
  path.split('.').reduce((parent, key) => propertiesOf(parent)[key], value)

/** A value as JSON carries it: a Date, a Decimal or a bigint becomes text. */
export const toWire = (value: unknown): unknown => {
  if (typeof value === 'bigint') return String(value)
  const { toJSON } = propertiesOf(value)
  if (typeof toJSON === 'function') return toJSON.call(value)
  return Array.isArray(value) || isPlainObject(value)
    ? mapEntries(value, toWire)
    : value
}

/** The path of the first difference between two JSON-like values. The order of keys is none. */
export const differenceBetween = (
  a: unknown,
  b: unknown
): string[] | undefined => {
  if (Object.is(a, b)) return undefined
  const alike = Array.isArray(a)
    ? Array.isArray(b) && a.length === b.length
    : [a, b].every((each) => isRecord(each) && !isUpload(each))
  if (!alike) return []

  for (const key of Object.keys({ ...propertiesOf(a), ...propertiesOf(b) })) {
    const rest = differenceBetween(propertiesOf(a)[key], propertiesOf(b)[key])
    if (rest) return [key, ...rest]
  }
}

/** Keeps a JSON field's own empty parts from being taken for blanks. */
class Leaf {
  constructor(readonly data: unknown) {}
}

const withoutEmpties = (value: unknown): unknown => {
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  if (value instanceof Leaf) return value.data
  const kept = mapEntries(value, withoutEmpties)
  return Object.keys(propertiesOf(kept)).length > 0 ? kept : undefined
}

/** What a value means under a rule, whichever side it came from and however it was spelled. */
export const meaningOf = (
  schema: Schema | undefined,
  value: unknown
): unknown =>
  withoutEmpties(
    mapFields(value, schema, (field, { rule, path }) => {
      if (!rule && path.length > 0) return undefined
      if (isBlank(field)) return undefined
      // As it is, where the rule refuses it: it may be from before the rule.
      const { data = field } = rule ? tryParse(readable(rule), field) : {}
      return new Leaf(toWire(data))
    })
  )

/** Whether two values of a field mean the same. Every kind of blank is one value. */
export const sameValue = (
  rule: Schema | undefined,
  ...values: [unknown, unknown]
): boolean => {
  const tag = rule && tagKeyOf(rule)
  const [a, b] = values.map((value) =>
    // An unchosen kind is a blank, whatever had been typed for it.
    tag && propertiesOf(value)[tag] === '' ? undefined : meaningOf(rule, value)
  )
  return !differenceBetween(a, b)
}
