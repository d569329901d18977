// How large a body may be, judged from its operation before any of its files has arrived.

import { getOperationAST, Kind, parse, valueFromASTUntyped } from 'graphql'

import { fieldInfo, ROOT, schemaAt, type FieldIssue } from '../../../rules'
import { englishInfo } from '../../../rules/fieldInfo'
import { sizeInWords, tooLarge } from '../../../rules/fields/file'
import type { Schema } from '../../../rules/internals'
import { phrase } from '../../../rules/language'
import type { ModelSpec } from '../../models/modelSpec'
import { MOST_UPLOAD_BYTES } from '../../validation/oversize'

export interface UploadLimit {
  /** For its files together. */
  bytes: number
  /** What to say of more. */
  refusal: FieldIssue
}

/** The one create or update that a multipart request's `operations` asks for. */
export const writeIn = (
  operations: string
): { verb: string; noun: string; id: string } | undefined => {
  try {
    const { query, variables, operationName } = JSON.parse(operations)
    const operation = getOperationAST(
      parse(query, { maxTokens: 2000 }),
      operationName
    )
    const [field, another] =
      operation?.selectionSet.selections.filter(
        (each) => !('name' in each) || each.name.value !== '__typename'
      ) ?? []
    if (
      operation?.operation !== 'mutation' ||
      another ||
      field?.kind !== Kind.FIELD
    )
      return undefined
    const [, verb, noun] = /^(create|update)(.+)$/.exec(field.name.value) ?? []
    const key = field.arguments?.find(
      ({ name }) => !['input', 'expected'].includes(name.value)
    )
    return verb
      ? {
          verb,
          noun,
          id: String(key && valueFromASTUntyped(key.value, variables)),
        }
      : undefined
  } catch {
    return undefined
  }
}

export const limitOf = (spec: ModelSpec): UploadLimit | undefined => {
  const files = [spec, ...spec.inlines].flatMap(({ schema, files, parent }) =>
    files.map(({ field }) => {
      const rule = schemaAt(schema, field) as Schema
      return {
        field,
        rule,
        max: Number(fieldInfo(rule).file?.max),
        isRepeated: Boolean(parent),
      }
    })
  )
  const [first, another] = files
  if (!first) return undefined
  const code = 'too_large'
  if (!another && !first.isRepeated) {
    const message = tooLarge(
      englishInfo(first.rule, first.field).label,
      first.max
    ).error({})
    return { bytes: first.max, refusal: { field: first.field, message, code } }
  }

  const sum = files.reduce(
    (all, { max, isRepeated }) => all + (isRepeated ? Infinity : max),
    0
  )
  const bytes = Math.max(
    Math.min(sum, MOST_UPLOAD_BYTES),
    ...files.map(({ max }) => max)
  )
  const message = phrase(
    'The files must be at most {size} together. Save some of them first',
    { size: sizeInWords(bytes) }
  )
  return { bytes, refusal: { field: ROOT, message, code } }
}
