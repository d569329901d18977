// Workarounds for Prisma's WASM schema engine. They apply to the CLI only.

import { PrismaBetterSQLite3 } from '@prisma/adapter-better-sqlite3'
import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils'

import { sqlitePath } from '../database/url'
import { SEARCH_PREFIX } from '../datamodel/searchIndex'

/** The engine leaves timers of 10 s and 60 s behind, which keep a finished command alive. */
export const releaseEngineTimers = (): void => {
  const original = globalThis.setTimeout
  globalThis.setTimeout = Object.assign(
    (...args: Parameters<typeof original>) => {
      const timer = original(...args)
      return [10_000, 60_000].includes(Number(args[1])) ? timer.unref() : timer
    },
    original
  ) as typeof original
}

/** The engine writes a Json column's default for SQLite without quotes. */
export const quoteJsonDefaults = (sql: string): string =>
  sql.replace(
    /( JSONB(?: NOT NULL)? DEFAULT )(?!')(.*?)([,;]?)$/gm,
    (_line, before: string, json: string, after: string) =>
      `${before}'${json.replace(/'/g, "\'\'")}'${after}`
  )

export class SqliteMigrationAdapter extends PrismaBetterSQLite3 {
  constructor(url: string) {
    super({ url: sqlitePath(url) })
  }

  /** `db push` runs the engine's SQL as it is written. The search's tables would pass for drift. */
  async connect(): Promise<SqlDriverAdapter> {
    const adapter = await super.connect()
    const execute = adapter.executeRaw.bind(adapter)
    adapter.executeRaw = (query) =>
      execute({ ...query, sql: quoteJsonDefaults(query.sql) })
    const ask = adapter.queryRaw.bind(adapter)
    adapter.queryRaw = async (query) => {
      const result = await ask(query)
      const rows = query.sql.includes('sqlite_master')
        ? result.rows.filter(
            ([name]) => !String(name).startsWith(SEARCH_PREFIX)
          )
        : result.rows
      return { ...result, rows }
    }
    return adapter
  }

  /**
   * The engine sends the shadow database a whole migration through
   * `executeRaw`, which runs one statement. The rest would look like drift.
   */
  async connectToShadowDb(): Promise<SqlDriverAdapter> {
    const shadow = await super.connectToShadowDb()
    const executeOne = shadow.executeRaw.bind(shadow)
    shadow.executeRaw = (query) =>
      query.args.length > 0
        ? executeOne(query)
        : shadow.executeScript(query.sql).then(() => 0)
    return shadow
  }
}
