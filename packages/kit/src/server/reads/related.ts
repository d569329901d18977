import chunk from 'lodash/chunk.js'
import groupBy from 'lodash/groupBy.js'

import type { RelatedRow } from '../../protocol/relatedRow'
import { listArgsSchema } from '../../rules'
import { oneOfMessage } from '../../rules/humanMessages'
import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { ZodValidationError } from '../errors'
import { addressOf, amongKeys, readKey } from '../prisma/keys'
import { findIn, typeOf, type Row, type Table } from '../prisma/table'
import { validateWithZod } from '../validation/validate'

import { findInHumanOrder } from './humanOrder'
import { filtersOn, labelIn } from './labels'
import type { Containing } from './search'

export type { RelatedRow }

export interface Options {
  /** The columns that name a row. */
  label: string[]
  /** The columns that the relation refers to; `id` by default. */
  key?: string[]
  /** The row's own key, where that is another. */
  address?: string[]
  /** The rows that may be seen. A function, since it may depend on the login. */
  where?: () => object
  /** By key: what tells rows of one name apart, where a person knows something better than that key. */
  tellApart?: (values: string[]) => Promise<Map<string, string>>
  /** Describes the rows that were found, where the label needs more than their own columns. */
  describeAll?: {
    columns: string[]
    run(rows: Row[], describe: (row: Row) => RelatedRow): Promise<RelatedRow[]>
  }
}

/** Whoever has more matches types on, and each key is another search. */
const MOST_MATCHES_SORTED = 200
const NAMES_TO_A_QUERY = 150
const MOST_NAMESAKES = 1000
/** Each is a search of its own. */
const MOST_INEXACT_NAMES = 200

const namesakesIn = (rows: RelatedRow[]): RelatedRow[] =>
  Object.values(groupBy(rows, ({ label }) => `=${label}`))
    .filter(({ length }) => length > 1)
    .flat()

/** Rows that would read the same are told apart by their marks, or else by their keys. */
export const distinct = (
  rows: RelatedRow[],
  marks?: Map<string, string>
): RelatedRow[] => {
  const namesakes = new Set(namesakesIn(rows))
  return rows.map((row) => {
    const mark = marks?.get(row.value) ?? `#${row.value}`
    return namesakes.has(row)
      ? { ...row, label: `${row.label} (${mark})` }
      : row
  })
}

