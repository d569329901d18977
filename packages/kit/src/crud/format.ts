import { describeValue, humanize, schemaAt } from '../rules'
import type { Schema } from '../rules/internals'
import { currentLocale, phrase, say } from '../rules/language'
import { writeNumber } from '../rules/numberText'

type Instant = string | null | undefined

const format = (value: Instant, options: Intl.DateTimeFormatOptions) =>
  value ? new Date(value).toLocaleString(currentLocale(), options) : null

/** An instant, in the viewer's time zone. */
export const formatDateTime = (value: Instant): string | null =>
  format(value, { dateStyle: 'medium', timeStyle: 'short' })

/** A `dateOnly` value: the same day wherever the viewer is. */
export const formatDate = (value: Instant): string | null =>
  format(value, { dateStyle: 'medium', timeZone: 'UTC' })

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

/** A row's field in its rule's words: a choice by its label, a date in the viewer's way. */
export const formatField = <Row extends object>(
  schema: Schema,
  row: Row,
  name: keyof Row & string
): string | null =>
  describeValue(schemaAt(schema, name, row), row[name], {
    instant: formatDateTime,
    day: formatDate,
  }) || null

/** Text from the server, with each ISO instant in it shown in the viewer's way. */
export const withLocalDates = (text: string): string =>
  text.replace(/\b\d{4}-\d\d-\d\dT[\d:.]{12}Z/g, (iso) => {
    if (Number.isNaN(Date.parse(iso))) return iso
    return String(
      iso.endsWith('T00:00:00.000Z') ? formatDate(iso) : formatDateTime(iso)
    )
  })
