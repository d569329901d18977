import { PrismaBetterSQLite3 } from '@prisma/adapter-better-sqlite3'
import type {
  SqlDriverAdapter,
  SqlQuery,
  SqlQueryable,
} from '@prisma/driver-adapter-utils'
import type { Database } from 'better-sqlite3'

import { currentWrites, isRead } from './requestWrites'
import { withShortChains } from './sqliteChains'
import { withQuickCount } from './sqliteCount'
import { rethrowWithNumericCode } from './sqliteErrorCodes'
import { GroupCommit } from './sqliteGroupCommit'
import { withUnicodeLike } from './sqliteLike'
import { ConnectionLock } from './sqliteLock'
import { Searcher } from './sqliteSearcher'
import { transactionOn } from './transaction'
import { sqlitePath, urlNumber } from './url'

// SQLite's own wait blocks the whole process, so ConnectionLock does the rest.
const BUSY_TIMEOUT_MS = 5

const tuned = (query: SqlQuery): SqlQuery =>
  withUnicodeLike(withQuickCount(withShortChains(query)))

/** Prisma's better-sqlite3 adapter, made safe for concurrent requests. */
export class SqliteAdapter extends PrismaBetterSQLite3 {
  /** Tells the kit that it knows how values are stored here. */
  readonly takesBulkUpdates = true

  constructor(private url: string) {
    super({ url: sqlitePath(url), timeout: BUSY_TIMEOUT_MS })
  }

  async connect(): Promise<SqlDriverAdapter> {
    const base = await super.connect()
    const database = (base as SqlDriverAdapter & { client: Database }).client
    const lock = new ConnectionLock(urlNumber(this.url, 'socket_timeout'))
    const searcher = new Searcher(sqlitePath(this.url))
    const group = new GroupCommit(database, lock)
    const run = <Result>(query: SqlQuery, work: () => Promise<Result>) => {
      if (isRead(query)) return lock.run(work)
      const writes = currentWrites()
      const gated = () => writes.commit(work)
      // Others, such as VACUUM, may not share a transaction.
      return /^(INSERT|UPDATE|DELETE) /.test(query.sql)
        ? group.write(gated)
        : lock.run(gated)
    }

    // A search takes long, and so may an open transaction, such as an import's.
    const goesAside = (query: SqlQuery): boolean =>
      isRead(query) && (transacting || query.sql.includes(' LIKE ?'))
    let transacting = false

    const connection: SqlQueryable = {
      provider: base.provider,
      adapterName: base.adapterName,
      queryRaw: (query) => base.queryRaw(tuned(query)),
      executeRaw: (query) => base.executeRaw(tuned(query)),
    }

    await lock.run(() =>
      base.executeScript('PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL')
    )

    return {
      ...connection,
      queryRaw: async (query) =>
        (goesAside(query) && (await searcher.search(tuned(query)))) ||
        run(query, () => connection.queryRaw(query)),
      executeRaw: (query) =>
        run(query, () => connection.executeRaw(query)).catch(
          rethrowWithNumericCode
        ),
      executeScript: (script) => lock.run(() => base.executeScript(script)),
      dispose: () =>
        searcher.close().then(() => lock.run(() => base.dispose())),

      // Prisma would assume the 999 of releases before 3.32.
      getConnectionInfo: () => ({
        maxBindValues: 32_766,
        supportsRelationJoins: false,
      }),

      async startTransaction() {
        const writes = currentWrites()
        // IMMEDIATE waits for other processes now; a read that later turns
        // into a write could only fail.
        const { release } = await lock.hold(() =>
          base.executeScript('BEGIN IMMEDIATE')
        )
        transacting = true
        return transactionOn(
          connection,
          async (statement) => {
            try {
              if (statement === 'COMMIT') await base.executeScript(statement)
            } finally {
              try {
                if (database.inTransaction) database.exec('ROLLBACK')
              } finally {
                transacting = false
                release()
              }
            }
          },
          writes
        )
      },
    }
  }
}
