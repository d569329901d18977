// What statements do to rows on SQLite, seen through temporary triggers.
//
// Foreign keys are off during a migration, or a table's rebuild would empty its
// children, and they cannot be switched inside a transaction. So their actions are done here.

import type { Database } from 'better-sqlite3'

import { quote } from '../connection'

type Event = 'INSERT' | 'UPDATE' | 'DELETE'

export interface ForeignKey {
  id: bigint
  child: string
  parent: string
  from: string[]
  to: string[]
  DELETE: string
  UPDATE: string
}

export const foreignKeysOf = (database: Database): ForeignKey[] =>
  database
    .prepare(
      `SELECT k.id, t.name AS child, coalesce(p.name, k."table") AS parent, k.on_delete AS "DELETE", k.on_update AS "UPDATE",
         json_group_array(k."from") AS "from",
         json_group_array(coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1))) AS "to"
       FROM main.sqlite_master t JOIN pragma_foreign_key_list(t.name) k
         LEFT JOIN main.sqlite_master p ON p.type = 'table' AND p.name = k."table" COLLATE NOCASE
       WHERE t.type = 'table' GROUP BY t.name, k.id`
    )
    .all()
    .map(Object)
    .map((key) => ({
      ...key,
      from: JSON.parse(key.from),
      to: JSON.parse(key.to),
    }))

/** SQL that does to a key's children what it says, for the parents in `log`. */
const actionOf = (
  database: Database,
  key: ForeignKey,
  { event, log }: { event: 'UPDATE' | 'DELETE'; log: string }
): string => {
  const child = `main.${quote(key.child)}`
  const own = key.from.map((name) => `${quote(key.child)}.${quote(name)}`)
  const [old, next] = ['o', 'n'].map((side) =>
    key.from.map((_, index) => `${log}.${side}${index}`)
  )
  const where = `WHERE (${own}) IN (SELECT ${old} FROM ${log})`
  const set = `UPDATE ${child} SET (${key.from.map(quote)}) =`
  if (key[event] === 'CASCADE') {
    return event === 'DELETE'
      ? `DELETE FROM ${child} ${where}`
      : `${set} (${next}) FROM ${log} WHERE (${own}) = (${old})`
  }
  const fallback = database
    .prepare('SELECT dflt_value FROM pragma_table_info(?) WHERE name = ?')
    .pluck()
  const values = key.from.map(
    (name) =>
      (key[event] === 'SET DEFAULT' && fallback.get(key.child, name)) || 'NULL'
  )
  return `${set} (${values}) ${where}`
}

/** Starts to watch every table. `onChange` hears of each updated or deleted row, and may throw. */
export const watchRows = (database: Database, onChange: () => void) => {
  const tables = database
    .prepare(
      "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT GLOB 'sqlite_*'"
    )
    .pluck()
    .all() as string[]
  const count = (table: string): number =>
    Number(
      database
        .prepare(`SELECT count(*) FROM main.${quote(table)}`)
        .pluck()
        .get()
    )
  /** How many rows each table should have. */
  const expected = tables.map(count)
  let changes = 0
  const made: string[] = []
  const trigger = (on: string, body: string): void => {
    const name = `guard_${made.length}`
    made.push(`TRIGGER ${name}`)
    database.exec(`CREATE TEMP TRIGGER ${name} AFTER ${on} BEGIN ${body}; END`)
  }

  // With it on, a row that REPLACE removes would count as deleted.
  database.pragma('recursive_triggers = OFF')
  database.function('guard_saw', (table: unknown, gain: unknown) => {
    if (Number(gain) < 1) {
      onChange()
      changes++
    }
    expected[Number(table)] += Number(gain)
    return null
  })
  const gains: Record<Event, number> = { INSERT: 1, UPDATE: 0, DELETE: -1 }
  for (const [index, table] of tables.entries()) {
    for (const [event, gain] of Object.entries(gains))
      trigger(
        `${event} ON main.${quote(table)}`,
        `SELECT guard_saw(${index}, ${gain})`
      )
  }

  const actions = foreignKeysOf(database)
    .filter(({ parent }) => tables.includes(parent))
    .flatMap((key) =>
      (['DELETE', 'UPDATE'] as const)
        .filter((event) => /CASCADE|SET/.test(key[event]))
        .map((event) => {
          const log = `guard_${made.length}`
          const [old, next] = ['old', event === 'UPDATE' ? 'new' : 'old'].map(
            (row) => key.to.map((name) => `${row}.${quote(name)}`)
          )
          const columns = ['o', 'n'].map((side) =>
            key.to.map((_, index) => side + index)
          )
          made.push(`TABLE ${log}`)
          database.exec(`CREATE TEMP TABLE ${log} (${columns})`)
          const when =
            event === 'UPDATE' ? `WHEN (${old}) IS NOT (${next})` : ''
          trigger(
            `${event} ON main.${quote(key.parent)} ${when}`,
            `INSERT INTO ${log} VALUES (${old}, ${next})`
          )
          return { log, sql: actionOf(database, key, { event, log }) }
        })
    )

  return {
    /** Runs a statement, and with `cascades` what the foreign keys then ask for. If it throws, it has not counted. */
    run(statement: string, { cascades }: { cascades: boolean }): void {
      const before = [...expected]
      changes = 0
      try {
        database.exec(statement)
      } catch (error) {
        expected.splice(0, Infinity, ...before)
        throw error
      }
      while (changes > 0) {
        changes = 0
        for (const { log, sql } of actions) {
          const last = database
            .prepare(`SELECT max(rowid) FROM ${log}`)
            .pluck()
            .get()
          if (last === null) continue
          if (cascades) database.exec(sql)
          database.prepare(`DELETE FROM ${log} WHERE rowid <= ?`).run(last)
        }
      }
    },

    /** Stops, and gives the tables that have lost rows to REPLACE. */
    stop(): string[] {
      for (const each of made.reverse()) database.exec(`DROP ${each}`)
      return tables.filter((table, index) => count(table) < expected[index])
    },
  }
}
