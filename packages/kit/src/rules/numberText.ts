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

/**
 * What typed text can mean as a number, in plain digits: nothing, one thing
 * (`1.200,50` is `1200.5`) or two (`1,200`). A lone point is a decimal point,
 * except in a `whole` number, where `1.000` is as likely to be a thousand.
 */
export const numberReadings = (text: string, whole: boolean): string[] => {
  if (text.length > MAX_LENGTH) return []
  const [, sign, body, exponent = ''] =
    /^([+-]?) ?([\d.,' ]+)(e[+-]?\d+)?$/i.exec(
      plainFigures(text)
        .replace(/\u066b/g, '.')
        .replace(/[\u066c\u2019]/g, "'")
    ) ?? []
  if (!body) return []

  const readings = [WITH_POINT, WITH_COMMA]
    .map((convention) => digitsBy(convention, body))
    .filter((digits) => digits !== undefined)
  const sure = readings[0] === readings[1] || (!whole && body.includes('.'))
  return readings
    .slice(0, sure ? 1 : 2)
    .map((size) => (sign === '-' && size !== '0' ? '-' : '') + size + exponent)
}

const significant = (digits: string): string =>
  digits.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')

// Prisma keeps 16 digits of a Float.
const isExact = (digits: string): boolean =>
  significant(digits) ===
  significant(String(Number(Number(digits).toPrecision(16))))

/** Text as a number, if it has one meaning and loses no digit. Otherwise the text. */
export const readNumber = (text: string, whole: boolean): number | string => {
  const [digits, other] = numberReadings(text, whole)
  return digits && !other && isExact(digits) ? Number(digits) : text
}

/** The message for text that `readNumber` left unread for a reason other than being no number. */
export const numberProblem = (
  label: string,
  input: unknown
): string | undefined => {
  if (typeof input !== 'string') return undefined
  const [digits, other] = numberReadings(input, true)
  if (other) {
    return `${label} could mean two things, ${digits} or ${other}. Type the one that you mean`
  }
  return digits && !isExact(digits)
    ? `${label} has more digits than can be stored`
    : undefined
}

/** A number as text, with at least `places` decimal places. It never rounds. */
export const writeNumber = (value: unknown, places = 0): string => {
  const [, whole, fraction = ''] =
    /^(-?\d+)(?:\.(\d+))?$/.exec(String(value)) ?? []
  if (!whole) return String(value)
  return [whole, fraction.padEnd(places, '0')].filter(Boolean).join('.')
}
