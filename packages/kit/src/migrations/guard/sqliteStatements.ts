// SQLite's own parser says where a statement ends, and its program what kind it is.

import type { Database } from 'better-sqlite3'

import { propertiesOf } from '../../rules/unknown'

/** Whether it is no statement, or more than one. The driver throws a RangeError for both. */
const isNotOne = (database: Database, sql: string): boolean => {
  try {
    database.prepare(sql)
    return false
  } catch (error) {
    return propertiesOf(error).name === 'RangeError'
  }
}

/** Whether text is nothing but comments, semicolons and space. */
export const isTrivia = (database: Database, sql: string): boolean =>
  isNotOne(database, sql) && !isNotOne(database, `SELECT 1; ${sql.trimStart()}`)

/**
 * The statement that starts at `from`. What it names must exist, so ask just before
 * running it. One that is wrong takes the rest with it, and fails when it is prepared.
 */
export const statementAt = (
  database: Database,
  sql: string,
  from: number
): string => {
  // Only after a semicolon that ends a statement can another begin.
  for (let end = from; (end = sql.indexOf(';', end) + 1); ) {
    const text = sql.slice(from, end)
    const longer = `${text} SELECT 1`
    if (isNotOne(database, longer) && !isTrivia(database, longer)) return text
  }
  return sql.slice(from)
}

export type Kind = 'beginOrCommit' | 'rollback' | 'schema' | 'rows' | 'reading'

export const kindOf = (database: Database, statement: string): Kind => {
  const { readonly } = database.prepare(statement)
  const program = database
    .prepare(`EXPLAIN ${statement.replace(/^[\s;]+/, '')}`)
    .all() as {
    opcode: string
    p2: bigint
  }[]
  const step = (name: string) => program.find(({ opcode }) => opcode === name)

  if (step('Savepoint') || step('AutoCommit')?.p2) return 'rollback'
  if (step('AutoCommit')) return 'beginOrCommit'
  if (step('SetCookie')) return 'schema'
  return readonly ? 'reading' : 'rows'
}
