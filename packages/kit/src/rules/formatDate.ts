import { currentLocale } from './language'

type Instant = string | null | undefined

const format = (value: Instant, options: Intl.DateTimeFormatOptions) =>
  value ? new Date(value).toLocaleString(currentLocale(), options) : null

/** An instant, in the viewer's time zone. */
export const formatDateTime = (value: Instant): string | null =>
  format(value, { dateStyle: 'medium', timeStyle: 'short' })

/** A `dateOnly` value: the same day wherever the viewer is. */
export const formatDate = (value: Instant): string | null =>
  format(value, { dateStyle: 'medium', timeZone: 'UTC' })
