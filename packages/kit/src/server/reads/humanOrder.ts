// Prisma cannot name a collation, and the databases' own differ. So text is sorted here.

import { currentLocale } from '../../rules'
import { addressOf, amongKeys } from '../prisma/keys'
import { findIn, type Row, type Table } from '../prisma/table'

/** A longer list is left to the database, which can use an index. */
export const MOST_SORTED = 10_000

export interface Ordering {
  /** The columns that find a row, and those to sort by. */
  key: string[]
  by: string[]
  isDescending?: boolean
  /** For a choice: its values in order. */
  ranks?: string[]
  /** In place of MOST_SORTED. */
  most?: number
}

/** `orderBy` settles ties. */
interface Query {
  where: object
  orderBy: object[]
  take?: number
  skip?: number
  select?: object
  include?: object
}

export const comparer = ({
  by,
  isDescending,
  ranks,
}: Omit<Ordering, 'key'>) => {
  const { compare } = new Intl.Collator(currentLocale() ?? 'en', {
    numeric: true,
  })
  const compareValues = (a: unknown, b: unknown): number => {
    // No value goes last, in either direction.
    if (a === null || b === null) return Number(a === null) - Number(b === null)
    const order =
      typeof a !== 'string' || typeof b !== 'string'
        ? Number(a) - Number(b)
        : (ranks ? ranks.indexOf(a) - ranks.indexOf(b) : 0) || compare(a, b)
    return isDescending ? -order : order
  }
  return (a: Row, b: Row): number =>
    by.reduce((order, name) => order || compareValues(a[name], b[name]), 0)
}

/** A page of rows, sorted as a person would: `Äpfel`, `apple`, `Item 2`, `Item 10`, `Zebra`. */
export const findInHumanOrder = async (
  table: Table,
  query: Query,
  ordering: Ordering
): Promise<Row[]> => {
  const { where, orderBy, skip = 0, take = MOST_SORTED, ...shape } = query
  const { key, by, most = MOST_SORTED } = ordering
  if (Number(await table.count({ where, take: most + 1 })) > most)
    return findIn(table, query)

  const all = await findIn(table, {
    where,
    orderBy: orderBy.filter((each) => !by.includes(Object.keys(each)[0])),
    select: Object.fromEntries([...key, ...by].map((name) => [name, true])),
    take: 2 * MOST_SORTED,
  })
  const page = all.sort(comparer(ordering)).slice(skip, skip + take)
  const textOf = (row: Row): string =>
    addressOf(...key.map((name) => row[name]))
  const rows = new Map<string, Row>()
  for (const among of amongKeys(
    page.map((row) => Object.fromEntries(key.map((name) => [name, row[name]])))
  ))
    for (const row of await findIn(table, {
      ...shape,
      where: { AND: [where, among] },
    }))
      rows.set(textOf(row), row)
  return page.flatMap<Row>((row) => rows.get(textOf(row)) ?? [])
}
