import { mkdirSync } from 'node:fs'
import path from 'node:path'

import Database from 'better-sqlite3'
import { Client } from 'pg'

import { connectionConfig } from '../database/postgresConfig'
import { isPostgres, sqlitePath } from '../database/url'
import { SEARCH_PREFIX } from '../datamodel/searchIndex'
import { thrown } from '../rules/unknown'
import { CommandError } from '../shell/command'
import { quote } from '../text/quote'

export type Row = Record<string, unknown>

export interface SqlTable {
  name: string
  columns: { name: string; type: string; isKey: boolean; isRequired: boolean }[]
}

/** Either database, in plain SQL, for work that Prisma's client cannot do. */
export interface Connection {
  /** Set on SQLite. */
  sqlite?: Database.Database
  exec(script: string): Promise<unknown>
  /** Parameters are $1, $2 and so on, each used once and in order. */
  all(sql: string, values?: unknown[]): Promise<Row[]>
  /** On PostgreSQL: has the open transaction wait so long for a lock, whatever a migration has set. */
  settle(lockWaitMs: number): Promise<unknown>
  /** The app's tables. */
  tables(): Promise<SqlTable[]>
  close(): Promise<unknown>
}

export { quote }

/** How long to wait for the running app to finish a write. */
export const LOCK_WAIT_MS = 15_000

const asTables = (rows: Row[]): SqlTable[] =>
  [...new Set(rows.map((row) => String(row.owner)))]
    .filter((name) => name !== '_prisma_migrations')
    .map((name) => ({
      name,
      columns: rows
        .filter((row) => row.owner === name)
        .map((row) => ({
          name: String(row.name),
          type: String(row.type),
          isKey: Boolean(Number(row.key)),
          isRequired: Boolean(Number(row.required)),
        })),
    }))

const toSqlite = (file: string): Connection => {
  mkdirSync(path.dirname(file), { recursive: true })
  const sqlite = new Database(file, { timeout: LOCK_WAIT_MS })
  sqlite.defaultSafeIntegers()
  const all: Connection['all'] = async (sql, values = []) => {
    const statement = sqlite.prepare(
      values.length > 0 ? sql.replace(/\$\d+/g, '?') : sql
    )
    if (statement.reader) return statement.all(values) as Row[]
    statement.run(values)
    return []
  }
  return {
    sqlite,
    all,
    exec: async (script) => sqlite.exec(script),
    settle: async () => undefined,
    close: async () => sqlite.close(),
    tables: () =>
      all(`SELECT t.name AS owner, c.name, upper(c.type) AS type, c.pk AS key, c."notnull" AS required
           FROM main.sqlite_master t, pragma_table_info(t.name, 'main') c
           WHERE t.type = 'table' AND t.name NOT GLOB 'sqlite_*' AND t.name NOT GLOB '${SEARCH_PREFIX}*' ORDER BY t.rowid, c.cid`).then(
        asTables
      ),
  }
}

const toPostgres = async (url: string): Promise<Connection> => {
  const client = new Client(await connectionConfig(url))
  await client.connect()
  // A lost connection also fails the statement that is running.
  client.on('error', () => undefined)
  const { searchParams } = new URL(url)
  // A role's own schema comes first in the usual path, and Prisma does not look there.
  const schema = client.escapeLiteral(
    quote(searchParams.get('schema') ?? 'public')
  )
  const settings = (scope: 'LOCAL' | 'SESSION', lockWaitMs: number): string =>
    `SET ${scope} lock_timeout = ${lockWaitMs}; SET ${scope} TIME ZONE 'UTC';
     SELECT set_config('search_path', ${schema} || ', ' || reset_val, ${scope === 'LOCAL'}) FROM pg_settings WHERE name = 'search_path'`
  await client.query(settings('SESSION', LOCK_WAIT_MS))
  const all: Connection['all'] = async (sql, values) =>
    (await client.query(sql, values)).rows
  return {
    all,
    exec: (script) => client.query(script),
    settle: (lockWaitMs) =>
      client.query(
        `RESET ALL; ${settings('SESSION', LOCK_WAIT_MS)}; ${settings('LOCAL', lockWaitMs)}`
      ),
    // PgBouncer would hand the settings on to the app.
    close: () =>
      client
        .query('ROLLBACK; RESET lock_timeout')
        .catch(() => undefined)
        .then(() => client.end()),
    tables: () =>
      all(`SELECT t.relname AS owner, c.attname AS name, format_type(c.atttypid, c.atttypmod) AS type, c.attnotnull AS required,
             EXISTS (SELECT FROM pg_index WHERE indrelid = t.oid AND indisprimary AND c.attnum = ANY (indkey)) AS key
           FROM pg_class t JOIN pg_attribute c ON c.attrelid = t.oid
           WHERE t.relnamespace = current_schema()::regnamespace AND t.relkind IN ('r', 'p')
             AND c.attnum > 0 AND NOT c.attisdropped
           ORDER BY t.oid, c.attnum`).then(asTables),
  }
}

/** Runs `work` on a connection of its own. */
export const withConnection = async <Result>(
  url: string,
  work: (connection: Connection) => Promise<Result>
): Promise<Result> => {
  let connection: Connection
  try {
    connection = isPostgres(url)
      ? await toPostgres(url)
      : toSqlite(sqlitePath(url))
  } catch (error) {
    const { message, code } = thrown(error)
    throw new CommandError(`The database cannot be opened: ${message || code}`)
  }
  return work(connection).finally(() => connection.close())
}
