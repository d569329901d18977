import { decimalMark, phrase } from './language'
import { plainFigures } from './storedText'

const MAX_LENGTH = 400

const conventionFor = (point: string, marks: string): RegExp =>
  new RegExp(
    // No groups; groups of three with one kind of mark; or India's 12,34,567.
    `^(?=${point}?\\d)(\\d*|[1-9]\\d{0,2}([${marks}])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?([${marks}])(?:\\d\\d\\3)+\\d{3})(?:${point}(\\d*))?$`
  )

const WITH_POINT = conventionFor('\\.', ",' ")
const WITH_COMMA = conventionFor(',', ".' ")

const digitsBy = (convention: RegExp, text: string): string | undefined => {
  const [, whole, , , fraction = ''] = convention.exec(text) ?? []
  return whole === undefined
    ? undefined
    : `${BigInt(whole.replace(/\D/g, ''))}.${fraction}`.replace(/\.?0*$/, '')
}

const withPlainMarks = (text: string): string =>
  plainFigures(text)
    .replace(/\u066b/g, '.')
    .replace(/[\u066c\u2019]/g, "'")

/** Text as a number in plain digits, if a point is its decimal mark, and if a comma is. */
export const readingsByMark = (
  text: string
): { point?: string; comma?: string } => {
  if (text.length > MAX_LENGTH) return {}
  const [, sign, body, exponent = ''] =
    /^([+-]?) ?([\d.,' ]+)(e[+-]?\d+)?$/i.exec(withPlainMarks(text)) ?? []
  if (!body) return {}

  const [point, comma] = [WITH_POINT, WITH_COMMA].map((convention) => {
    const size = digitsBy(convention, body)
    return size && (sign === '-' && size !== '0' ? '-' : '') + size + exponent
  })
  // Before an exponent, no mark separates thousands.
  if (exponent && point !== comma)
    return body.includes(',') ? { comma } : { point }
  return { point, comma }
}

/**
 * What typed text can mean as a number, in plain digits: nothing, one thing
 * (`1.200,50` is `1200.5`) or two (`1,200`). The viewer's own decimal mark is
 * one, except in a `whole` number, where `1.000` is as likely to be a thousand.
 */
export const numberReadings = (text: string, whole: boolean): string[] => {
  const { point, comma } = readingsByMark(text)
  const own = decimalMark() === '.' ? point : comma
  const sure = own && !whole && withPlainMarks(text).includes(decimalMark())
  return [...new Set(sure ? [own] : [point, comma])].filter(
    (digits) => digits !== undefined
  )
}

/** Digits as a rule gives them, which mean the same in every language. */
export const isPlainDigits = (text: string): boolean =>
  /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(text)

/** Typed text in plain digits. With two meanings it gets a sign, so that a German 1.234 cannot pass for them. */
export const typedDigits = (text: string, whole = false): string => {
  const [digits, other] = numberReadings(text, whole)
  if (!other) return digits ?? text
  const plain = plainFigures(text).replace(/^[+-] ?/, '')
  return (digits.startsWith('-') ? '\u2212' : '+') + plain
}

const significant = (digits: string): string =>
  digits.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')

// Prisma keeps 16 digits of a Float.
const isExact = (digits: string): boolean =>
  significant(digits) ===
  significant(String(Number(Number(digits).toPrecision(16))))

/** Plain digits as a number, if that loses none of them. */
export const exactNumber = (digits: string): number | undefined =>
  isExact(digits) ? Number(digits) : undefined

/** Text as a number, if it has one meaning and loses no digit. Otherwise the text. */
export const readNumber = (text: string, whole: boolean): number | string => {
  const [digits, other] = numberReadings(text, whole)
  return (digits && !other ? exactNumber(digits) : undefined) ?? text
}

/** The message for text that `readNumber` left unread for a reason other than being no number. */
export const numberProblem = (
  label: string,
  input: unknown
): string | undefined => {
  if (typeof input !== 'string') return undefined
  const [digits, other] = numberReadings(input, true)
  if (other) {
    return phrase(
      '{label} could mean two things, {one} or {other}. Type the one that you mean',
      { label, one: writeNumber(digits), other: writeNumber(other) }
    )
  }
  return digits && !isExact(digits)
    ? phrase('{label} has more digits than can be stored', { label })
    : undefined
}

/** A number in the viewer's way, with at least `places` decimal places. It never rounds. */
export const writeNumber = (value: unknown, places = 0): string => {
  const [, whole, fraction = ''] =
    /^(-?\d+)(?:\.(\d+))?$/.exec(String(value)) ?? []
  if (!whole)
    return String(value).replace(/(?<=^-?\d)\.(?=\d+e)/, decimalMark())
  return [whole, fraction.padEnd(places, '0')]
    .filter(Boolean)
    .join(decimalMark())
}
