// What both adapters do around a write.

import type {
  SqlDriverAdapter,
  SqlQuery,
  SqlQueryable,
} from '@prisma/driver-adapter-utils'

import { requestWrites } from './requestWrites'
import type { Storage } from './storage'

const CHANGES_ROWS = /^\s*(INSERT|UPDATE|DELETE|REPLACE|MERGE|WITH|CALL)\b/i

const watched = (connection: SqlQueryable, { watch }: Storage) => ({
  queryRaw: (query: SqlQuery) => connection.queryRaw(query).catch(watch),
  executeRaw: (query: SqlQuery) => connection.executeRaw(query).catch(watch),
})

/** Tells `storage` of each failure. A single statement gets a transaction where a receipt has to commit with it. */
export const withGuardedWrites = (
  adapter: SqlDriverAdapter,
  storage: Storage
): SqlDriverAdapter => {
  const alone = watched(adapter, storage)
  const startTransaction: SqlDriverAdapter['startTransaction'] = async (
    level
  ) => {
    const own = await adapter.startTransaction(level)
    return {
      ...own,
      ...watched(own, storage),
      commit: () => own.commit().catch(storage.watch),
    }
  }
  const run = async <Result>(
    query: SqlQuery,
    work: (connection: typeof alone) => Promise<Result>
  ): Promise<Result> => {
    if (!requestWrites.getStore()?.receipt || !CHANGES_ROWS.test(query.sql))
      return work(alone)
    const transaction = await startTransaction()
    const result = await work(transaction).catch(async (error: unknown) => {
      await transaction.rollback()
      throw error
    })
    await transaction.commit()
    return result
  }

  return {
    ...adapter,
    startTransaction,
    queryRaw: (query) => run(query, (own) => own.queryRaw(query)),
    executeRaw: (query) => run(query, (own) => own.executeRaw(query)),
  }
}
