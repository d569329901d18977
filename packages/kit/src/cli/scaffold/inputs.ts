// The Zod schema has the last word on the inputs, so that a change made there is followed.

import {
  fieldInfo,
  readable,
  schemaAt,
  shapesOf,
  type FieldKind,
} from '../../rules'
import type { Schema } from '../../rules/internals'
import { outputRuleOf } from '../../rules/layers'
import { tryParse } from '../../rules/tryParse'
import { toWire } from '../../rules/values'

import type { Field } from './columns'

const GRAPHQL: Partial<Record<FieldKind, string>> = {
  integer: 'Int',
  number: 'Float',
  boolean: 'Boolean',
  dateTime: 'DateTime',
  json: 'JSON',
  group: 'JSON',
  unknown: 'JSON',
}

const graphQLFor = (rule: Schema, field?: Field): string => {
  const { kind } = fieldInfo(outputRuleOf(rule))
  if (kind === 'list') {
    const row = graphQLFor(schemaAt(rule, '0') as Schema, field)
    return row === 'JSON' ? row : `[${row}!]`
  }
  if (
    field?.column.kind === 'enum' ||
    (field?.column.type === 'Int' && kind === 'choice')
  )
    return field.column.type
  // A day is text, so that the API takes a bare 2031-03-09 too.
  return GRAPHQL[kind] ?? 'String'
}

const candidatesFor = (rule: Schema, n: number): unknown[] => {
  const { kind, options = [] } = fieldInfo(rule)
  if (kind === 'list') {
    const rows = [0, 1, 2].map((more) =>
      sampleFor(schemaAt(rule, '0') as Schema, n + more)
    )
    return [rows.slice(0, 1), rows]
  }
  if (kind === 'group') {
    const shape = Object.entries({ ...shapesOf(rule)[0] })
    return [
      Object.fromEntries(
        shape.map(([key, inner]) => [key, sampleFor(inner, n)])
      ),
    ]
  }
  return [
    ...options.map(
      (_option, index) => options[(index + n) % options.length].value
    ),
    ...(kind === 'text' || kind === 'longText'
      ? [`text-${n}`]
      : [n, true, new Date(Date.UTC(2031, 2, n)).toJSON()]),
    ...[
      `user${n}@example.com`,
      `https://example.com/${n}`,
      `555 01${n}`,
      `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`,
    ],
  ]
}

/** A value moved to the limit that it broke. */
const withinLimit = (rule: Schema, value: unknown, n: number): unknown[] => {
  const { minimum, maximum } = Object(tryParse(rule, value).error?.issues[0])
  if (typeof value === 'string' && Number.isNaN(Number(value)))
    return [minimum ? value.padStart(minimum, 'x') : value.slice(-maximum)]
  return minimum === undefined
    ? [Number(maximum) - n, maximum]
    : [Number(minimum) + n, minimum]
}

/** A value that the rule accepts, as the rule gives it back. Undefined if none is found. */
export const sampleFor = (
  rule: Schema,
  n: number,
  preferred?: unknown
): unknown => {
  const reading = readable(rule)
  for (const candidate of [
    ...(preferred === undefined ? [] : [preferred]),
    ...candidatesFor(rule, n),
  ]) {
    for (const value of [candidate, ...withinLimit(reading, candidate, n)]) {
      const { data } = tryParse(reading, value)
      if (data !== undefined && data !== null) return toWire(data)
    }
  }
}

/** One field of the schema. */
export interface Input {
  name: string
  rule: Schema
  /** Its column, if it has one. */
  field?: Field
  graphql: string
  required: boolean
}

export const inputsOf = (schema: Schema, fields: Field[]): Input[] =>
  Object.entries({ ...shapesOf(schema)[0] }).map(([name, rule]) => {
    const field = fields.find((each) => each.name === name)
    return {
      name,
      rule,
      field,
      graphql: graphQLFor(rule, field),
      required: fieldInfo(rule).required,
    }
  })

/** A column's type in the graph. Where the schema makes a list of a Json column, it is that list. */
export const outputOf = (
  { name, column, type }: Field,
  inputs: Input[]
): string => {
  const input = inputs.find((each) => each.name === name)
  const graphql =
    column.type === 'Json' && input?.graphql.startsWith('[')
      ? input.graphql
      : type?.graphql
  return `${graphql}${column.isRequired ? '!' : ''}`
}
