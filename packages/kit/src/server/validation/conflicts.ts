import omit from 'lodash/omit.js'

import { fieldInfo, schemaAt, shapesOf, type FieldIssue } from '../../rules'
import { isRecord } from '../../rules/blank'
import { conflictMessage } from '../../rules/conflictMessage'
import type { Schema } from '../../rules/internals'
import { tagKeyOf } from '../../rules/layers'
import { NUMBERS } from '../../rules/listArgs'
import { propertiesOf } from '../../rules/unknown'
import { createSchemaOf } from '../../rules/update'
import { mapFields, sameValue, toWire } from '../../rules/values'

/** A password is neither quoted nor compared, at any depth: either would give it away. */
const withoutPasswords = (value: object, schema: Schema) =>
  mapFields({ ...value }, schema, (part, { rule }) =>
    rule && fieldInfo(rule).kind === 'password' ? undefined : part
  ) as Record<string, unknown>

const conflict = (
  field: string,
  { rule, value }: { rule: Schema; value: unknown }
): FieldIssue => ({
  field,
  message: conflictMessage(rule, value),
  code: 'conflict',
  // Only the schema's fields: a stored row may have more.
  current:
    mapFields(value, rule, (part, place) => place.rule && toWire(part)) ?? null,
})

/** Names a row, and counts nothing: `assigneeId`, `tagIds.0`, `lines.0.id`. */
const KEY = /(Ids?|\.id)(\.\d+)?$/

/** Two people who each raise a count from 20 to 21 mean 22, so there the same change is no agreement. */
const changesNumber = (
  field: string,
  rule: Schema,
  [from, to]: unknown[]
): boolean => {
  const numbersIn = (value: unknown) =>
    mapFields(value, rule, (part, place) =>
      place.rule &&
      NUMBERS.includes(fieldInfo(place.rule).kind) &&
      !KEY.test([field, ...place.path].join('.'))
        ? part
        : undefined
    )
  return !sameValue(rule, numbersIn(from), numbersIn(to))
}

interface Edit {
  input: unknown
  /** What the editor saw in the fields that they changed. */
  expected: unknown
  stored: object
}

/** The fields that someone else has changed since the editor loaded them. */
export const conflictsIn = (updateSchema: Schema, edit: Edit): FieldIssue[] => {
  if (!isRecord(edit.input) || !isRecord(edit.expected)) return []
  const schema = createSchemaOf(updateSchema) ?? updateSchema
  const { hiddenColumns = [] } = propertiesOf<{ hiddenColumns: string[] }>(
    edit.stored
  )
  const stored = omit(edit.stored, hiddenColumns)
  const [input, expected, row] = [edit.input, edit.expected, stored].map(
    (value) => withoutPasswords(value, schema)
  )
  const moved = Object.keys(expected).filter(
    (key) =>
      Object.hasOwn(row, key) &&
      !sameValue(schemaAt(schema, key, row), row[key], expected[key])
  )

  // A union is replaced whole, so a change anywhere in it is in the way.
  const tag = tagKeyOf(schema)
  if (tag)
    return moved.length > 0 ? [conflict(tag, { rule: schema, value: row })] : []

  const shape = { ...shapesOf(schema)[0] }
  return moved
    .filter((key) => Object.hasOwn(shape, key) && input[key] !== undefined)
    .filter(
      (key) =>
        !sameValue(shape[key], row[key], input[key]) ||
        changesNumber(key, shape[key], [expected[key], input[key]])
    )
    .map((key) => conflict(key, { rule: shape[key], value: row[key] }))
}
