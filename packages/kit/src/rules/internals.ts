// The only file that reads Zod's internals.

import * as z from 'zod'

import { remembered } from './remembered'
import { propertiesOf } from './unknown'

export type Schema = z.core.$ZodType

const defOf = (schema: Schema) => (schema as z.core.$ZodTypes)._zod.def

/** What a schema is made of. */
export type Structure =
  /** Optional, default, lazy, a pipe and the like. */
  | { type: 'wrapper'; inner: Schema; opaque: boolean }
  | { type: 'object'; shape: Record<string, Schema> }
  | { type: 'list'; rows: readonly Schema[]; rest?: Schema }
  | { type: 'record'; value: Schema }
  | { type: 'union'; members: readonly Schema[]; tag?: string }
  | { type: 'both'; sides: [Schema, Schema] }
  | { type: 'leaf'; base: string; format?: string; coerces: boolean }

/** A wrapper is opaque when code of its own runs before what it wraps. */
export const structureOf: (schema: Schema) => Structure = remembered(
  (schema) => {
    const def = defOf(schema)
    switch (def.type) {
      case 'pipe': {
        const opaque = ['transform', 'unknown'].includes(defOf(def.in).type)
        return { type: 'wrapper', inner: opaque ? def.out : def.in, opaque }
      }
      case 'lazy': {
        const inner = (schema as z.core.$ZodLazy)._zod.innerType
        return { type: 'wrapper', inner, opaque: true }
      }
      case 'object':
        return { type: 'object', shape: def.shape }
      case 'array':
        return { type: 'list', rows: [], rest: def.element }
      case 'tuple':
        return { type: 'list', rows: def.items, rest: def.rest ?? undefined }
      case 'record':
        return { type: 'record', value: def.valueType }
      case 'union':
        return {
          type: 'union',
          members: def.options,
          tag: propertiesOf<{ discriminator: string }>(def).discriminator,
        }
      case 'intersection':
        return { type: 'both', sides: [def.left, def.right] }
    }
    if ('innerType' in def) {
      return { type: 'wrapper', inner: def.innerType, opaque: false }
    }
    return {
      type: 'leaf',
      base: def.type,
      format:
        propertiesOf<{ format: string | null }>(schema).format ?? undefined,
      coerces: Boolean(propertiesOf(def).coerce),
    }
  }
)

/** The values that a schema takes, if they can be listed. */
export const valuesOf = (schema: Schema): unknown[] | undefined =>
  schema._zod.values && [...schema._zod.values]

/** The values that an object, or a union of objects, takes for `key`. */
export const tagValuesOf = (
  schema: { _zod: { propValues?: z.core.util.PropValues } },
  key: string
): unknown[] => [...(schema._zod.propValues?.[key] ?? [])]

/** The two sides of a codec, which unlike a transform can run backwards. */
export const codecSidesOf = (
  schema: Schema
): { input: Schema; output: Schema } | undefined => {
  const def = defOf(schema)
  return def.type === 'pipe' && def.reverseTransform
    ? { input: def.in, output: def.out }
    : undefined
}

export const checksOf = (schema: Schema): object[] => defOf(schema).checks ?? []

export const hasChecks = (schema: Schema): boolean =>
  checksOf(schema).length > 0

/** Whether it has a check that is a function, such as `.refine()`'s. */
export const hasCustomCheck = (schema: Schema): boolean =>
  defOf(schema).type === 'custom' ||
  Boolean(
    defOf(schema).checks?.some((check) => check._zod.def.check === 'custom')
  )

/** Whether it hands what one schema has parsed on to another, or to a transform. */
export const isPipedOn = (schema: Schema): boolean =>
  defOf(schema).type === 'pipe' &&
  !propertiesOf(structureOf(schema)).opaque &&
  !codecSidesOf(schema)

// By descriptors, since a default's value is a getter that must stay one.
const withDef = <Kind extends Schema>(schema: Kind, changes: object): Kind =>
  z.clone(schema, z.core.util.mergeDefs(defOf(schema), changes))

/** An object schema with other fields. Of its cross-field rules, it has those that it `keeps`. */
export const withShape = (
  schema: z.ZodObject,
  { shape, keeps }: { shape: z.ZodRawShape; keeps: (check: object) => boolean }
): z.ZodObject =>
  withDef(schema, { shape, checks: defOf(schema).checks?.filter(keeps) })

export const withoutCoercion = (schema: Schema): Schema =>
  withDef(schema, { coerce: false })

// Not a record's keys, which are always text.
const CHILDREN = [
  ...['innerType', 'in', 'out', 'shape', 'element', 'items', 'rest'],
  ...['valueType', 'options', 'left', 'right'],
]

/** A schema with each direct child replaced. It is the same schema if none changes. */
export const mapChildren = (
  schema: Schema,
  change: (child: Schema) => Schema
): Schema => {
  const def = defOf(schema)
  if (def.type === 'lazy') {
    const getter = () => change((schema as z.core.$ZodLazy)._zod.innerType)
    return withDef(schema, { getter, _cachedInner: undefined })
  }

  let changed = false
  const visit = (part: object): unknown => {
    if (part instanceof z.core.$ZodType) {
      const next = change(part)
      changed ||= next !== part
      return next
    }
    return Array.isArray(part)
      ? part.map(visit)
      : Object.fromEntries(
          Object.entries(part).map(([key, child]) => [key, visit(child)])
        )
  }
  const children = CHILDREN.filter((key) => propertiesOf(def)[key]).map(
    (key) => [key, visit(propertiesOf(def)[key] as object)]
  )
  return changed ? withDef(schema, Object.fromEntries(children)) : schema
}

/** `z.preprocess`, but still usable as a union's tag, and with its default intact. */
export const preceded = (
  read: (value: unknown) => unknown,
  schema: Schema
): Schema => {
  const piped = z.preprocess(read, schema)
  for (const key of ['values', 'propValues', 'optin'] as const) {
    const value = schema._zod[key]
    if (value) Object.defineProperty(piped._zod, key, { value })
  }
  return piped
}

/** Sets when a check runs. `when` is asked each time, and may give Zod's default. */
export const runWhen = (
  check: z.core.$ZodCheck<never>,
  when: () => ((payload: z.core.ParsePayload) => boolean) | undefined
): void => {
  Object.defineProperty(check._zod.def, 'when', { get: when })
}
