import { describeValue, humanize, schemaAt } from '../rules'
import { formatDate, formatDateTime } from '../rules/formatDate'
import type { Schema } from '../rules/internals'
import { phrase, say } from '../rules/language'
import { writeNumber } from '../rules/numberText'

/** An enum's value as words. */
export const formatChoice = (value?: string | null): string | null =>
  value ? say(humanize(value)) : null

/** Any other value as text, or null where there is none. */
export const formatValue = (value: unknown): string | null => {
  if (value === null || value === undefined) return null
  if (typeof value === 'boolean') return phrase(value ? 'Yes' : 'No')
  if (typeof value === 'number') return writeNumber(value)
  if (Array.isArray(value) && value.every((each) => typeof each === 'string')) {
    return value.join(', ') || null
  }
  return typeof value === 'object' ? JSON.stringify(value) : String(value)
}

export const formatByRule = (
  rule: Schema | undefined,
  value: unknown
): string | null =>
  describeValue(rule, value, { instant: formatDateTime, day: formatDate }) ||
  null

/** A row's field in its rule's words: a choice by its label, a date in the viewer's way. */
export const formatField = <Row extends object>(
  schema: Schema,
  row: Row,
  name: keyof Row & string
): string | null => formatByRule(schemaAt(schema, name, row), row[name])

/** Text from the server, with each ISO instant in it shown in the viewer's way. */
export const withLocalDates = (text: string): string =>
  text.replace(/\b\d{4}-\d\d-\d\dT[\d:.]{12}Z/g, (iso) => {
    if (Number.isNaN(Date.parse(iso))) return iso
    return String(
      iso.endsWith('T00:00:00.000Z') ? formatDate(iso) : formatDateTime(iso)
    )
  })
