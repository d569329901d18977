import * as z from 'zod'

import { requiredOr, tidy } from '../blank'
import { storedDomain, storedEmail } from '../domain'
import { described, type FieldKind, type Limits } from '../fieldInfo'
import { about, say, type Wording } from '../language'
import type { KitText } from '../languages/de'
import { plainFigures, withPlainSpaces } from '../storedText'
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
  { format, label }: Pick<TextOptions, 'format'> & { label: string }
): z.ZodType<string> => {
  if (!format) return base
  const { valid } = format
  const message: Wording = {
    error: () => say(format.message, { label: say(label) }),
  }
  // A pipe stops at its first failure, so a field has one message at a time.
  return base.pipe(
    valid instanceof RegExp
      ? z.string().regex(valid, message)
      : z.string().refine(valid, message)
  )
}

/** JSON Schema's patterns have no flags but `u`. */
const limitsOf = (format: TextOptions['format']): Limits => {
  if (!format) return {}
  const { valid, message } = format
  const { source, flags } =
    valid instanceof RegExp ? valid : { source: '', flags: 'none' }
  try {
    if (/^u?$/.test(flags)) return { pattern: new RegExp(source, 'u').source }
  } catch {
    // It means something else under that flag.
  }
  return { unsaid: [message] }
}

const textRule = (
  { label, kind, limits }: { label: string; kind: FieldKind; limits?: Limits },
  { min = 1, max, normalize, format }: TextOptions
): Rule<string> => {
  const read = (value: Typed<string>): unknown => {
    if (kind === 'password' && typeof value === 'string') {
      return value.trim() ? value : undefined
    }
    const isLine = kind === 'text' && typeof value === 'string'
    const tidied = tidy(isLine ? withPlainSpaces(value) : value)
    return normalize && typeof tidied === 'string' ? normalize(tidied) : tidied
  }
  const length = z
    .string()
    .min(
      min,
      about(label, '{label} must be at least {min} characters', { min })
    )
    .max(max, about(label, '{label} must be at most {max} characters', { max }))
  const base = z
    .string(requiredOr(label, about(label, '{label} must be text')))
    .refine(
      isStorable,
      about(label, '{label} contains a character that cannot be saved')
    )
    .pipe(length)

  return described(
    {
      label,
      kind,
      limits: {
        type: 'string',
        minLength: min,
        maxLength: max,
        ...(limits ?? limitsOf(format)),
      },
    },
    z.preprocess(read, withFormat(base, { format, label }))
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
    {
      label,
      kind: 'email',
      limits: {
        pattern: '^[^@ ]+@[^@ ]+[.][^@ ]+$',
        // The format is narrower than mail is.
        anyOf: [{ format: 'email' }, { pattern: '[^ -~]|-[.]|-$' }],
      },
    },
    {
      max,
      normalize: storedEmail,
      format: {
        valid: EMAIL,
        message: 'Must be a valid email' satisfies KitText,
      },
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
    {
      label,
      kind: 'url',
      limits: {
        pattern: '^https?://[^ /][^ ]*$',
        // The format is narrower than what browsers take.
        anyOf: [{ format: 'uri' }, { pattern: '[^A-Za-z0-9:/.?=&_-]' }],
      },
    },
    {
      max,
      normalize: storedUrl,
      format: {
        valid: (value) => webAddress.safeParse(value).success,
        message:
          '{label} must be a web address that starts with http:// or https://' satisfies KitText,
      },
    }
  )

/** A phone number: digits, the usual punctuation, and perhaps an extension. */
export const phone = (label = 'Phone', { max = 30 } = {}): Rule<string> =>
  textRule(
    {
      label,
      kind: 'tel',
      limits: {
        pattern: '^[ +()./-]*[0-9][0-9 +()./-]*(,? ?[#A-Za-z.]+ ?[0-9]+)?$',
      },
    },
    {
      max,
      normalize: plainFigures,
      format: {
        valid: /^[ +()./-]*\d[\d +()./-]*(,? ?(x|#|ext\.?|extension) ?\d+)?$/i,
        message:
          '{label} must be digits, with spaces, +, - or brackets if you like' satisfies KitText,
      },
    }
  )

/** A UUID of any version, as PostgreSQL takes it, lower-cased. */
export const uuid = (label: string): Rule<string> =>
  described(
    { label, kind: 'text', limits: { type: 'string', format: 'uuid' } },
    z.preprocess(
      (value: Typed<string>) => tidy(value),
      z
        .guid(requiredOr(label, about(label, '{label} must be a valid id')))
        .toLowerCase()
    )
  )
