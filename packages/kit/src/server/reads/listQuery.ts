import * as z from 'zod'

import {
  dateTime,
  decimal,
  fieldInfo,
  listArgsSchema,
  optional,
  text,
} from '../../rules'
import { isRecord } from '../../rules/blank'
import { oneOfMessage } from '../../rules/humanMessages'
import { phrase } from '../../rules/language'
import { listedFields } from '../../rules/listArgs'
import { ZodValidationError } from '../errors'
import { readKey } from '../prisma/keys'
import { typeOf, type Row, type Table } from '../prisma/table'
import { validateWithZod } from '../validation/validate'

import type { Matching } from './search'

export interface Options {
  /** The model's schema. Only its fields sort and filter, so a secret column cannot. */
  schema: z.ZodType
  /** The rules of further columns that do. */
  outputs?: Record<string, z.ZodType>
  /** The columns that `search` looks in. */
  search?: string[]
  /** The rows that may be seen at all. */
  where?: object
  /** The order without `sort`, and among equals with it. Newest id first by default. */
  orderBy?: object[]
}

/** `never`, so that they fit any model's `findMany`. */
export interface ListQuery {
  where: { AND: never[] }
  orderBy: never[]
  take: number
  skip: number
}

const argsSchema = listArgsSchema.extend({
  sort: optional(text('Sort', { max: 100 })),
  filter: z.record(z.string(), z.unknown()).nullish(),
})

const refuse = (field: string, message: string): never => {
  throw new ZodValidationError([{ field, message, code: 'invalid_value' }])
}

const rangeSchema = z.strictObject({
  from: optional(dateTime('From')),
  before: optional(dateTime('Before')),
})

const amount = (label: string) =>
  optional(decimal(label, { places: 30, digits: 60 }))

const amountsSchema = z.strictObject({ from: amount('From'), to: amount('To') })

const NUMBERS = ['Int', 'BigInt', 'Float', 'Decimal']

/** A whole column compares with no fraction, and with nothing past its own range. */
const between = (
  type: string,
  { from, to }: z.output<typeof amountsSchema>
): object => {
  const limit = type === 'Int' ? 2n ** 31n : 2n ** 63n
  const [least, most] = [from, to].map((text, isEnd) => {
    if (!text || type === 'Decimal') return text ?? undefined
    if (type === 'Float') return Number(text)
    const [whole, fraction = ''] = text.split('.')
    const roundsAway =
      /[1-9]/.test(fraction) && text.startsWith('-') === Boolean(isEnd)
    return BigInt(whole) + (roundsAway ? (isEnd ? -1n : 1n) : 0n)
  })
  if (type === 'Float' || type === 'Decimal') return { gte: least, lte: most }
  const [low, high] = [least ?? -limit, most ?? limit] as bigint[]
  if (low >= limit || high < -limit) return { in: [] }
  const own = type === 'Int' ? Number : BigInt
  return {
    gte: own(low < -limit ? -limit : low),
    lte: own(high < limit ? high : limit - 1n),
  }
}

/** `{ is }` finds one key, `{ from, to }` numbers, and `{ from, before }` a span of time. */
const comparison = (table: Table, name: string, given: Row): object => {
  const type = typeOf(table, name) ?? ''
  if ('is' in given)
    return readKey(table, [name], String(given.is)) ?? { [name]: { in: [] } }
  if (NUMBERS.includes(type)) {
    const schema = z.object({ filter: z.object({ [name]: amountsSchema }) })
    const { filter } = validateWithZod({ filter: { [name]: given } }, schema)
    return { [name]: between(type, filter[name]) }
  }
  const schema = z.object({ filter: z.object({ [name]: rangeSchema }) })
  const { from, before } = validateWithZod(
    { filter: { [name]: given } },
    schema
  ).filter[name]
  return { [name]: { gte: from ?? undefined, lt: before ?? undefined } }
}

export const listQueryWith =
  (matching: Matching) =>
  (args: unknown, table: Table, options: Options): ListQuery => {
    const { schema, orderBy = [{ id: 'desc' }] } = options
    const { limit, offset, search, sort, filter } = validateWithZod(
      args,
      argsSchema
    )
    const { sortable, filterable } = listedFields(schema, options.outputs)
    const isColumn = (name: string): boolean =>
      !['Json', undefined].includes(typeOf(table, name))

    const filters = Object.entries(filter ?? {}).flatMap(([name, value]) => {
      const types =
        isRecord(value) && 'is' in value
          ? ['Int', 'BigInt', 'String']
          : ['DateTime', ...NUMBERS]
      if (
        isRecord(value) &&
        sortable.has(name) &&
        types.includes(typeOf(table, name) ?? '')
      )
        return comparison(table, name, value)
      const rule = isColumn(name) && filterable.get(name)
      if (!rule)
        return refuse(
          'filter',
          phrase('Filter must be by: {names}', {
            names: [...filterable.keys()].filter(isColumn).join(', '),
          })
        )
      if (value === null) return []
      return validateWithZod(
        { filter: { [name]: value } },
        z.object({ filter: z.object({ [name]: rule }) })
      ).filter
    })

    const by = sort?.replace(/^-/, '')
    if (by !== undefined && !(sortable.has(by) && isColumn(by))) {
      refuse(
        'sort',
        oneOfMessage(phrase('Sort'), [...sortable.keys()].filter(isColumn))
      )
    }
    const direction = by === sort ? 'asc' : 'desc'
    const rule = by && sortable.get(by)
    // The databases disagree on where no value goes.
    const order =
      rule && fieldInfo(rule).nullable
        ? { sort: direction, nulls: 'last' }
        : direction

    return {
      where: {
        AND: [
          options.where ?? {},
          options.search ? matching(search, options.search) : {},
          ...filters,
        ],
      },
      orderBy: [...(by ? [{ [by]: order }] : []), ...orderBy],
      take: limit,
      skip: offset,
    } as ListQuery
  }
