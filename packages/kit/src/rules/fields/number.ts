import * as z from 'zod'

import { requiredOr, tidy } from '../blank'
import { described } from '../fieldInfo'
import { about, say, type Wording } from '../language'
import {
  isPlainDigits,
  numberProblem,
  readNumber,
  typedDigits,
} from '../numberText'
import type { Rule, Typed } from '../types'
import { propertiesOf } from '../unknown'

interface Range {
  min?: number
  max?: number
}

// What an Int column and GraphQL's Int hold.
const INT_LIMIT = 2 ** 31

// With more places than this, trailing zeros are noise.
const MONEY_PLACES = 3

const numberFrom =
  ({ whole }: { whole: boolean }) =>
  (value: Typed<number>): unknown => {
    const tidied = tidy(value)
    const read = typeof tidied === 'string' ? readNumber(tidied, whole) : tidied
    // -0 would not survive JSON.
    return read === 0 ? 0 : read
  }

/** A Zod error option: required, why the text was not read, or else `message`. */
const unreadOr = (label: string, message: Wording): Wording => ({
  error: (issue) =>
    numberProblem(say(label), issue.input) ??
    requiredOr(label, message).error(issue),
})

const anyNumber = (label: string) =>
  z.number(unreadOr(label, about(label, '{label} must be a number')))

const within = (label: string, { min = -Infinity, max = Infinity }: Range) =>
  z
    .number()
    .min(min, about(label, '{label} must be at least {min}', { min }))
    .max(max, about(label, '{label} must be at most {max}', { max }))

const finite = (bounds: Record<string, number | undefined>): object =>
  Object.fromEntries(
    Object.entries(bounds).filter(([, bound]) => Number.isFinite(bound))
  )

/** A finite number. `above` is a lower bound that is itself refused; `places` are for showing it. */
export const number = (
  label: string,
  {
    above = -Infinity,
    places,
    ...range
  }: Range & { above?: number; places?: number } = {}
): Rule<number> =>
  described(
    {
      label,
      kind: 'number',
      ...(places && { places }),
      limits: {
        type: 'number',
        ...finite({
          exclusiveMinimum: above,
          minimum: range.min,
          maximum: range.max,
        }),
      },
    },
    z.preprocess(
      numberFrom({ whole: false }),
      anyNumber(label)
        .gt(above, about(label, '{label} must be more than {above}', { above }))
        .pipe(within(label, range))
    )
  )

/** A whole number, by default within what an Int column holds. */
export const integer = (
  label: string,
  { min = -INT_LIMIT, max = INT_LIMIT - 1 }: Range = {}
): Rule<number> =>
  described(
    {
      label,
      kind: 'integer',
      limits: { type: 'integer', ...finite({ minimum: min, maximum: max }) },
    },
    z.preprocess(
      numberFrom({ whole: true }),
      // Not `.int()`, whose failure stops every cross-field rule.
      anyNumber(label)
        .refine(
          Number.isInteger,
          about(label, '{label} must be a whole number')
        )
        .pipe(within(label, { min, max }))
    )
  )

/** Digits with no sign but a minus and no needless zeros. Other values pass through. */
const readDigits = (value: unknown, { whole }: { whole: boolean }): unknown => {
  const tidied = tidy(value)
  if (typeof tidied === 'string') {
    if (!whole && isPlainDigits(tidied) && tidied !== '-0') return tidied
    return typedDigits(tidied, whole)
  }
  const numeric =
    typeof tidied === 'bigint' ||
    (typeof tidied === 'number' &&
      Math.abs(tidied) <= Number.MAX_SAFE_INTEGER) ||
    // Prisma's Decimal, in a stored row.
    (typeof tidied === 'object' && propertiesOf(tidied).toFixed !== undefined)
  return numeric ? String(tidied) : tidied
}

const digitsRule = (label: string, shape: RegExp, message: Wording) =>
  z.string(requiredOr(label, message)).regex(shape, unreadOr(label, message))

/**
 * An exact decimal, such as a price, kept as text. Too many places are refused,
 * never rounded. SQLite keeps 15 digits exactly, hence the default.
 */
export const decimal = (
  label: string,
  {
    places,
    digits = 15,
    min = -Infinity,
    max = Infinity,
  }: Range & { places: number; digits?: number }
): Rule<string, number> => {
  const problemWith = (value: string): Wording | undefined => {
    const [whole, fraction = ''] = value.replace(/^-?0?/, '').split('.')
    if (fraction.length > places) {
      return about(label, '{label} can have at most {places} decimal places', {
        places,
      })
    }
    if (whole.length + fraction.length > digits) {
      return about(label, '{label} can have at most {digits} digits', {
        digits,
      })
    }
    if (Number(value) < min)
      return about(label, '{label} must be at least {min}', { min })
    if (Number(value) > max)
      return about(label, '{label} must be at most {max}', { max })
  }

  return described(
    {
      label,
      kind: 'decimal',
      ...(places <= MONEY_PLACES && { places }),
      limits: {
        type: 'string',
        pattern: `^-?[0-9]+([.][0-9]{0,${places}}0*)?$`,
        unsaid: [
          `at most ${digits} digits`,
          min > -Infinity && `at least ${min}`,
          max < Infinity && `at most ${max}`,
        ],
      },
    },
    z.preprocess(
      (value: Typed<number>) => readDigits(value, { whole: false }),
      digitsRule(
        label,
        /^-?\d+(\.\d+)?$/,
        about(label, '{label} must be a number')
      ).pipe(
        z.string().refine((value) => !problemWith(value), {
          error: ({ input }) => problemWith(String(input))?.error({}),
        })
      )
    )
  )
}

/** A 64-bit whole number, kept as text because JSON numbers stop being exact at 2^53. */
export const bigInteger = (label: string): Rule<string, number | bigint> =>
  described(
    {
      label,
      kind: 'bigInteger',
      limits: {
        type: 'string',
        pattern: '^-?0*[0-9]{1,19}$',
        unsaid: ['within 64 bits'],
      },
    },
    z.preprocess(
      (value: Typed<number | bigint>) => readDigits(value, { whole: true }),
      digitsRule(
        label,
        /^-?\d{1,99}$/,
        about(label, '{label} must be a whole number')
      ).pipe(
        z
          .string()
          .refine(
            (value) => BigInt.asIntN(64, BigInt(value)) === BigInt(value),
            about(label, '{label} is too large')
          )
      )
    )
  )
