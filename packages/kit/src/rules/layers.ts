import * as z from 'zod'

import {
  codecSidesOf,
  structureOf,
  tagValuesOf,
  type Schema,
} from './internals'
import { remembered } from './remembered'
import { shared } from './shared'
import { tryParse } from './tryParse'
import { propertiesOf } from './unknown'

/** A schema and what it wraps (optional, default, preprocess...), outermost first. */
export const layersOf = (schema: Schema): Schema[] => {
  const structure = structureOf(schema)
  return structure.type === 'wrapper'
    ? [schema, ...layersOf(structure.inner)]
    : [schema]
}

/** The schema under all the wrappers. */
export const coreOf: (schema: Schema) => Schema = remembered(
  (schema) => layersOf(schema).pop() as Schema
)

/** The codec among a schema's wrappers. */
export const codecOf: (schema: Schema) => Schema | undefined = remembered(
  (schema) => layersOf(schema).find(codecSidesOf)
)

/** The rule that describes what `schema` gives: for a codec, its output side. */
export const outputRuleOf = (schema: Schema): Schema =>
  layersOf(schema).map(codecSidesOf).find(Boolean)?.output ?? schema

/** The fields of an object schema, or of each member of a union of objects. */
export const shapesOf = (schema: Schema): Record<string, Schema>[] => {
  const core = structureOf(coreOf(schema))
  if (core.type === 'object') return [core.shape]
  if (core.type === 'union') return core.members.flatMap(shapesOf)
  if (core.type !== 'both') return []

  const [lefts, rights] = core.sides.map(shapesOf)
  return lefts.flatMap((left) => rights.map((right) => ({ ...left, ...right })))
}

/** The key that tells a union's members apart: declared, or a literal in each. */
export const tagKeyOf: (schema: Schema) => string | undefined = remembered(
  (schema) => {
    const core = structureOf(coreOf(schema))
    if (core.type !== 'union') return undefined
    return (
      core.tag ??
      Object.keys(shapesOf(schema)[0] ?? {}).find((key) => {
        const tags = core.members.map((member) => tagValuesOf(member, key))
        return (
          tags.every((values) => values.length > 0) &&
          new Set(tags.flat()).size === tags.flat().length
        )
      })
    )
  }
)

const membersOf = (schema: Schema): readonly Schema[] =>
  propertiesOf(structureOf(coreOf(schema))).members as Schema[]

/** For a tagged union, the member that `value` has chosen. Else the schema. */
export const memberFor = (schema: Schema, value: unknown): Schema => {
  const key = tagKeyOf(schema)
  const member =
    key &&
    membersOf(schema).find((each) =>
      tagValuesOf(each, key).includes(propertiesOf(value)[key])
    )
  return member ? memberFor(member, value) : schema
}

const tags = shared('tags', () => new WeakMap<Schema, Schema>())

/** Records the rule that stands for a union's tag, across its members. */
export const setTagRule = (union: Schema, rule: Schema): void => {
  tags.set(union, rule)
}

/** The rule for one key or row. Where several members of a union have it, the first. */
export const childOf = (schema: Schema, key: string): Schema | undefined => {
  const core = structureOf(coreOf(schema))
  if (core.type === 'list') return core.rows[Number(key)] ?? core.rest
  if (core.type === 'record') return core.value
  return shapesOf(schema).find((shape) => Object.hasOwn(shape, key))?.[key]
}

/** The rule for the tag, if `schema` is a union told apart by `key`. */
const tagOf = (schema: Schema, key: string): Schema | undefined => {
  if (tagKeyOf(schema) !== key) return undefined
  const values = membersOf(schema).flatMap((each) => tagValuesOf(each, key))
  const tag =
    tags.get(coreOf(schema)) ?? z.literal([...new Set(values)] as string[])
  // With no tag, an optional union is simply absent.
  return tryParse(schema, undefined).success ? z.optional(tag) : tag
}

/**
 * The rule at a dotted path. Where members of a union share a field's name,
 * `values` says which member is meant.
 */
export const schemaAt = (
  schema: Schema,
  path: string,
  values?: unknown
): Schema | undefined => {
  const [key, ...rest] = path.split('.')
  const member = memberFor(schema, values)
  const child =
    tagOf(schema, key) ??
    tagOf(member, key) ??
    childOf(member, key) ??
    childOf(schema, key)

  return child && rest.length > 0
    ? schemaAt(child, rest.join('.'), propertiesOf(values)[key])
    : child
}
