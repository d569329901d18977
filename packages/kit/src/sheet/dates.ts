import { currentLocale, plainFigures } from '../rules'
import { pad } from '../text/wallClock'

import { simplified } from './columns'

const TIME =
  /(?:t|,? (?:at |um )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?|uhr)? ?(z|utc|gmt|(?:utc|gmt)?([+-])(\d\d?)(?::?(\d\d))?)?$/

const dayOf = (
  ...[year, month, day]: (string | number)[]
): string | undefined => {
  const text = `${year}-${pad(month)}-${pad(day)}`
  return new Date(text).toJSON()?.startsWith(text) ? text : undefined
}

const vocabularies = new Map<string | undefined, Map<string, number>>()

/** The months' numbers by name. A weekday, or a word such as "of", is 0. */
const vocabulary = (): Map<string, number> => {
  const own = currentLocale()
  const known = vocabularies.get(own)
  if (known) return known

  const words = new Map(
    'of de del st nd rd th den'.split(' ').map((word) => [word, 0])
  )
  for (const part of ['weekday', 'month']) {
    for (const locale of ['en', 'en-GB', 'de', 'es', own]) {
      for (const style of ['long', 'short']) {
        const { format } = new Intl.DateTimeFormat(locale, {
          [part]: style,
          timeZone: 'UTC',
        })
        for (let month = 1; month <= 12; month++) {
          // The first days of twelve months fall on every weekday.
          const word = simplified(format(Date.UTC(2031, month - 1)))
          words.set(word, part === 'month' ? month : 0)
        }
      }
    }
  }
  vocabularies.set(own, words.set('mrz', 3).set('marz', 3))
  return words
}

const withMonthName = (text: string): string | undefined => {
  const words = (text.match(/[\p{L}\p{M}]+/gu) ?? []).map((word) =>
    vocabulary().get(simplified(word))
  )
  const [month, ...others] = [...new Set(words)].filter((each) => each !== 0)
  const [day, year, more] = [...(text.match(/\d+/g) ?? [])].sort(
    (a, b) => a.length - b.length
  )
  return month && others.length === 0 && year?.length === 4 && !more
    ? dayOf(year, month, day)
    : undefined
}

/** What a cell can mean as a date. */
export interface DateReading {
  /** As 2031-04-03, if the day is written first, and if the month is. */
  day?: string
  month?: string
  /** As 14:30:00.000, and +02:00. */
  time?: string
  offset?: string
  /** With a year such as 31: as 2031-04-03, by what is written first. */
  short?: Partial<Record<'day' | 'month' | 'year', string>>
}

const withShortYear = (text: string): DateReading['short'] => {
  const [, first, middle, last] =
    /^(\d\d?)[-/. ]+(\d\d?|[\p{L}\p{M}]+)[-/. ]+(\d\d)$/u.exec(text) ?? []
  if (!last) return undefined
  const month = Number(middle) || vocabulary().get(simplified(middle)) || 0
  return {
    day: dayOf(`20${last}`, month, first),
    month: Number(middle) ? dayOf(`20${last}`, first, middle) : undefined,
    year: first.length === 2 ? dayOf(`20${first}`, month, last) : undefined,
  }
}

const daysIn = (text: string): DateReading => {
  const [, year, , month, day] =
    /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/.exec(text) ??
    /^(\d{4})()(\d\d)(\d\d)$/.exec(text) ??
    []
  const [, first, , second, last] =
    /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4})$/.exec(text) ?? []
  if (last)
    return {
      day: dayOf(last, second, first),
      month: dayOf(last, first, second),
    }

  const only = year ? dayOf(year, month, day) : withMonthName(text)
  return {
    day: only,
    month: only,
    short: only ? undefined : withShortYear(text),
  }
}

const LONGEST_DATE = 80

export const readDate = (cell: string): DateReading => {
  if (cell.length > LONGEST_DATE) return {}
  const text = plainFigures(cell).toLowerCase()
  const clock = TIME.exec(text)
  if (!clock) return daysIn(text)

  const [, hour, minute, second = 0, part = '', half, zone, sign, ...ahead] =
    clock
  if (half && Number(hour) > 12) return {}
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : hour
  return {
    ...daysIn(text.slice(0, clock.index).trim()),
    time: `${pad(hours)}:${minute}:${pad(second)}.${part.padEnd(3, '0').slice(0, 3)}`,
    offset:
      zone && (sign ? `${sign}${pad(ahead[0])}:${pad(ahead[1] ?? 0)}` : 'Z'),
  }
}
