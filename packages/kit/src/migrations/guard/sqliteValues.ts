// SQLite stores anything in any column, so what PostgreSQL would refuse or convert is done here.

import { quote, type Connection, type SqlTable } from '../connection'

import { firstRows, withKeys } from './rows'
import type { Stored } from './script'

/** SQL for a date in the one form that Prisma writes, and so can compare. */
export const asPrismaWritesIt = (column: string): string =>
  `CASE WHEN typeof(${column}) = 'integer'
     THEN strftime('%Y-%m-%dT%H:%M:%f+00:00', ${column} / 1000.0, 'unixepoch')
     ELSE strftime('%Y-%m-%dT%H:%M:%f+00:00', ${column}) END`

/** SQLite would take 30 February for 2 March. */
const isDate = (column: string): string =>
  `coalesce(typeof(${column}) = 'text' AND date(substr(${column}, 1, 10), '+0 days') = substr(${column}, 1, 10)
     AND datetime(${column}) NOTNULL, 0)`

/** The same, where that loses nothing. Otherwise the value as it is. */
export const asExactDate = (column: string): string => {
  const finer = ['', '0', '00'].map(
    (zeros) => `${column} GLOB '*.[0-9][0-9][0-9]${zeros}[1-9]*'`
  )
  return `CASE WHEN ${isDate(column)} AND NOT (${finer.join(' OR ')})
    THEN ${asPrismaWritesIt(column)} ELSE ${column} END`
}

/** Other names that Prisma's adapter reads in the same way. */
const KINDS = Object.entries({
  INTEGER: /^(TINY|SMALL|MEDIUM)?INT2?$/,
  BIGINT: /^INT8$/,
  REAL: /^(FLOAT|DOUBLE|NUMERIC)/,
  DECIMAL: /^DECIMAL/,
  DATETIME: /^TIMESTAMP$/,
  TEXT: /CHAR|CLOB/,
})

/** A declared type, by the name that Prisma's own migrations use. */
export const kindOfType = (type: string): string =>
  KINDS.find(([, names]) => names.test(type))?.[0] ?? type

const NUMBER = (column: string): string =>
  `typeof(${column}) IN ('integer', 'real')`

/** By declared type: SQL that is true of a value that Prisma reads as it is stored. */
const READABLE: Record<string, ((column: string) => string) | undefined> = {
  INTEGER: (column) =>
    `typeof(${column}) = 'integer' AND abs(${column} + 0.5) < 2147483648`,
  BIGINT: (column) => `typeof(${column}) = 'integer'`,
  REAL: NUMBER,
  DECIMAL: NUMBER,
  BOOLEAN: (column) => `${column} IN (0, 1)`,
  DATETIME: (column) => isDate(column),
  JSONB: (column) => `json_valid(${column})`,
  TEXT: (column) => `typeof(${column}) = 'text'`,
  BLOB: (column) => `typeof(${column}) = 'blob'`,
}

/** The columns that a migration has added or given another type. One that it has only renamed is neither. */
const retyped = (before: Stored[], now: Stored[]) =>
  now.flatMap((table) =>
    table.columns
      .filter(({ id, name, type }) =>
        before.every((old) =>
          old.columns.every(
            (each) =>
              each.id !== id &&
              !(
                old.name === table.name &&
                each.name === name &&
                each.type === type
              )
          )
        )
      )
      .map((column) => ({ table, column }))
  )

/** Rounds fractions in columns that became whole, as PostgreSQL does: a half goes to even. */
export const roundFractions = async (
  connection: Connection,
  [before, now]: Stored[][]
): Promise<void> => {
  for (const { table, column } of retyped(before, now)) {
    if (!['INTEGER', 'BIGINT'].includes(kindOfType(column.type))) continue
    const value = quote(column.name)
    await connection.exec(
      `UPDATE ${quote(table.name)}
       SET ${value} = CASE WHEN abs(${value} - round(${value})) = 0.5 THEN 2 * round(${value} / 2) ELSE round(${value}) END
       WHERE typeof(${value}) = 'real'`
    )
  }
}

const misfitsIn = (
  table: SqlTable,
  { name, type }: SqlTable['columns'][number]
): string => {
  const fits = READABLE[kindOfType(type)]?.(quote(name)) ?? 'true'
  return `FROM ${quote(table.name)} WHERE ${quote(name)} NOTNULL AND NOT (${fits})`
}

/** The result names the values that a migration has left unreadable since, and passes over those that were so before. */
export const watchValues = async (
  connection: Connection,
  before: Stored[]
): Promise<(now: Stored[]) => Promise<string[]>> => {
  const countIn = async (misfits: string): Promise<number> =>
    Number((await connection.all(`SELECT count(*) AS n ${misfits}`))[0].n)
  // By id for a rename, and by name and type for a rebuild.
  const old = new Map<string, number>()
  for (const table of before) {
    for (const column of table.columns) {
      const misfits = misfitsIn(table, column)
      const count = await countIn(misfits)
      old.set(column.id, count).set(misfits, count)
    }
  }

  return async (now) => {
    const problems: string[] = []
    for (const table of now) {
      for (const column of table.columns) {
        const misfits = misfitsIn(table, column)
        const allowed = old.get(column.id) ?? old.get(misfits) ?? 0
        if ((await countIn(misfits)) <= allowed) continue
        const rows = await firstRows(
          connection,
          `SELECT ${withKeys(table, column.name)} ${misfits}`
        )
        problems.push(
          `${table.name}.${column.name} is no ${column.type} in:${rows}`
        )
      }
    }
    return problems
  }
}

/**
 * A default fills old rows with a date in another form, which would sort before new ones of its
 * day. A number is a date only in a column that already held dates, where Prisma's native engine wrote it.
 */
export const unifyDates = async (
  connection: Connection,
  [before, now]: Stored[][]
): Promise<void> => {
  const others = retyped(before, now)
  for (const table of now) {
    for (const { name } of table.columns.filter(
      ({ type }) => type === 'DATETIME'
    )) {
      const value = quote(name)
      const isOld = !others.some(
        (each) => each.table.name === table.name && each.column.name === name
      )
      await connection.exec(
        `UPDATE ${quote(table.name)} SET ${value} = ${asPrismaWritesIt(value)}
         WHERE ${value} NOT GLOB '????-??-??T??:??:??.???+00:00' AND ${asPrismaWritesIt(value)} NOTNULL
           AND (${isDate(value)} OR (${isOld} AND typeof(${value}) = 'integer'))`
      )
    }
  }
}
