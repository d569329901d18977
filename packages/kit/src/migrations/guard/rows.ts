import { quote, type Connection, type Row, type SqlTable } from '../connection'

const SHOWN = 5
const LONGEST_VALUE = 40

export const keysOf = ({ columns }: SqlTable): string[] =>
  columns.filter(({ isKey }) => isKey).map(({ name }) => name)

/** The columns that name a row, and then `more`. */
export const withKeys = (table: SqlTable, ...more: string[]): string =>
  [...new Set([...keysOf(table), ...more])].map(quote).join(', ') || '*'

const shown = (value: unknown): string =>
  typeof value === 'string'
    ? JSON.stringify(value.slice(0, LONGEST_VALUE))
    : String(value)

/** The first of these rows as indented lines. */
export const listed = (rows: Row[]): string =>
  rows
    .slice(0, SHOWN + 1)
    .map((row, index) =>
      index === SHOWN
        ? '\n    and more'
        : `\n    ${Object.entries(row)
            .map(([name, value]) => `${name} ${shown(value)}`)
            .join(', ')}`
    )
    .join('')

/** The first rows of a query as indented lines, or "" if it has none. */
export const firstRows = async (
  connection: Connection,
  query: string
): Promise<string> =>
  listed(await connection.all(`${query} LIMIT ${SHOWN + 1}`))
