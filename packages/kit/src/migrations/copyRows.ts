// In plain SQL, since Prisma's client cannot see an ignored column or a
// many-to-many table, nor tell a JSON null from no value.

import type { Database } from 'better-sqlite3'

import { quote, type Connection, type SqlTable } from './connection'
import { asPrismaWritesIt } from './guard/sqliteValues'

// PostgreSQL takes 65,535 parameters in one statement.
const VALUES_PER_BATCH = 20_000

const copyTable = async (
  from: Database,
  to: Connection,
  { name, columns }: SqlTable
): Promise<number> => {
  const read = columns.map(({ name, type }) =>
    type === 'DATETIME'
      ? `coalesce(${asPrismaWritesIt(quote(name))}, ${quote(name)})`
      : quote(name)
  )
  let [batch, count]: [unknown[][], number] = [[], 0]
  const flush = async (): Promise<void> => {
    let place = 0
    const rows = batch.map((row) => `(${row.map(() => `$${++place}`)})`)
    if (rows.length === 0) return
    await to.all(
      `INSERT INTO ${quote(name)} (${columns.map((each) => quote(each.name))}) VALUES ${rows}`,
      batch.flat()
    )
    count += batch.length
    batch = []
  }

  for (const row of from
    .prepare(`SELECT ${read} FROM ${quote(name)}`)
    .raw()
    .iterate()) {
    if (batch.push(row as unknown[]) * columns.length >= VALUES_PER_BATCH)
      await flush()
  }
  await flush()
  return count
}

/** Makes PostgreSQL check the foreign keys at the end, so that rows can come in any order. */
const setForeignKeys = async (to: Connection, mode: string): Promise<void> => {
  const keys = await to.all(`
    SELECT format('ALTER TABLE %s ALTER CONSTRAINT %I', conrelid::regclass, conname) AS sql
    FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`)
  for (const { sql } of keys) await to.exec(`${sql} ${mode}`)
}

/** Moves each counter to where SQLite's stands, so that no id is ever used twice. */
const copyCounters = async (
  from: Connection,
  to: Connection
): Promise<void> => {
  if (
    !(
      await from.all(
        "SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'"
      )
    )[0]
  )
    return
  const counters = await from.all(
    'SELECT s.name, c.name AS key, seq FROM sqlite_sequence s, pragma_table_info(s.name) c WHERE seq > 0 AND c.pk'
  )
  for (const { name, key, seq } of counters) {
    await to.all('SELECT setval(pg_get_serial_sequence($1, $2), $3)', [
      quote(String(name)),
      key,
      seq,
    ])
  }
}

/** Copies every table in one transaction, and gives their numbers of rows. */
export const copyRows = async (
  from: Connection,
  to: Connection
): Promise<[string, number][]> => {
  await Promise.all([from.exec('BEGIN'), to.exec('BEGIN')])
  const [tables, targets] = await Promise.all([from.tables(), to.tables()])

  for (const { name, columns } of tables) {
    const target = targets.find((each) => each.name === name)
    const lacking = columns.find(
      (column) => !target?.columns.some((each) => each.name === column.name)
    )
    if (lacking) throw new Error(`PostgreSQL has no ${name}.${lacking.name}`)
    if ((await to.all(`SELECT 1 FROM ${quote(name)} LIMIT 1`))[0]) {
      throw new Error(`${name} has rows in PostgreSQL already`)
    }
  }

  const counts: [string, number][] = []
  await setForeignKeys(to, 'DEFERRABLE INITIALLY DEFERRED')
  for (const table of tables) {
    const count = await copyTable(from.sqlite as Database, to, table).catch(
      (error: Error) => {
        throw new Error(`${table.name}: ${error.message}`)
      }
    )
    counts.push([table.name, count])
  }
  await to.exec('SET CONSTRAINTS ALL IMMEDIATE')
  await setForeignKeys(to, 'NOT DEFERRABLE')
  await copyCounters(from, to)
  await to.exec('COMMIT')
  return counts
}
