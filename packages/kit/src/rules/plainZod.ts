import * as z from 'zod'

import { isBlank, isRecord } from './blank'
import { isKitRule } from './fieldInfo'
import {
  codecSidesOf,
  mapChildren,
  preceded,
  structureOf,
  withoutCoercion,
  type Schema,
} from './internals'
import { codecOf, coreOf, layersOf, shapesOf, tagKeyOf } from './layers'
import { readerFor, type Reader } from './plainValues'
import { tryParse } from './tryParse'
import { propertiesOf } from './unknown'

/** Whether a value reaches the schema's core as it was given. */
const isExposed = (schema: Schema): boolean =>
  layersOf(schema).every(
    (layer) => !isKitRule(layer) && !propertiesOf(structureOf(layer)).opaque
  )

/** A form gives an untouched group as empty controls, and an unchosen kind as an empty tag. */
const isUnfilled = (schema: Schema, value: unknown): boolean => {
  if (!isRecord(value) || shapesOf(schema).length === 0) return isBlank(value)
  const tag = tagKeyOf(schema)
  return tag ? value[tag] === '' : Object.values(value).every(isBlank)
}

/** A codec also takes what it gave, since the server parses what the form parsed. */
const readingOutput = (codec: Schema, read: Reader): Reader => {
  const { input, output } = codecSidesOf(codec) as Record<string, Schema>
  const isDate = propertiesOf(structureOf(coreOf(output))).base === 'date'
  const readOutput = isDate ? (readerFor(coreOf(output)) as Reader) : undefined

  return (value) => {
    const asInput = read(value)
    const [issue] = tryParse(input, asInput).error?.issues ?? []
    const otherType = issue?.code === 'invalid_type' && issue.path.length === 0
    if (!otherType && !(issue && isDate)) return asInput
    const asOutput = readOutput ? readOutput(value) : value
    return z.safeEncode(codec, asOutput).data ?? asInput
  }
}

/** The schema's wrappers as they are, around a core that no longer coerces. */
const withReadCore = (schema: Schema): Schema => {
  const structure = structureOf(schema)
  if (structure.type === 'leaf') {
    return structure.coerces ? withoutCoercion(schema) : schema
  }
  if (structure.type === 'wrapper') {
    return mapChildren(schema, (child) => {
      if (child === structure.inner) return withReadCore(child)
      return codecSidesOf(schema) ? child : readable(child)
    })
  }
  // Between a number and text, reading "5" as a number would change the winner.
  return mapChildren(schema, (child) =>
    structure.type === 'union' &&
    propertiesOf(structureOf(coreOf(child))).coerces === false
      ? child
      : readable(child)
  )
}

const adapt = (schema: Schema): Schema => {
  const core = structureOf(coreOf(schema))
  if (!isExposed(schema)) {
    const isDone = core.type === 'leaf' && isKitRule(schema)
    return isDone ? schema : mapChildren(schema, readable)
  }

  const strict = withReadCore(schema)
  const codec = codecOf(schema)
  const readCore = readerFor(coreOf(schema))
  const read = codec
    ? readingOutput(codec, readCore ?? ((value) => value))
    : readCore
  const wrapped = layersOf(schema).length > 1
  const omitted = wrapped ? tryParse(strict, undefined) : { success: false }
  const nullable = wrapped && tryParse(strict, null).data === null
  const optional = omitted.success && omitted.data === undefined
  const mayBeEmpty = omitted.success || nullable
  if (!read && !mayBeEmpty) return strict

  const { base, coerces } = propertiesOf(core)
  const unticked = base === 'boolean' && coerces && !mayBeEmpty
  return preceded(
    (value) => {
      if (!isUnfilled(schema, value)) return read ? read(value) : value
      if (unticked) return false
      if (value === null && optional) return null
      // "" stays where the rule takes it, or has words of its own for it.
      if (!mayBeEmpty || tryParse(strict, value).success) return value
      return nullable ? null : undefined
    },
    // An explicit null clears a stored value, so it must not vanish.
    optional && !nullable ? z.nullable(strict) : strict
  )
}

const adapted = new WeakMap<Schema, Schema>()

/**
 * A schema whose plain Zod fields read input as the kit's rules do: a blank is
 * no value, text is a number or a date only if it has one meaning, and nothing
 * is coerced. A schema of the kit's rules alone comes back as it is.
 */
export const readable = <Kind extends Schema>(schema: Kind): Kind => {
  if (!adapted.has(schema)) {
    // For a schema that holds itself.
    adapted.set(
      schema,
      z.lazy(() => adapted.get(schema) as Schema)
    )
    adapted.set(schema, adapt(schema))
  }
  return adapted.get(schema) as Kind
}
