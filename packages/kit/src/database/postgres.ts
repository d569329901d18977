import { PrismaPg } from '@prisma/adapter-pg'
import {
  DriverAdapterError,
  type SqlDriverAdapter,
  type SqlDriverAdapterFactory,
  type SqlQuery,
  type SqlQueryable,
} from '@prisma/driver-adapter-utils'
import { Semaphore, withTimeout } from 'async-mutex'
import type { PoolClient } from 'pg'

import { PLAIN, plainLettersInPostgres } from '../text/plainLetters'

import { withGuardedWrites } from './guardedWrites'
import { withLiteralBackslashes } from './likePattern'
import { poolConfig } from './postgresConfig'
import { explainErrors } from './postgresErrors'
import { currentWrites, isAnswer, isRead } from './requestWrites'
import { Storage } from './storage'
import { transactionOn } from './transaction'

/** Connections that writers may not take, so that reads go on while writers wait for a lock. */
const KEPT_FOR_READS = 2
const WAIT_TO_WRITE_MS = 10_000

const withPlainLikes = (query: SqlQuery): SqlQuery => {
  if (!query.sql.includes('LIKE $')) return query
  const args = [...query.args]
  for (const [, place] of query.sql.matchAll(/LIKE \$(\d+)\b(?! ESCAPE)/g)) {
    const pattern = args[Number(place) - 1]
    if (typeof pattern === 'string') {
      args[Number(place) - 1] = withLiteralBackslashes(pattern)
    }
  }
  return { ...query, args }
}

const SEARCH = /((?:"[^"]+"\.)*"[^"]+"(?:::text)?) ILIKE \$(\d+)\b/g

const withPlainLetters = (query: SqlQuery): SqlQuery => {
  if (!query.sql.includes('ILIKE $')) return query
  const args = [...query.args]
  const sql = query.sql.replace(SEARCH, (test, column: string, place) => {
    const pattern = query.args[place - 1]
    if (typeof pattern !== 'string' || !pattern.includes(PLAIN)) return test
    args[place - 1] = pattern.replace(PLAIN, '')
    return `${plainLettersInPostgres(column)} ILIKE $${place}`
  })
  return { ...query, sql, args }
}

const tuned = (query: SqlQuery): SqlQuery =>
  withPlainLikes(withPlainLetters(query))

const prepared = (connection: SqlQueryable): SqlQueryable => {
  explainErrors(connection)
  return {
    provider: connection.provider,
    adapterName: connection.adapterName,
    queryRaw: (query) => connection.queryRaw(tuned(query)),
    executeRaw: (query) => connection.executeRaw(tuned(query)),
  }
}

/** Prisma's pg adapter, made to survive a restart of the server and a row that stays locked. */
export class PostgresAdapter implements SqlDriverAdapterFactory {
  readonly provider = 'postgres'
  readonly adapterName = '@prisma/adapter-pg'
  /** Tells the kit that it knows how values are stored here. */
  readonly takesBulkUpdates = true

  readonly storage = new Storage()

  constructor(private url: string) {}

  async connect(): Promise<SqlDriverAdapter> {
    const config = await poolConfig(this.url)
    const base = await new PrismaPg(config).connect()
    const pool = prepared(base)
    const writers = withTimeout(
      new Semaphore(Math.max(1, Number(config.max) - KEPT_FOR_READS)),
      WAIT_TO_WRITE_MS,
      new DriverAdapterError({ kind: 'SocketTimeout' })
    )
    const write = <Result>(work: () => Promise<Result>) => {
      const writes = currentWrites()
      return writers.runExclusive(() => writes.commit(work))
    }

    const adapter: SqlDriverAdapter = {
      ...pool,
      async queryRaw(query) {
        if (!isRead(query)) return write(() => pool.queryRaw(query))
        // A SELECT may call a function that writes.
        currentWrites().check()
        return pool.queryRaw(query)
      },
      executeRaw: (query) => write(() => pool.executeRaw(query)),
      executeScript: (script) => base.executeScript(script),
      getConnectionInfo: () => base.getConnectionInfo(),
      dispose: () => base.dispose(),

      async startTransaction(level) {
        const writes = currentWrites()
        const [, release] = await writers.acquire()
        const begun = await base.startTransaction(level).catch((error) => {
          release()
          throw error
        })
        const connection = prepared(begun)
        const { client } = begun as unknown as { client: PoolClient }

        return transactionOn(
          connection,
          async (sql, failure) => {
            let usable = !failure || isAnswer(failure)
            try {
              if (usable)
                await connection.executeRaw({ sql, args: [], argTypes: [] })
            } catch (error) {
              usable = isAnswer(error)
              throw error
            } finally {
              release()
              // `commit` sends nothing: it only hands the connection back to the pool.
              // One in an unknown state is closed instead, which rolls back.
              if (usable) await begun.commit()
              else client.release(true)
            }
          },
          writes
        )
      },
    }
    return withGuardedWrites(adapter, this.storage)
  }
}
