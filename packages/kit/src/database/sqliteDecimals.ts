// SQLite adds decimals as floats, and Prisma's adapter takes a computed column for whole
// numbers if its first row is one. So a Decimal's sums leave SQLite as text.

import type { SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils'
import type { Database } from 'better-sqlite3'

import { generatedPrisma } from './generated'

/** As Prisma writes them: SUM(`main`.`Payment`.`amount`) AS `_sum$amount`. */
const AGGREGATE =
  /\b(SUM|AVG|MIN|MAX)\(((?:`[^`]+`\.)*`([^`]+)`)\)(?: AS `([^`]+)`)?/g
const TABLE = /FROM `main`\.`([^`]+)`/

/** PostgreSQL's average has about as many. */
const DIGITS = 40

/** `list` is a column's values, or its least or greatest. SQLite may write a float with more digits than it was given. */
const figureOf = (verb: string, list: unknown): string | null => {
  if (list === null) return null
  const Decimal = generatedPrisma().Decimal.clone({ precision: DIGITS })
  const values = String(list).split(',')
  const sum = values.reduce(
    (all, each) => all.plus(/^-?\d+$/.test(each) ? each : String(Number(each))),
    new Decimal(0)
  )
  return (verb === 'AVG' ? sum.dividedBy(values.length) : sum).toFixed()
}

/** Runs a query with its aggregates of Decimal columns made exact. */
export const withExactDecimals = async (
  database: Database,
  query: SqlQuery,
  run: (query: SqlQuery) => Promise<SqlResultSet>
): Promise<SqlResultSet> => {
  const verbs = new Map<string, string>()
  const sql = query.sql.replace(AGGREGATE, (all, verb, column, name, alias) => {
    const isDecimal = database
      .prepare(
        `SELECT 1 FROM pragma_table_info(?) WHERE name = ? AND type LIKE 'DECIMAL%'`
      )
      .get(TABLE.exec(query.sql)?.[1] ?? '', name)
    if (!isDecimal) return all
    // In a HAVING or an ORDER BY, where 15 digits drop the noise of adding.
    if (!alias)
      return `CAST(iif(typeof(${all}) = 'real', printf('%.15g', ${all}), ${all}) AS NUMERIC)`
    verbs.set(alias, verb)
    const text = ['SUM', 'AVG'].includes(verb)
      ? `group_concat(${column})`
      : `CAST(${verb}(${column}) AS TEXT)`
    return `${text} AS \`${alias}\``
  })

  const result = await run(sql === query.sql ? query : { ...query, sql })
  for (const [alias, verb] of verbs) {
    const place = result.columnNames.indexOf(alias)
    for (const row of result.rows) row[place] = figureOf(verb, row[place])
  }
  return result
}
