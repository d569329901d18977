// A workbook's cell holds a number, and its format says what that means.

import {
  format,
  getFormatDateInfo,
  getFormatFromId,
  getFormatInfo,
  round,
  tokenize,
} from 'numfmt'

import { currentLocale } from '../rules/language'

import { figuresIn, shifted } from './numbers'
import type { TypedCell } from './table'
import type { Calendar } from './workbookParts'

export interface Cell extends TypedCell {
  /** As the spreadsheet shows it. */
  text: string
}

export const DAY_MS = 86_400_000
/** Day 0, for every day from March 1900 on. */
export const EPOCH = Date.UTC(1899, 11, 30)
const DAYS_TO_1904 = 1462
/** Before it, Excel is a day off: it takes 1900 for a leap year. */
export const MARCH_1900 = 61

/** These follow the settings of whoever looks at them, so they are read in ISO's form. */
const LOCAL_DATES = [14, 22]
const LOCAL_TIMES: Record<number, string | undefined> = {
  20: 'hh:mm',
  21: 'hh:mm:ss',
}
/** A spreadsheet keeps no more. */
export const MOST_DIGITS = 15

const digitsOf = (value: number): string =>
  shifted(value.toPrecision(MOST_DIGITS), 0)

const shown = (pattern: string, value: number): string =>
  format(pattern, value, {
    throws: false,
    invalid: '',
    overflow: '',
    leap1900: false,
    dateErrorNumber: false,
    locale: currentLocale() ?? 'en',
  }).trim()

const numberCell = (value: number, pattern: string): Cell => {
  // With an exponent, so that the digits which it has lost are asked about.
  if (Math.abs(value) >= 10 ** MOST_DIGITS)
    return { text: value.toExponential(), number: value.toExponential() }

  const { type, isPercent, maxDecimals, scale } = getFormatInfo(pattern)
  const isPlain = /^(general|@)$/i.test(pattern)
  const text = (!isPlain && shown(pattern, value)) || digitsOf(value)
  const { currency } = figuresIn(text)
  const written = (number: number): string =>
    isPercent
      ? `${shifted(digitsOf(number), 2)}%`
      : [digitsOf(number), currency].filter(Boolean).join(' ')
  const hasPlaces = !['scientific', 'fraction'].includes(type) && scale >= 1
  return {
    text,
    number: written(value),
    rounded: hasPlaces
      ? written(round(value, maxDecimals + (isPercent ? 2 : 0)))
      : undefined,
  }
}

/** `days` counts from `EPOCH`. */
const dateCell = (days: number, pattern: string, isLocal: boolean): Cell => {
  const unit = /s\.0/i.test(pattern) ? 1 : 1000
  const iso = new Date(
    EPOCH + Math.round((days * DAY_MS) / unit) * unit
  ).toJSON()
  if (!iso) return { text: digitsOf(days) }
  const [day, time] = iso.replace(/(\.000)?Z/, '').split('T')
  const plain = time === '00:00:00' ? day : `${day} ${time}`
  const text = (!isLocal && shown(pattern, days)) || plain
  // A workbook's times have no zone, unless their format names it.
  return { text, date: /\bUTC$/.test(text) ? iso : plain }
}

/** Gives the reader of the numbers that have one format. */
export const readerOf = (
  given: string | number,
  calendar: Calendar
): ((value: number, isIso?: boolean) => Cell) => {
  const pattern =
    (typeof given === 'number'
      ? (LOCAL_TIMES[given] ?? getFormatFromId(given))
      : given) || 'General'
  if (!getFormatInfo(pattern).isDate) {
    return (value, isIso) =>
      isIso ? dateCell(value, 'General', true) : numberCell(value, pattern)
  }

  const { year, month, day } = getFormatDateInfo(pattern)
  const isDuration = tokenize(pattern).some(({ type }) => type === 'DURATION')
  const hasDay =
    !isDuration && (year || day || (month && !/[hs]/i.test(pattern)))
  const isLocal = LOCAL_DATES.includes(given as number)
  return (value, isIso) => {
    const isEarly = calendar === 'excel' && value >= 1 && value < MARCH_1900 - 1
    const shift = calendar === '1904' ? DAYS_TO_1904 : Number(isEarly)
    const days = isIso ? value : value + shift
    if (hasDay) return dateCell(days, pattern, isLocal)
    const text = shown(pattern, value) || digitsOf(value)
    // It may have a day that its format hides.
    const isMore = !isDuration && value >= MARCH_1900
    return isMore ? { ...dateCell(days, pattern, true), text } : { text }
  }
}

/** The days from `EPOCH` of a cell that holds a date or a time as ISO text. Undefined if it has an offset. */
export const daysIn = (iso: string): number | undefined => {
  const [, day = '1899-12-30', time = '00:00'] =
    /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?$/.exec(iso) ?? [undefined, '']
  const days = (Date.parse(`${day}T${time}Z`) - EPOCH) / DAY_MS
  return Number.isNaN(days) || !day ? undefined : days
}
