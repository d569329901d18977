import * as z from 'zod'

import {
  fieldIssues,
  humanMessages,
  readable,
  ROOT,
  type FieldIssue,
} from '../../rules'
import { compile } from '../../rules/crossField'
import type { Schema as AnySchema } from '../../rules/internals'
import { phrase } from '../../rules/language'
import { isAsyncRule, tryParse } from '../../rules/tryParse'
import { propertiesOf, thrown } from '../../rules/unknown'
import { againstStored, needsStoredRow } from '../../rules/update'
import { ZodValidationError } from '../errors'

import { conflictsIn } from './conflicts'
import { withTimesKept } from './times'

// Each side names the other's key, since an app without strict mode cannot narrow by `success`.
export type ValidationResult<Data> =
  | { success: true; data: Data; errors?: undefined }
  | { success: false; errors: FieldIssue[]; data?: undefined }

export interface ValidationOptions {
  /** For an update: the row, in the schema's shape, for cross-field rules and `expected`. */
  stored?: object
  /** For an update: what the editor saw. A field that has changed since is refused. */
  expected?: unknown
}

// null: seen once. A schema built anew for each call is never worth compiling.
const compiled = new WeakMap<z.ZodType, z.ZodType | null>()

const fastest = (schema: z.ZodType): z.ZodType => {
  const known = compiled.get(schema)
  if (known) return known
  const next = known === null ? compile(readable(schema)) : null
  compiled.set(schema, next)
  return next ?? readable(schema)
}

const PARAMS = { error: humanMessages }

interface Request extends ValidationOptions {
  input: unknown
  schema: z.ZodType
}

const parserFor = ({ input, schema, stored, expected }: Request): AnySchema => {
  if (!stored && (needsStoredRow(schema) || expected)) {
    throw new TypeError(
      `This update ${expected ? 'has expected values' : 'schema has cross-field rules'}, so it needs the row: pass { stored }.`
    )
  }
  return stored && needsStoredRow(schema)
    ? againstStored(schema, { patch: input, stored })
    : fastest(schema)
}

/** A cross-field rule that reads a hidden column holds, but its own words would say what that column has. */
const withoutHints = (
  issues: FieldIssue[],
  { input: patch, schema, stored }: Request
): FieldIssue[] => {
  const { hiddenColumns: unread } = propertiesOf<{ hiddenColumns: string[] }>(
    stored
  )
  if (!stored || !unread || !needsStoredRow(schema)) return issues
  const { error } = tryParse(
    againstStored(schema, { patch, stored, unread }),
    patch
  )
  const open = error ? fieldIssues(error) : []
  return issues.map((issue) =>
    open.some(({ field, code }) => field === issue.field && code === issue.code)
      ? issue
      : {
          field: unread.includes(issue.field.split('.')[0])
            ? ROOT
            : issue.field,
          message: phrase('You are not allowed to do this'),
          code: 'forbidden',
        }
  )
}

const resultOf = <Data>(
  { data, error }: z.ZodSafeParseResult<unknown>,
  request: Request
): ValidationResult<Data> => {
  const { input, schema, stored, expected } = request
  const errors = error ? withoutHints(fieldIssues(error), request) : []
  if (stored && expected) {
    // One message to a field, and a conflict that is not shown must not count as seen.
    errors.push(
      ...conflictsIn(schema, { input, expected, stored }).filter(
        ({ field }) => !errors.some((issue) => issue.field === field)
      )
    )
  }
  return errors.length > 0
    ? { success: false, errors }
    : {
        success: true,
        data: (stored ? withTimesKept(data, { schema, stored }) : data) as Data,
      }
}

/** `validateWithZod` without the throw, for functions and events. */
export const safeValidateWithZod = <Schema extends z.ZodType>(
  input: unknown,
  schema: Schema,
  options?: ValidationOptions
): ValidationResult<z.output<Schema>> => {
  const request = { ...options, input, schema }
  try {
    const parser = parserFor(request) as z.ZodType
    return resultOf(parser.safeParse(input, PARAMS), request)
  } catch (error) {
    if (!isAsyncRule(error)) throw error
    throw new TypeError(
      'This schema has an async rule, and validateWithZod is synchronous. Use `await validateWithChecks(input, schema, { check })`, and move look-ups into `check`.',
      { cause: error }
    )
  }
}

/** `safeValidateWithZod` for a schema that may have async rules. */
export const safeValidateAsync = async <Schema extends z.ZodType>(
  input: unknown,
  schema: Schema,
  options?: ValidationOptions
): Promise<ValidationResult<z.output<Schema>>> => {
  try {
    return safeValidateWithZod(input, schema, options)
  } catch (error) {
    if (!isAsyncRule(thrown(error).cause)) throw error
    const request = { ...options, input, schema }
    const parser = parserFor(request)
    return resultOf(await z.safeParseAsync(parser, input, PARAMS), request)
  }
}

/**
 * Returns `input` as the schema parsed it. Store that, never the input.
 * @throws {ZodValidationError} with every bad field.
 */
export const validateWithZod = <Schema extends z.ZodType>(
  input: unknown,
  schema: Schema,
  options?: ValidationOptions
): z.output<Schema> => {
  const result = safeValidateWithZod(input, schema, options)
  if (result.success) return result.data
  throw new ZodValidationError(result.errors)
}
