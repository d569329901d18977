import * as z from 'zod'

import { structureOf, valuesOf, type Schema } from './internals'
import { numberReadings, readNumber } from './numberText'
import { propertiesOf } from './unknown'

export type Reader = (value: unknown) => unknown

const ofText =
  (read: (text: string) => unknown): Reader =>
  (value) =>
    typeof value === 'string' ? read(value) : value

/** Yes or no in any usual spelling. Anything else comes back as it is. */
export const readBoolean: Reader = (value) => {
  const word = ['string', 'number'].includes(typeof value)
    ? String(value).trim()
    : ''
  if (/^(true|yes|y|on|1)$/i.test(word)) return true
  return /^(false|no|n|off|0)$/i.test(word) ? false : value
}

// Only these have one meaning everywhere. 03/04/2031 has two.
const isoDate = z.union([z.iso.date(), z.iso.datetime({ offset: true })])

const readDate = ofText((text) =>
  isoDate.safeParse(text.trim()).success ? new Date(text.trim()) : text
)

const readBigInt: Reader = (value) => {
  if (Number.isSafeInteger(value)) return BigInt(value as number)
  const readings = typeof value === 'string' ? numberReadings(value, true) : []
  return /^-?\d+$/.test(readings.join()) ? BigInt(readings[0]) : value
}

// GraphQL's DateTime and Prisma both hand over a Date.
const readInstant: Reader = (value) =>
  value instanceof Date ? value.toJSON() : value

const readDay: Reader = (value) =>
  ofText((text) => text.replace(/T00:00:00\.000Z$/, ''))(readInstant(value))

/** How a value for a plain Zod type is read from a control or from JSON, if it needs it. */
export const readerFor = (core: Schema): Reader | undefined => {
  const values = valuesOf(core)
  if (values?.some((value) => typeof value === 'number')) {
    return ofText((text) => values.find((each) => `${each}` === text) ?? text)
  }

  const { base, format, coerces } = propertiesOf<{
    base: string
    format: string
    coerces: boolean
  }>(structureOf(core))
  switch (base) {
    case 'number':
      return ofText((text) => readNumber(text, /int/.test(format ?? '')))
    case 'bigint':
      return readBigInt
    case 'date':
      return (value) =>
        coerces && typeof value === 'number' ? new Date(value) : readDate(value)
    case 'boolean':
      return coerces ? readBoolean : undefined
    case 'string':
      if (format === 'datetime') return readInstant
      if (format === 'date') return readDay
      if (!coerces) return undefined
      return (value) =>
        ['number', 'bigint', 'boolean'].includes(typeof value)
          ? String(value)
          : value
  }
}
