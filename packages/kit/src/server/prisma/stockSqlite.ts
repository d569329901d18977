import { Mutex } from 'async-mutex'

import { propertiesOf, thrown } from '../../rules/unknown'

import { openTransaction } from './transactions'

interface Queryable {
  queryRaw(query: never): Promise<unknown>
  executeRaw(query: { sql: string }): Promise<unknown>
}

interface Transaction extends Queryable {
  commit(): Promise<void>
  rollback(): Promise<void>
}

interface Adapter extends Queryable {
  startTransaction(level?: never): Promise<Transaction>
}

/** Scenario teardown looks for this number, to learn in which order to empty the tables. */
const withNumericCode = (error: unknown): never => {
  const cause = propertiesOf(thrown(error).cause)
  if (cause.originalCode === 'SQLITE_CONSTRAINT_TRIGGER')
    cause.originalCode = '1811'
  throw error
}

const releasing = (
  transaction: Transaction,
  release: () => void
): Transaction => {
  const [execute, commit, rollback] = [
    transaction.executeRaw.bind(transaction),
    transaction.commit.bind(transaction),
    transaction.rollback.bind(transaction),
  ]
  return Object.assign(transaction, {
    commit: () => commit().finally(release),
    rollback: () => rollback().finally(release),
    executeRaw: (query: { sql: string }) =>
      execute(query).catch(async (error: unknown) => {
        // After these fail, Prisma may never end the transaction.
        if (query.sql === 'COMMIT' || query.sql === 'ROLLBACK') {
          await execute({ ...query, sql: 'ROLLBACK' }).catch(() => undefined)
          await rollback().finally(release)
        }
        throw error
      }),
  })
}

/**
 * Makes Prisma's better-sqlite3 adapter keep requests apart. As it comes, a
 * write joins another request's open transaction, and is lost if that rolls back.
 *
 * @example new PrismaClient({ adapter: withSqliteLock(new PrismaBetterSqlite3({ url })) })
 */
export const withSqliteLock = <Factory extends { connect(): Promise<object> }>(
  factory: Factory
): Factory => {
  const connect = factory.connect.bind(factory)

  return Object.assign(factory, {
    async connect() {
      const adapter = (await connect()) as Adapter
      const mutex = new Mutex()
      const [query, execute, begin] = [
        adapter.queryRaw.bind(adapter),
        adapter.executeRaw.bind(adapter),
        adapter.startTransaction.bind(adapter),
      ] as const

      // A hook's query on `db` would wait for the very transaction that runs it.
      const inTurn = (work: () => Promise<unknown>): Promise<unknown> =>
        openTransaction() ? work() : mutex.runExclusive(work)

      return Object.assign(adapter, {
        queryRaw: (sql: never) => inTurn(() => query(sql)),
        executeRaw: (sql: never) =>
          inTurn(() => execute(sql)).catch(withNumericCode),
        async startTransaction(level?: never) {
          const release = await mutex.acquire()
          try {
            return releasing(await begin(level), release)
          } catch (error) {
            release()
            throw error
          }
        },
      })
    },
  })
}
