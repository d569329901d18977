import type { SqlQuery } from '@prisma/driver-adapter-utils'

const WHOLE_TABLE =
  /^(SELECT COUNT\(\*\) AS `[^`]+`) FROM \(SELECT [^()]+ FROM (`main`\.`[^`]+`) WHERE 1=1 LIMIT \? OFFSET \?\) AS `sub`$/

/**
 * Prisma counts through a subquery, which makes SQLite visit every row. A bare
 * COUNT(*) adds up the pages of an index instead.
 */
export const withQuickCount = (query: SqlQuery): SqlQuery => {
  const [, select, table] = WHOLE_TABLE.exec(query.sql) ?? []
  return table && query.args.join() === '-1,0'
    ? { sql: `${select} FROM ${table}`, args: [], argTypes: [] }
    : query
}
