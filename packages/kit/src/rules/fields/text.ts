import * as z from 'zod'

import { requiredOr, tidy } from '../blank'
import { storedDomain, storedEmail } from '../domain'
import { described, type FieldKind } from '../fieldInfo'
import { plainFigures } from '../storedText'
import type { Rule, Typed } from '../types'

/** PostgreSQL refuses a NUL, and both databases mangle half a surrogate pair. */
export const isStorable = (value: string): boolean => !/[\0\p{Cs}]/u.test(value)

interface TextOptions {
  min?: number
  max: number
  /** Shown as a text area. */
  multiline?: boolean
  /** Applied to the stored form, before every check. */
  normalize?: (value: string) => string
  /** A further check, made once the length is right. */
  format?: { valid: RegExp | ((value: string) => boolean); message: string }
}

const withFormat = (
  base: z.ZodType<string>,
  format: TextOptions['format']
): z.ZodType<string> => {
  if (!format) return base
  const { valid, message } = format
  // A pipe stops at its first failure, so a field has one message at a time.
  return base.pipe(
    valid instanceof RegExp
      ? z.string().regex(valid, message)
      : z.string().refine(valid, message)
  )
}

const textRule = (
  { label, kind }: { label: string; kind: FieldKind },
  { min = 1, max, normalize, format }: TextOptions
): Rule<string> => {
  const read = (value: Typed<string>): unknown => {
    if (kind === 'password' && typeof value === 'string') {
      return value.trim() ? value : undefined
    }
    const tidied = tidy(value)
    return normalize && typeof tidied === 'string' ? normalize(tidied) : tidied
  }
  const length = z
    .string()
    .min(min, `${label} must be at least ${min} characters`)
    .max(max, `${label} must be at most ${max} characters`)
  const base = z
    .string(requiredOr(label, `${label} must be text`))
    .refine(isStorable, `${label} contains a character that cannot be saved`)
    .pipe(length)

  return described(
    { label, kind },
    z.preprocess(read, withFormat(base, format))
  )
}

/** Required text, in its one stored form. */
export const text = (label: string, options: TextOptions): Rule<string> =>
  textRule({ label, kind: options.multiline ? 'longText' : 'text' }, options)

// What RFC 5322 and 6531 allow without quotes, at a domain that is in ASCII by now.
const EMAIL =
  /^(?!\.)(?!.*\.[.@])[\p{L}\p{M}\p{N}.!#$%&'*+/=?^_`{|}~-]+@([a-z\d][a-z\d-]*\.)+([a-z]{2,}|xn--[a-z\d-]+)$/u

/** An email address, lower-cased, with its domain in ASCII. */
export const email = (label = 'Email', { max = 254 } = {}): Rule<string> =>
  textRule(
    { label, kind: 'email' },
    {
      max,
      normalize: storedEmail,
      format: { valid: EMAIL, message: 'Must be a valid email' },
    }
  )

/** Text that is hidden as it is typed, and never trimmed or normalised. */
export const password = (
  label: string,
  options: Pick<TextOptions, 'min' | 'max' | 'format'>
): Rule<string> => textRule({ label, kind: 'password' }, options)

const webAddress = z.url().regex(/^https?:\/\/[^\s/]\S*$/i)

const BARE_HOST =
  /^[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)*\.\p{L}[\p{L}\p{M}\d-]+(:\d+)?([/?#]|$)/u

const storedUrl = (value: string): string =>
  (BARE_HOST.test(value) ? `https://${value}` : value).replace(
    /^(https?:\/\/)([^/?#@:\\]+)(?=(:\d*)?([/?#]|$))/i,
    (_start, scheme: string, host: string) =>
      scheme.toLowerCase() + storedDomain(host)
  )

/** An http or https address. One that starts with its domain gets https://. */
export const url = (label: string, { max = 2048 } = {}): Rule<string> =>
  textRule(
    { label, kind: 'url' },
    {
      max,
      normalize: storedUrl,
      format: {
        valid: (value) => webAddress.safeParse(value).success,
        message: `${label} must be a web address that starts with http:// or https://`,
      },
    }
  )

/** A phone number: digits, the usual punctuation, and perhaps an extension. */
export const phone = (label = 'Phone', { max = 30 } = {}): Rule<string> =>
  textRule(
    { label, kind: 'tel' },
    {
      max,
      normalize: plainFigures,
      format: {
        valid: /^[ +()./-]*\d[\d +()./-]*(,? ?(x|#|ext\.?|extension) ?\d+)?$/i,
        message: `${label} must be digits, with spaces, +, - or brackets if you like`,
      },
    }
  )

/** A UUID, lower-cased. */
export const uuid = (label: string): Rule<string> =>
  described(
    { label, kind: 'text' },
    z.preprocess(
      (value: Typed<string>) => tidy(value),
      z.uuid(requiredOr(label, `${label} must be a valid id`)).toLowerCase()
    )
  )
