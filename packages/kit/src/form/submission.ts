import * as z from 'zod'

import { fieldInfo, fieldIssues, readable, schemaAt } from '../rules'
import type { Schema } from '../rules/internals'
import { codecOf, tagKeyOf } from '../rules/layers'
import { tryParse } from '../rules/tryParse'
import { differenceBetween, mapFields, toWire } from '../rules/values'

import type { Draft, Values } from './Draft'

/** The variables of an update: `input` has only what changed, `expected` what was there. */
export interface Edit<Output> {
  input: Partial<Output>
  expected: Record<string, never>
}

const edits = new WeakMap<object, Edit<unknown>>()

type IsUnion<Each, All = Each> = Each extends unknown
  ? [All] extends [Each]
    ? false
    : true
  : never

/**
 * The edit behind the values that `onSubmit` was given.
 * @example onSave={(values) => save({ id, ...editOf(values) })}
 */
export const editOf = <Output extends object>(
  values: Output
): true extends IsUnion<Output>
  ? Edit<Output> & { input: Output }
  : Edit<Output> => {
  const edit = edits.get(values)
  if (edit) return edit as never
  throw new TypeError(
    'editOf needs the very object that ZodForm gave to onSubmit, not a copy.'
  )
}

const survives = (rule: Schema, value: unknown): boolean =>
  !differenceBetween(
    toWire(tryParse(readable(rule), toWire(value)).data),
    toWire(value)
  )

/** Where the server would decode a codec's output again, as with cents, its input goes instead. */
const decodedOnce = (schema: Schema, output: Values): Values =>
  mapFields(output, schema, (value, { rule }) => {
    const codec = rule && codecOf(rule)
    return codec && !survives(rule, value)
      ? (z.safeEncode(codec, value).data ?? value)
      : value
  }) as Values

/** A fault of the schema's, for its developer. */
export const transformError = (field: string): TypeError =>
  new TypeError(
    `The schema transforms "${field}" into a value that it does not give back unchanged, and the server parses what the form sends. ` +
      'Write the transform as z.codec(), or move it into the service. If no server parses these values again, use <ZodForm local>.'
  )

/** The fields of `values` that a second parse would refuse. Throws if it would change one. */
const refusedAgain = async (
  schema: z.ZodType,
  { values, output }: { values: Values; output: Values }
): Promise<string[]> => {
  const { data, error } = await readable(schema).safeParseAsync(toWire(values))
  if (error) return fieldIssues(error).map(({ field }) => field)
  const path = differenceBetween(toWire(data), toWire(output))
  if (path) throw transformError(path.join('.'))
  return []
}

interface Options {
  /** What the controls hold, and what the schema made of it. */
  typed: Values
  output: Values
  local: boolean
}

/** What `onSubmit` gets, with its edit recorded for `editOf`. */
export const prepareSubmission = async (
  draft: Draft,
  { typed, output, local }: Options
): Promise<{ values: Values; changed: string[]; oneWay: string[] }> => {
  const { schema, row } = draft
  const values = local ? output : decodedOnce(schema, output)
  const refused = local ? [] : await refusedAgain(schema, { values, output })
  const lenient = refused.length > 0 && draft.lenientFor(typed)
  const oneWay = lenient
    ? await refusedAgain(lenient, { values, output })
    : refused
  const changed = draft.changedKeys(typed)
  const whole = Boolean(tagKeyOf(schema))

  // A field that a query did not load shows as empty, but may not be.
  if ('__typename' in row && !whole) {
    for (const key of Object.keys(values)) {
      const rule = schemaAt(schema, key)
      const unloaded = !(key in row) && !changed.includes(key)
      if (unloaded && rule && !fieldInfo(rule).required) delete values[key]
    }
  }

  const input = whole
    ? values
    : Object.fromEntries(changed.map((key) => [key, values[key] ?? null]))
  edits.set(values as object, {
    input: toWire(input) as Values,
    expected: draft.expectedFor(changed) as Record<string, never>,
  })
  return { values, changed, oneWay }
}
