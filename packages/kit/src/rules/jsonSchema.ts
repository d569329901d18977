import * as z from 'zod'

import { englishInfo, fieldInfo, isKitRule, type Limits } from './fieldInfo'
import {
  codecSidesOf,
  hasCustomCheck,
  isPipedOn,
  mapChildren,
  structureOf,
  type Schema,
} from './internals'
import { say } from './language'
import { coreOf, layersOf, tagKeyOf } from './layers'
import { propertiesOf } from './unknown'
import { differenceBetween, toWire } from './values'

export type JsonSchema = Record<string, unknown>

// JSON has neither, so they travel as text.
const AS_TEXT: Record<string, JsonSchema | undefined> = {
  date: { type: 'string', format: 'date-time' },
  bigint: { type: ['integer', 'string'], pattern: '^-?[0-9]+$' },
}

/** What Zod itself says of a schema, without its children. */
const keywordsOf = (core: Schema): JsonSchema => {
  const { $schema: _draft, ...keywords } = z.toJSONSchema(
    mapChildren(core, () => z.unknown()),
    { io: 'input', unrepresentable: 'any' }
  )
  return keywords
}

/** A default that is the same whenever it is asked for. */
const defaultOf = (rule: Schema): JsonSchema => {
  const [first, second] = [fieldInfo(rule), fieldInfo(rule)]
  const value = toWire(first.defaultValue) ?? undefined
  const varies =
    first.kind.startsWith('date') ||
    differenceBetween(value, toWire(second.defaultValue))
  return value === undefined || varies ? {} : { default: value }
}

/** The rules of a schema that are code. */
const codeIn = (rule: Schema): string[] => {
  const layers = layersOf(rule)
  // A kit rule has declared what is inside it, but not what was added around it.
  const own = layers.findIndex(isKitRule)
  const outer = own < 0 ? layers : layers.slice(0, own + 1)
  const isObject = structureOf(coreOf(rule)).type === 'object'
  const isOwnCheck = (layer: Schema): boolean =>
    structureOf(layer).type === 'leaf' && isKitRule(layer)
  return [
    ...(outer.some((layer) => hasCustomCheck(layer) && !isOwnCheck(layer))
      ? [isObject ? 'a rule across fields' : 'a check written as code']
      : []),
    ...(outer.some((layer) => isPipedOn(layer) && !isKitRule(layer))
      ? ['a further step, such as a transform']
      : []),
  ]
}

/**
 * A schema as JSON Schema, draft 2020-12. It describes values in their stored
 * form, all of which the schema takes. `unsaid` is told each rule that it cannot
 * express, which also goes into a `$comment`.
 */
export const jsonSchemaOf = (
  schema: Schema,
  unsaid: (path: string, rule: string) => void = () => undefined
): JsonSchema => {
  const $defs: Record<string, JsonSchema> = {}
  const open = new Map<Schema, string | undefined>()

  const partsOf = (core: Schema, path: string[]): JsonSchema => {
    const structure = structureOf(core)
    const at = (key: string) => (child: Schema) =>
      describe(child, [...path, key])

    switch (structure.type) {
      case 'object': {
        const fields = Object.entries(structure.shape)
        return {
          ...keywordsOf(core),
          properties: Object.fromEntries(
            fields.map(([key, rule]) => [key, at(key)(rule)])
          ),
          required: fields
            .filter(([, rule]) => fieldInfo(rule).required)
            .map(([key]) => key),
        }
      }
      case 'list':
        return {
          ...keywordsOf(core),
          ...(structure.rows.length > 0 && {
            prefixItems: structure.rows.map(at('0')),
          }),
          items: structure.rest ? at('0')(structure.rest) : false,
        }
      case 'record':
        return {
          ...keywordsOf(core),
          additionalProperties: at('0')(structure.value),
        }
      case 'union':
        return {
          [tagKeyOf(core) ? 'oneOf' : 'anyOf']: structure.members.map(
            (member) => bare(member, path)
          ),
        }
      case 'both':
        return { allOf: structure.sides.map((side) => bare(side, path)) }
      default:
        return AS_TEXT[String(propertiesOf(structure).base)] ?? keywordsOf(core)
    }
  }

  /** A schema that holds itself is written once, under `$defs`. */
  const once = (core: Schema, path: string[]): JsonSchema => {
    if (open.has(core)) {
      open.set(core, open.get(core) ?? `schema${Object.keys($defs).length + 1}`)
      $defs[open.get(core) as string] ??= {}
      return { $ref: `#/$defs/${open.get(core)}` }
    }
    open.set(core, undefined)
    const parts = partsOf(core, path)
    const name = open.get(core)
    open.delete(core)
    if (!name) return parts
    $defs[name] = parts
    return { $ref: `#/$defs/${name}` }
  }

  /** Without its label, its default and its blanks. */
  const bare = (rule: Schema, path: string[]): JsonSchema => {
    const { limits, kind } = englishInfo(rule, '')
    const { unsaid: declared = [], shape, ...keywords }: Limits = limits ?? {}
    const notes = [...declared, ...codeIn(rule)].filter(
      (note): note is string => Boolean(note)
    )
    for (const note of notes) unsaid(path.join('.'), note)

    const sides = layersOf(rule).map(codecSidesOf).find(Boolean)
    const parts = (): JsonSchema => {
      if (shape) return bare(shape as Schema, path)
      if (sides)
        return { anyOf: [bare(sides.input, path), bare(sides.output, path)] }
      return limits && kind !== 'list' ? {} : once(coreOf(rule), path)
    }
    return {
      ...parts(),
      ...keywords,
      ...(notes.length > 0 && {
        $comment: `Not expressed: ${notes.join('; ')}`,
      }),
    }
  }

  const describe = (rule: Schema, path: string[]): JsonSchema => {
    const { label, nullable, options, defaultValue } = fieldInfo(
      rule,
      path.join('.')
    )
    const { description } = propertiesOf<{ description: string }>(
      layersOf(rule)
        .map((layer) => z.globalRegistry.get(layer))
        .find(Boolean)
    )
    const value = bare(rule, path)
    const blanks = [
      ...(nullable ? [{ type: 'null' }] : []),
      ...(defaultValue === '' ? [{ const: '' }] : []),
    ]
    const choices = options
      ?.map((each) => `${each.value}: ${each.label}`)
      .join(', ')
    return {
      ...((path.length > 0 || isKitRule(rule)) && { title: label }),
      ...((description ?? choices) && {
        description: description ? say(description) : choices,
      }),
      ...(blanks.length > 0 ? { anyOf: [value, ...blanks] } : value),
      ...defaultOf(rule),
    }
  }

  const root = describe(schema, [])
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...root,
    ...(Object.keys($defs).length > 0 && { $defs }),
  }
}
