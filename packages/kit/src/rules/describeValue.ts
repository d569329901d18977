import { isBlank, isRecord } from './blank'
import { fieldInfo, type FieldInfo } from './fieldInfo'
import type { Schema } from './internals'
import { phrase } from './language'
import { schemaAt } from './layers'
import { writeNumber } from './numberText'
import { propertiesOf } from './unknown'
import { encoded, toWire } from './values'

export interface Options {
  /** How an instant is shown. By default it is in UTC, since a server cannot know better. */
  instant?: (iso: string) => string | null
  day?: (iso: string) => string | null
  /** By dotted path: the words for a part that has its own, such as a related row's name for its key. */
  names?: Record<string, string>
}

const UNKNOWN: Partial<FieldInfo> = {}

const inUtc = (iso: string): string =>
  iso.replace(/T(\d\d:\d\d).*Z$/, ' $1 UTC')

const partsInWords = (
  rule: Schema | undefined,
  value: unknown,
  options: Options & { path: string }
): string => {
  const sent = toWire(value)
  if (options.names?.[options.path] !== undefined)
    return options.names[options.path]
  if (isBlank(sent)) return ''
  if (typeof sent === 'boolean') return phrase(sent ? 'Yes' : 'No')

  const { kind, options: choices, places } = rule ? fieldInfo(rule) : UNKNOWN
  const { instant = inUtc, day = (iso) => iso.slice(0, 10) } = options
  if (kind === 'file') return String(propertiesOf(value).name)
  if (kind === 'dateTime') return String(instant(String(sent)))
  if (kind === 'date') return String(day(String(sent)))
  if (kind === 'number' || kind === 'decimal') return writeNumber(sent, places)
  if (typeof sent !== 'object') {
    const text = String(sent)
    return choices?.find((each) => each.value === text)?.label ?? text
  }
  if (!rule || (kind !== 'list' && kind !== 'group'))
    return JSON.stringify(sent)

  const parts = Object.entries(sent as object).flatMap(([key, part]) => {
    const child = schemaAt(rule, key, sent)
    const words =
      child &&
      partsInWords(child, part, { ...options, path: `${options.path}.${key}` })
    if (!words) return []
    return isRecord(sent) ? `${fieldInfo(child, key).label}: ${words}` : words
  })
  return parts.join(Array.isArray(sent) && sent.some(isRecord) ? '; ' : ', ')
}

/** A field's stored value in words: a choice by its label, a group by its parts. A blank gives "". */
export const describeValue = (
  rule: Schema | undefined,
  value: unknown,
  { path = '', ...options }: Options & { path?: string } = {}
): string => partsInWords(rule, encoded(value, rule), { ...options, path })
