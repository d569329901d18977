import { statSync } from 'node:fs'

import { PrismaBetterSQLite3 } from '@prisma/adapter-better-sqlite3'
import type {
  SqlDriverAdapter,
  SqlQuery,
  SqlQueryable,
} from '@prisma/driver-adapter-utils'
import type { Database } from 'better-sqlite3'
import sumBy from 'lodash/sumBy.js'

import { plainLetters, SQLITE_FUNCTION } from '../text/plainLetters'

import { ConnectionLock } from './connectionLock'
import { withGuardedWrites } from './guardedWrites'
import { currentWrites, isRead } from './requestWrites'
import { withShortChains } from './sqliteChains'
import { withQuickCount } from './sqliteCount'
import { withExactDecimals } from './sqliteDecimals'
import { rethrowWithNumericCode } from './sqliteErrorCodes'
import { GroupCommit } from './sqliteGroupCommit'
import { withUnicodeLike } from './sqliteLike'
import { keyLookupsIn } from './sqlitePlan'
import { Readers } from './sqliteReaders'
import { Storage } from './storage'
import { transactionOn } from './transaction'
import { sqlitePath, urlNumber } from './url'

// SQLite's own wait blocks the whole process, so ConnectionLock does the rest.
const BUSY_TIMEOUT_MS = 5

/** No read of a smaller database takes long. Its log may have a third of this. */
const LARGE_BYTES = 12 * 1024 * 1024

const bytesOf = (file: string): number =>
  sumBy(
    ['', '-wal'],
    (end) => statSync(file + end, { throwIfNoEntry: false })?.size ?? 0
  )

const tuned = (query: SqlQuery): SqlQuery =>
  withUnicodeLike(withQuickCount(withShortChains(query)))

/** Prisma's better-sqlite3 adapter, made safe for concurrent requests. */
export class SqliteAdapter extends PrismaBetterSQLite3 {
  /** Tells the kit that it knows how values are stored here. */
  readonly takesBulkUpdates = true

  readonly storage: Storage

  constructor(private url: string) {
    super({ url: sqlitePath(url), timeout: BUSY_TIMEOUT_MS })
    this.storage = new Storage(sqlitePath(url))
  }

  async connect(): Promise<SqlDriverAdapter> {
    const base = await super.connect()
    const database = (base as SqlDriverAdapter & { client: Database }).client
    database.function(SQLITE_FUNCTION, { deterministic: true }, (text) =>
      plainLetters(String(text))
    )
    const lock = new ConnectionLock(urlNumber(this.url, 'socket_timeout'))
    const readers = new Readers(sqlitePath(this.url))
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

    const isKeyLookup = keyLookupsIn(database)
    let [isLarge, measuredAt] = [false, -Infinity]
    // A read of a large database may take long, and so may an open transaction, such as an import's.
    const goesAside = (query: SqlQuery): boolean => {
      if (!isRead(query)) return false
      if (!isLarge && performance.now() - measuredAt > 100) {
        ;[isLarge, measuredAt] = [
          bytesOf(sqlitePath(this.url)) > LARGE_BYTES,
          performance.now(),
        ]
        if (isLarge) readers.warmUp()
      }
      if (!isLarge) return transacting
      return lock.isHeld || !isKeyLookup(query)
    }
    let transacting = false

    const exactly = withExactDecimals.bind(null, database)
    const connection: SqlQueryable = {
      provider: base.provider,
      adapterName: base.adapterName,
      queryRaw: (query) => exactly(query, (own) => base.queryRaw(tuned(own))),
      executeRaw: (query) => base.executeRaw(tuned(query)),
    }

    await lock.run(() =>
      base.executeScript('PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL')
    )

    const adapter: SqlDriverAdapter = {
      ...connection,
      queryRaw: (query) =>
        exactly(query, async (given) => {
          const own = tuned(given)
          return (
            (goesAside(own) && (await readers.read(own, currentWrites()))) ||
            run(own, () => base.queryRaw(own))
          )
        }),
      executeRaw: (query) =>
        run(query, () => connection.executeRaw(query)).catch(
          rethrowWithNumericCode
        ),
      executeScript: (script) => lock.run(() => base.executeScript(script)),
      dispose: () => readers.close().then(() => lock.run(() => base.dispose())),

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
    return withGuardedWrites(adapter, this.storage)
  }
}
