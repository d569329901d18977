import * as z from 'zod'

import { isBlank, isRecord, requiredMessage } from './blank'
import { looksAt } from './crossField'
import { fieldInfo } from './fieldInfo'
import { checksOf, hasChecks, withShape, type Schema } from './internals'
import { readable } from './plainZod'
import { shared } from './shared'
import { tryParse } from './tryParse'
import { propertiesOf } from './unknown'
import { encoded } from './values'

/** Any of `Value`'s fields. null clears an optional one. */
export type Patch<Value> = {
  [Key in keyof Value]?:
    | Value[Key]
    | (undefined extends Value[Key] ? null : never)
}

const origins = shared(
  'origins',
  () => new WeakMap<Schema, { create: z.ZodObject; update: z.ZodObject }>()
)

const mapShape = (
  { shape }: z.ZodObject,
  change: (rule: Schema, key: string) => Schema
): z.ZodRawShape =>
  Object.fromEntries(
    Object.entries(shape).map(([key, rule]) => [key, change(rule, key)])
  )

const patchRule = (rule: Schema, key: string): Schema => {
  const { kind, required, nullable, defaultValue } = fieldInfo(rule, key)
  const defaulted = !nullable && !isBlank(defaultValue) && kind !== 'list'

  // Behind a pipe, a rule's default no longer fills in an omitted field.
  return z
    .unknown()
    .refine((value) => !defaulted || !isBlank(value), {
      error: () => requiredMessage(fieldInfo(rule, key).label),
    })
    .pipe(required || defaultValue !== undefined ? rule : z.nullable(rule))
    .optional()
}

/**
 * The update schema for a create schema. An omitted field stays out and gets no
 * default; null clears an optional field and is an error on a required one.
 * Cross-field rules need the row: see `validateWithZod`'s `stored` option.
 */
export const updateSchemaFor = <Create extends z.ZodObject>(
  create: Create
): z.ZodType<Patch<z.output<Create>>, Patch<z.input<Create>>> => {
  const shape = mapShape(create, patchRule)
  const update = withShape(create, { shape, keeps: () => false })
  origins.set(update, { create, update })
  return update as z.ZodType<Patch<z.output<Create>>, Patch<z.input<Create>>>
}

/** The create schema that `schema` was derived from, if it was. */
export const createSchemaOf = (schema: Schema): z.ZodObject | undefined =>
  origins.get(schema)?.create

/** Whether a patch can only be judged together with the stored row. */
export const needsStoredRow = (schema: Schema): boolean => {
  const create = createSchemaOf(schema)
  return Boolean(create && hasChecks(create))
}

/** Whether a rule across an object's fields may depend on this one. */
export const isCrossChecked = (schema: Schema, key: string): boolean =>
  checksOf(schema).some((check) => looksAt(check, [key]))

/** A stored value is put in the rule's terms, but is not judged again. */
const asStored = (rule: Schema, value: unknown): unknown => {
  const { data = value } = tryParse(readable(rule), value)
  return data
}

/** For an edit form: an object schema that lets the `untouched` fields pass as they are. */
export const sparing = (schema: z.ZodType, untouched: string[]): z.ZodType => {
  if (!(schema instanceof z.ZodObject)) return schema
  const shape = mapShape(schema, (rule, key) =>
    untouched.includes(key)
      ? z.transform((value) => asStored(rule, value))
      : rule
  )
  const keys = Object.keys(shape).filter((key) => !untouched.includes(key))
  return withShape(schema, { shape, keeps: (check) => looksAt(check, keys) })
}

/**
 * An update schema that also runs the create schema's cross-field rules, on
 * `stored` with the patch laid over it, but for those that read a field in `unread`.
 * Its output is still the patch alone.
 */
export const againstStored = (
  schema: Schema,
  {
    patch,
    stored,
    unread = [],
  }: { patch: unknown; stored: object; unread?: string[] }
): Schema => {
  const origin = origins.get(schema)
  if (!origin || !isRecord(patch)) return readable(schema)

  const { create, update } = origin
  const sent = (key: string): boolean => patch[key] !== undefined
  const shape = mapShape(create, (rule, key) => {
    if (sent(key)) return readable(update.shape[key])
    return z.transform(() =>
      asStored(rule, encoded(propertiesOf(stored)[key], rule))
    )
  })

  const keys = Object.keys(shape).filter(sent)
  return withShape(create, {
    shape,
    keeps: (check) => looksAt(check, keys) && !looksAt(check, unread),
  }).transform((merged) =>
    Object.fromEntries(Object.entries(merged).filter(([key]) => sent(key)))
  )
}