export const relatedWith =
  (containing: Containing) => (table: Table, options: Options) => {
    const { label, key = ['id'], address = key, where = () => ({}) } = options
    const { describeAll } = options
    const columns = [...new Set([...label, ...key, ...address])].filter(
      (column) => column in table.fields
    )
    const select = Object.fromEntries(
      [...columns, ...(describeAll?.columns ?? [])].map((column) => [
        column,
        true,
      ])
    )
    const orderBy = columns.map((column) => ({ [column]: 'asc' }))

    const describe = (row: Row): RelatedRow => {
      const value = addressOf(...key.map((column) => row[column]))
      return {
        value,
        label: labelIn(table, row, { label, value }),
        address: addressOf(...address.map((column) => row[column])),
      }
    }
    const by = label.filter((column) => column in table.fields)
    const isText = by.some((column) => typeOf(table, column) === 'String')
    const find = async (
      filter: object,
      {
        isPage,
        most,
        ...page
      }: { isPage?: true; most?: number; take?: number; skip?: number } = {}
    ) => {
      const query = {
        where: { AND: [where(), filter] },
        select,
        orderBy,
        ...page,
      }
      const rows = await (isPage && isText
        ? findInHumanOrder(table, query, { key: address, by, most })
        : findIn(table, query))
      return describeAll?.run(rows, describe) ?? rows.map(describe)
    }
    const among = async (values: unknown[]): Promise<RelatedRow[]> => {
      const keys = values.flatMap<Row>(
        (value) => readKey(table, key, String(value)) ?? []
      )
      const found: RelatedRow[] = []
      for (const filter of amongKeys(keys)) found.push(...(await find(filter)))
      return found
    }

    const toldApart = async (rows: RelatedRow[]): Promise<RelatedRow[]> => {
      const values = namesakesIn(rows).map(({ value }) => value)
      return values.length > 0
        ? distinct(rows, await options.tellApart?.(values))
        : rows
    }

    const filters = filtersOn(table, containing, { label, key })

    /** The exact match first, then what starts with it, then the rest. */
    const search = async (
      text: string,
      take: number
    ): Promise<RelatedRow[]> => {
      const page = { take, isPage: true, most: MOST_MATCHES_SORTED } as const
      const rows = await find(filters.withWords(text), page)
      for (const filter of rows.length < take
        ? []
        : [filters.startingWith(text), filters.spanning(text)])
        rows.unshift(...(await find(filter, page)))
      const wanted = text.toLowerCase()
      const rankOf = ({ label: own }: RelatedRow): number =>
        Number(own.toLowerCase() !== wanted) +
        Number(!own.toLowerCase().startsWith(wanted))
      return [...new Map(rows.map((row) => [row.value, row])).values()]
        .sort((a, b) => rankOf(a) - rankOf(b))
        .slice(0, take)
    }

    const exactly = async (names: string[]): Promise<RelatedRow[]> => {
      const rows = await find(filters.exactly(names), { take: MOST_NAMESAKES })
      if (rows.length < MOST_NAMESAKES) return rows
      const halves =
        names.length > 1 ? chunk(names, Math.ceil(names.length / 2)) : []
      return (await Promise.all(halves.map(exactly))).flat()
    }

    /** Every row that has one of these names, in any case, and maybe others. */
    const named = async (names: string[]): Promise<RelatedRow[]> => {
      const rows: RelatedRow[] = []
      for (const part of chunk(names, NAMES_TO_A_QUERY))
        rows.push(...(await exactly(part)))
      const known = new Set(rows.map((row) => row.label))
      for (const name of names
        .filter((each) => !known.has(each))
        .slice(0, MOST_INEXACT_NAMES)) {
        const filter =
          label.length === 1 && isText
            ? filters.spanning(name)
            : filters.withWords(name)
        const found = await find(filter, { take: MOST_NAMESAKES })
        // Part of them could pass one row for the only one.
        if (found.length < MOST_NAMESAKES) rows.push(...found)
      }
      return [...new Map(rows.map((row) => [row.value, row])).values()]
    }

    return {
      /** For an `include` of one row, and of the rows of a list that may be seen. */
      one: { select } as { select: Record<string, true> },
      many: () =>
        ({ select, where: where(), orderBy }) as {
          select: Record<string, true>
        },
      /** A `where` for the rows that may be seen. */
      where,
      among,
      named,

      /** An included row, or a list of them, for the graph. */
      row: (row?: object | null): RelatedRow | null =>
        row ? describe(row as Row) : null,
      rows: (rows: object[]): RelatedRow[] =>
        distinct((rows as Row[]).map(describe)),
      /** What a form holds for those rows. */
      keys: (rows: object[]) =>
        rows.map((row) => propertiesOf(row)[key[0]]) as never[],

      /** A page of matches for a picker, and the chosen rows, which may be on no such page. */
      async options(args: {
        search?: string | null
        chosen?: string[] | null
      }): Promise<RelatedRow[]> {
        const { search: text, limit } = validateWithZod(args, listArgsSchema)
        const found = await (text
          ? search(text, limit)
          : find({}, { take: limit, isPage: true }))
        const others = (args.chosen ?? []).filter(
          (value) => !found.some((row) => row.value === value)
        )
        return toldApart([
          ...(others.length > 0 ? await among(others) : []),
          ...found,
        ])
      },

      /** A page of the rows that `filter` finds, such as a parent's children. */
      async page(
        filter: object,
        args: object
      ): Promise<{ rows: RelatedRow[]; count: number }> {
        const { limit, offset } = validateWithZod(args, listArgsSchema)
        return {
          rows: await toldApart(
            await find(filter, { take: limit, skip: offset, isPage: true })
          ),
          count: Number(
            await table.count({ where: { AND: [where(), filter] } })
          ),
        }
      },
    }
  }

export type Related = ReturnType<ReturnType<typeof relatedWith>>

export const noSuchField = (fields: string[]): Error =>
  new ZodValidationError([
    {
      field: 'field',
      message: oneOfMessage(phrase('Field'), fields),
      code: 'invalid_value',
    },
  ])
