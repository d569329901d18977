import * as z from 'zod'

import { requiredOr, tidy } from '../blank'
import { described } from '../fieldInfo'
import { about, type Wording } from '../language'
import type { Rule, Typed } from '../types'

// GraphQL's DateTime and Redwood's date fields both hand over a Date.
const readDate = (value: Typed<Date>): unknown =>
  value instanceof Date ? (value.toJSON() ?? 'invalid') : tidy(value)

// Outside the years 1000 to 9999, the databases and GraphQL disagree.
const YEARS = { type: 'string', pattern: '^[1-9][0-9]{3}-' }

const instant = (label: string, message: Wording) =>
  z.iso
    .datetime({ offset: true, ...requiredOr(label, message) })
    .transform((value) => new Date(value).toISOString())
    .pipe(z.string().regex(new RegExp(YEARS.pattern), message))

/**
 * An instant, as an ISO string in UTC, so two of them compare with `<`.
 * Text without an offset is refused: the server cannot know its time zone.
 */
export const dateTime = (label: string): Rule<string, Date> =>
  described(
    { label, kind: 'dateTime', limits: { ...YEARS, format: 'date-time' } },
    z.preprocess(
      readDate,
      instant(label, about(label, '{label} must be a valid date and time'))
    )
  )

const MIDNIGHT = 'T00:00:00.000Z'

/** A calendar day, the same in every time zone. It is stored as midnight UTC. */
export const dateOnly = (label: string): Rule<string, Date> =>
  described(
    {
      label,
      kind: 'date',
      limits: {
        ...YEARS,
        anyOf: [
          { format: 'date' },
          { format: 'date-time', pattern: `${MIDNIGHT}$` },
        ],
      },
    },
    z.preprocess(
      (value: Typed<Date>) => {
        const read = readDate(value)
        return typeof read === 'string' && read.length === 10
          ? read + MIDNIGHT
          : read
      },
      instant(label, about(label, '{label} must be a valid date')).pipe(
        z
          .string()
          .endsWith(
            MIDNIGHT,
            about(label, '{label} must be a date with no time')
          )
      )
    )
  )

/** For `withDefault` on a `dateTime`. */
export const now = (): string => new Date().toISOString()

/** For `withDefault` on a `dateOnly`: the day where this runs. */
export const today = (): string => {
  const here = new Date()
  return new Date(here.getTime() - here.getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 10)
}
