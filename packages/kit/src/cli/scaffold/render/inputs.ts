// The Zod schema has the last word on the inputs, so that a change made there is followed.

import { fieldInfo, schemaAt, shapesOf, type FieldKind } from '../../../rules'
import type { Schema } from '../../../rules/internals'
import { outputRuleOf } from '../../../rules/layers'
import type { Field } from '../plan/columns'

const GRAPHQL: Partial<Record<FieldKind, string>> = {
  integer: 'Int',
  number: 'Float',
  boolean: 'Boolean',
  dateTime: 'DateTime',
  file: 'File',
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
  inputs: Input[],
  isHidden = false
): string => {
  const input = inputs.find((each) => each.name === name)
  const graphql =
    column.type === 'Json' && input?.graphql.startsWith('[')
      ? input.graphql
      : type?.graphql
  return `${graphql}${column.isRequired && !isHidden ? '!' : ''}`
}
