// For a service that makes its own queries: whether input refers only to rows that may be chosen.

import type * as z from 'zod'

import {
  fieldInfo,
  fieldIssues,
  isBlank,
  readable,
  schemaAt,
  validParts,
  type FieldIssue,
} from '../../rules'
import type { Schema } from '../../rules/internals'
import { phrase } from '../../rules/language'
import { tryParse } from '../../rules/tryParse'
import { propertiesOf } from '../../rules/unknown'
import { ZodValidationError } from '../../server/errors'
import type { Relations } from '../../server/lists/related'

/** `[field, value]` for each value under a path, through any lists. */
const valuesAt = (
  value: unknown,
  keys: string[],
  at: string[] = []
): [string, unknown][] => {
  if (Array.isArray(value)) {
    return value.flatMap((row, index) =>
      valuesAt(row, keys, keys.length > 0 ? [...at, String(index)] : at)
    )
  }
  if (keys.length === 0) return isBlank(value) ? [] : [[at.join('.'), value]]
  return valuesAt(propertiesOf(value)[keys[0]], keys.slice(1), [...at, keys[0]])
}

/** The places in parsed input that refer to a row which is absent, or may not be seen. */
export const missingRelated = async (
  valid: unknown,
  schema: Schema,
  relations: Relations
): Promise<FieldIssue[]> => {
  const issues = new Map<string, FieldIssue>()

  for (const [path, relation] of Object.entries(relations)) {
    const wanted = valuesAt(valid, path.split('.'))
    if (wanted.length === 0) continue
    const found = await relation.among([
      ...new Set(wanted.map(([, value]) => value)),
    ])
    const known = new Set(found.map(({ value }) => value))
    for (const [field] of wanted.filter(
      ([, value]) => !known.has(String(value))
    )) {
      const rule = schemaAt(schema, field) as Schema
      const { label } = fieldInfo(schemaAt(rule, '0') ?? rule, field)
      issues.set(field, {
        field,
        message: phrase('{label} was not found', { label }),
        code: 'missing_relation',
      })
    }
  }
  return [...issues.values()]
}

/**
 * Refuses input that refers to a row which is absent, or may not be seen. The
 * two look the same on purpose. It queries `db`, so call it outside a transaction.
 * @deprecated `recordsOf` checks foreign keys itself.
 */
export const checkRelated = async (
  input: unknown,
  schema: z.ZodType,
  relations: Relations
): Promise<void> => {
  const issues = await missingRelated(
    validParts(input, schema),
    schema,
    relations
  )
  if (issues.length === 0) return

  const { error } = tryParse(readable(schema), input)
  throw new ZodValidationError([
    ...(error ? fieldIssues(error) : []),
    ...issues,
  ])
}
