// What a table's rebuild on SQLite would take with it.

import type { Database } from 'better-sqlite3'

import { propertiesOf, thrown } from '../../rules/unknown'
import { quote, type Connection } from '../connection'

import { listed } from './rows'
import { foreignKeysOf } from './sqliteRows'

/** A rebuilt table counts on from its highest row. The result puts each counter back. */
export const keepCounters = async (
  connection: Connection
): Promise<() => Promise<void>> => {
  const [exists] = await connection.all(
    "SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'"
  )
  const counters = exists
    ? await connection.all('SELECT name, seq FROM sqlite_sequence')
    : []

  return async () => {
    for (const { name, seq } of counters) {
      const [now] = await connection.all(
        'DELETE FROM sqlite_sequence WHERE name = $1 RETURNING seq',
        [name]
      )
      await connection.all(
        `INSERT INTO sqlite_sequence SELECT name, max($1, $2) FROM sqlite_master
         WHERE name = $3 AND sql LIKE '%AUTOINCREMENT%'`,
        [seq, now?.seq ?? 0n, name]
      )
    }
  }
}

/** Creates the triggers again that went with a table which is still there. Gives those that no longer fit it. */
export const restoreTriggers = async (
  connection: Connection,
  triggers: Record<string, { table: string; sql: string }>
): Promise<string[]> => {
  const tables = await connection.tables()
  for (const [name, trigger] of Object.entries(triggers)) {
    const table = tables.find(
      (each) => each.name.toLowerCase() === trigger.table.toLowerCase()
    )
    const [again] = await connection.all(
      "SELECT 1 FROM sqlite_master WHERE type = 'trigger' AND name = $1",
      [name]
    )
    if (!table || again) continue
    const own = quote(table.name)
    const all = table.columns.map((column) => `${quote(column.name)} = NULL`)
    try {
      await connection.exec(trigger.sql)
      // SQLite looks at a trigger's body only when a statement could fire it.
      for (const sql of [
        `INSERT INTO ${own} DEFAULT VALUES`,
        `UPDATE ${own} SET ${all}`,
        `DELETE FROM ${own}`,
      ])
        connection.sqlite?.prepare(sql)
    } catch (error) {
      return [
        `The trigger ${name} no longer fits ${table.name}: ${thrown(error).message}`,
      ]
    }
  }
  return []
}

/** The rows whose parents do not exist, each with a text that a rebuild leaves as it is. */
const orphansIn = (database: Database) => {
  const keys = foreignKeysOf(database)
  return database
    .prepare('SELECT "table", rowid, fkid FROM pragma_foreign_key_check')
    .all()
    .map(Object)
    .map(({ table, rowid, fkid }) => {
      const { parent = '', from = [] } =
        keys.find(({ child, id }) => child === table && id === fkid) ?? {}
      const values: object =
        rowid === null
          ? {}
          : propertiesOf(
              database
                .prepare(
                  `SELECT ${from.map(quote)} FROM ${quote(table)} WHERE rowid = ?`
                )
                .get(rowid)
            )
      return {
        text: [parent, ...Object.values(values)].join('\0'),
        row: { table, row: rowid, ...values, lacks: parent },
      }
    })
}

/** The result names the rows that have lost their parents since, and passes over those that had none before. */
export const watchReferences = (database: Database): (() => string[]) => {
  const old = new Map<string, number>()
  for (const { text } of orphansIn(database))
    old.set(text, (old.get(text) ?? 0) + 1)

  return () => {
    const rows = orphansIn(database)
      .filter(
        ({ text }) =>
          Number(old.set(text, (old.get(text) ?? 0) - 1).get(text)) < 0
      )
      .map(({ row }) => row)
    return rows.length > 0
      ? [`These would refer to rows that do not exist:${listed(rows)}`]
      : []
  }
}
