// Numbers as spreadsheets and banks write them.

import { fieldInfo, plainFigures } from '../rules'
import { exactNumber, readingsByMark, writeNumber } from '../rules/numberText'

import { settle, type Context, type Reader } from './reader'

const MOST_PLACES = 400

/** Digits, which may have an exponent, times ten to a power, in plain digits. It never rounds. */
export const shifted = (digits: string, power: number): string => {
  const [, sign, whole, fraction = '', exponent = 0] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(digits) ?? []
  const point = whole?.length + Number(exponent) + power
  if (!(Math.abs(point) < MOST_PLACES)) return digits
  const all =
    '0'.repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, '0')
  const at = Math.max(point, 1)
  const size = `${BigInt(all.slice(0, at))}.${all.slice(at)}`.replace(
    /\.?0*$/,
    ''
  )
  return size === '0' ? size : sign + size
}

/** How a spreadsheet shortens a long number, such as a barcode. */
export const looksShortened = (cell: string): boolean =>
  /^\s*-?\d([.,]\d+)?e\+0?[1-9]\d\s*$/i.test(cell)

// Not the cent sign: 50¢ is not 50.
const CURRENCY = /(?:\b[A-Z]{1,2})?(?!¢)\p{Sc}|(?<![A-Z])[A-Z]{3}(?![A-Z])/u
let codes: Set<string> | undefined

const currencyIn = (text: string): string | undefined => {
  const found = CURRENCY.exec(text)
  const [name, index] = [found?.[0], found?.index]
  if (
    !name ||
    (/\d/.test(text.slice(0, index)) && /\d/.test(text.slice(index)))
  )
    return undefined
  codes ??= new Set(Intl.supportedValuesOf('currency'))
  return /\p{Sc}/u.test(name) || codes.has(name) ? name : undefined
}

/** A cell without its currency and its per cent sign, and with its minus in front. */
export const figuresIn = (cell: string) => {
  const text = plainFigures(cell)
  const currency = currencyIn(text)
  const figures = text
    .replace(currency ?? '', '')
    .replace(/%(?=\)?$)/, '')
    .trim()
    .replace(/^\((.*)\)$|^(.*)-$/, '-$1$2')
    .replace(/^- +/, '-')
    .trim()
  return { figures, currency, isPercent: /%\)?$/.test(text) }
}

export const numbers = (context: Context): Reader => {
  const { cells, ask } = context
  const { kind } = fieldInfo(context.rule)
  // A whole number of money is as likely to be cents.
  const takesMoney = kind === 'number' || kind === 'decimal'
  const parts = new Map(cells.map((cell) => [cell, figuresIn(cell)]))
  const partsOf = (cell: string) => parts.get(cell) ?? figuresIn(cell)

  const digitsOf = settle(context, 'decimal', (cell) => {
    const { figures, currency } = partsOf(cell)
    if (context.numbers?.has(cell)) return { point: figures, comma: figures }
    return currency && !takesMoney ? {} : readingsByMark(figures)
  })
  const read = cells.filter(digitsOf)

  const currencies = [
    ...new Set(read.flatMap((cell) => partsOf(cell).currency ?? [])),
  ]
  if (currencies.length > 1) ask('currencies', currencies.join(', '))
  const shortened = kind === 'decimal' && read.find(looksShortened)
  if (shortened) ask('exponents', shortened)
  const percentage = read.find((cell) => partsOf(cell).isPercent)
  const percent =
    percentage &&
    ask('percent', percentage, {
      whole: writeNumber(digitsOf(percentage)),
      fraction: writeNumber(shifted(digitsOf(percentage) as string, -2)),
    })

  return (cell) => {
    const given = digitsOf(cell)
    if (given === undefined) return cell
    const power = percent === 'fraction' && partsOf(cell).isPercent ? -2 : 0
    const digits = power || kind === 'decimal' ? shifted(given, power) : given
    return kind === 'decimal' || kind === 'bigInteger'
      ? digits
      : (exactNumber(digits) ?? digits)
  }
}
