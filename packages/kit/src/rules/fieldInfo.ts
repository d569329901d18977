import * as z from 'zod'

import { isBlank } from './blank'
import { englishLabelFor, humanize } from './humanMessages'
import { structureOf, valuesOf, type Schema } from './internals'
import { say } from './language'
import { coreOf, layersOf, outputRuleOf, shapesOf } from './layers'
import { shared } from './shared'
import { tryParse } from './tryParse'
import { propertiesOf } from './unknown'

export type FieldKind =
  | 'text'
  | 'longText'
  | 'email'
  | 'password'
  | 'url'
  | 'tel'
  | 'integer'
  | 'number'
  | 'decimal'
  | 'bigInteger'
  | 'boolean'
  | 'dateTime'
  | 'date'
  | 'choice'
  | 'json'
  | 'file'
  | 'list'
  | 'group'
  | 'unknown'

interface Description {
  label: string
  kind: FieldKind
  /** For money: how many decimal places are shown at the least. */
  places?: number
  /** For a file: its most bytes, and its types. */
  file?: { max: number; types?: readonly string[] }
  /** For a choice. */
  options?: { value: string; label: string }[]
}

/** What a rule implies for a form, an error message or the drift check. */
export interface FieldInfo extends Description {
  /** Leaving it out is an error. */
  required: boolean
  /** It can come out as null. */
  nullable: boolean
  /** What leaving it out gives. */
  defaultValue: unknown
}

/** A rule's limits as JSON Schema keywords. `unsaid` names those that it has none for. */
export interface Limits {
  [keyword: string]: unknown
  unsaid?: (string | false | undefined)[]
}

type Registered = Description & { limits?: Limits }

// A registry, unlike a WeakMap, follows a schema through `.refine()`.
const descriptions = shared('descriptions', () => z.registry<Registered>())

export const described = <Rule extends z.ZodType>(
  description: Registered,
  schema: Rule
): Rule => {
  descriptions.add<z.ZodType>(schema, description)
  return schema
}

export const isKitRule = (schema: Schema): boolean =>
  Boolean(descriptions.get(schema))

const PLAIN_KINDS: Record<string, FieldKind | undefined> = {
  string: 'text',
  email: 'email',
  url: 'url',
  datetime: 'dateTime',
  date: 'dateTime',
  number: 'number',
  safeint: 'integer',
  int32: 'integer',
  bigint: 'bigInteger',
  boolean: 'boolean',
  record: 'json',
  list: 'list',
}

/** A numeric TypeScript enum's names read better than its numbers. */
const optionsOf = (core: Schema, values: unknown[]): Description['options'] =>
  values.map((value) => {
    const [name] =
      Object.entries(propertiesOf(propertiesOf(core).enum)).find(
        ([, each]) => typeof value === 'number' && each === value
      ) ?? []
    return { value: String(value), label: humanize(name ?? String(value)) }
  })

/** For a field written in plain Zod. */
const infer = (schema: Schema): Omit<Description, 'label'> => {
  const core = coreOf(schema)
  const output = propertiesOf(structureOf(coreOf(outputRuleOf(schema))))
  const values = valuesOf(core)?.filter((value) => !isBlank(value))
  if (output.base === 'boolean' || typeof values?.[0] === 'boolean') {
    return { kind: 'boolean' }
  }
  if (values) return { kind: 'choice', options: optionsOf(core, values) }
  if (shapesOf(core).length > 0) return { kind: 'group' }

  const {
    type,
    base = type,
    format,
  } = propertiesOf<Record<'type' | 'base' | 'format', string>>(
    structureOf(core)
  )
  if (format === 'date') return { kind: 'date' }
  return {
    kind: PLAIN_KINDS[String(format)] ?? PLAIN_KINDS[String(base)] ?? 'unknown',
  }
}

/** What a rule makes of no value. `z.coerce.string()` makes one up. */
const withNoValue = (schema: Schema): ReturnType<typeof tryParse> => {
  const omitted = tryParse(schema, undefined)
  return omitted.data === 'undefined' ? { success: false } : omitted
}

/** A rule's own description, with its words as they were written. */
export const englishInfo = (schema: Schema, name: string): Registered =>
  layersOf(schema)
    .map((layer) => descriptions.get(layer))
    .find(Boolean) ?? {
    label: englishLabelFor(name.split('.')),
    ...infer(schema),
  }

/** Describes a rule, in the current language. `name`, its path, gives the label where the rule has none. */
export const fieldInfo = (schema: Schema, name = ''): FieldInfo => {
  const {
    limits: _limits,
    label,
    options,
    ...description
  } = englishInfo(schema, name)
  const omitted = withNoValue(schema)

  return {
    ...description,
    label: say(label),
    ...(options && {
      options: options.map((each) => ({ ...each, label: say(each.label) })),
    }),
    required: !omitted.success,
    nullable: tryParse(schema, null).data === null,
    defaultValue: omitted.data,
  }
}
