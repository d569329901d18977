import omit from 'lodash/omit.js'

import {
  describeValue,
  fieldInfo,
  schemaAt,
  shapesOf,
  type FieldIssue,
} from '../../rules'
import { isRecord } from '../../rules/blank'
import type { Schema } from '../../rules/internals'
import { phrase } from '../../rules/language'
import { tagKeyOf } from '../../rules/layers'
import { propertiesOf } from '../../rules/unknown'
import { createSchemaOf } from '../../rules/update'
import { mapFields, sameValue, toWire } from '../../rules/values'

const LONGEST_QUOTE = 200

/** A password is neither quoted nor compared, at any depth: either would give it away. */
const withoutPasswords = (value: object, schema: Schema) =>
  mapFields({ ...value }, schema, (part, { rule }) =>
    rule && fieldInfo(rule).kind === 'password' ? undefined : part
  ) as Record<string, unknown>

const conflict = (
  field: string,
  { rule, value }: { rule: Schema; value: unknown }
): FieldIssue => {
  const words = [...describeValue(rule, value)]
  const quote =
    words.slice(0, LONGEST_QUOTE).join('') +
    (words.length > LONGEST_QUOTE ? '…' : '')
  return {
    field,
    message: quote
      ? phrase(
          'Someone else has changed this to “{quote}”. Save again to replace it',
          { quote }
        )
      : phrase('Someone else has cleared this. Save again to keep your value'),
    code: 'conflict',
    // Only the schema's fields: a stored row may have more.
    current:
      mapFields(value, rule, (part, place) => place.rule && toWire(part)) ??
      null,
  }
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
  if (tag) {
    const issue = conflict(tag, { rule: schema, value: row })
    return moved.length > 0 ? [{ ...issue, current: toWire(row) }] : []
  }

  const shape = { ...shapesOf(schema)[0] }
  return moved
    .filter((key) => Object.hasOwn(shape, key) && input[key] !== undefined)
    .filter((key) => !sameValue(shape[key], row[key], input[key]))
    .map((key) => conflict(key, { rule: shape[key], value: row[key] }))
}
