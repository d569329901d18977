// A spreadsheet that opens a CSV file takes what it can for a number or a date, and saves that.

import { parseValue } from 'numfmt'

import { MOST_DIGITS } from './workbookCells'

const LOCALES = ['en-US', 'en-GB', 'de', 'es']

/** With fewer, a number has been typed, and not cut short. */
const FEWEST_DIGITS = 9

const mantissaOf = (text: string): string =>
  text.replace(/e.*|\D/gi, '').replace(/^0+/, '')

const significantIn = (text: string): number =>
  mantissaOf(text).replace(/0+$/, '').length

/** Whether `cell`, which means `value`, is the number `stored` without its last digits. */
export const isShortFor = (
  stored: string,
  cell: string,
  value: number
): boolean => {
  const written = Math.min(mantissaOf(cell).length, MOST_DIGITS)
  const digits = Math.max(significantIn(cell), written)
  if (digits >= significantIn(stored)) return false
  if (digits < FEWEST_DIGITS && !/\de/i.test(cell)) return false
  const lastPlace = Math.floor(Math.log10(Math.abs(value))) - digits + 1
  return Math.abs(Number(stored) - value) <= 10 ** lastPlace
}

/** No spreadsheet adds zeros to a plain number. */
const hasOwnZeros = (cell: string): boolean =>
  /^-?(0\d[\d.,]*|\d+[.,]\d*0)$/.test(cell)

/** What a cell or a stored text is to a spreadsheet, in each language. */
const valuesOf = (text: string): (number | boolean | undefined)[] =>
  LOCALES.map((locale) => parseValue(text, { locale })?.value)

/** Whether a spreadsheet could have made `cell` of the text `stored`: `2134` of `02134`. */
export const isRenderingOf = (stored: string, cell: string): boolean => {
  if (stored === cell || hasOwnZeros(cell)) return false
  const [meant, shown] = [stored, cell].map(valuesOf)
  return shown.some(
    (value, locale) =>
      value !== undefined &&
      (value === meant[locale] ||
        (typeof value === 'number' && isShortFor(stored, cell, value)))
  )
}

/** The same for a text and its renderings, but for a rare rounding up. Empty for a text that a spreadsheet leaves alone. */
export const roughly = (text: string): string => {
  const value = /^\d+$/.test(text)
    ? Number(text)
    : valuesOf(text).find((each) => each !== undefined)
  const isLong = typeof value === 'number' && Math.abs(value) >= 1e11
  return isLong ? Number(value.toPrecision(6)).toString() : String(value ?? '')
}
