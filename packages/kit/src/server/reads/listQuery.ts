import * as z from 'zod'

import {
  dateTime,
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

/** `{ is }` finds one key, and `{ from, before }` a span of time. */
const comparison = (table: Table, name: string, given: Row): object => {
  if ('is' in given)
    return readKey(table, [name], String(given.is)) ?? { [name]: { in: [] } }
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
    const { sortable, filterable } = listedFields(schema)
    const isColumn = (name: string): boolean =>
      !['Json', undefined].includes(typeOf(table, name))

    const filters = Object.entries(filter ?? {}).flatMap(([name, value]) => {
      const types =
        isRecord(value) && 'is' in value
          ? ['Int', 'BigInt', 'String']
          : ['DateTime']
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
