import { withSqliteLock } from './stockSqlite'
import { writing } from './transactions'

test('a hook’s query on db does not wait for its own transaction, and another request’s does', async () => {
  const run = async () => 'answered'
  const adapter = await withSqliteLock({
    connect: async () => ({
      ...{ queryRaw: run, executeRaw: run },
      startTransaction: async () => ({
        executeRaw: run,
        commit: run,
        rollback: run,
      }),
    }),
  }).connect()
  const order = []
  const db = {
    async $transaction(work) {
      const transaction = await adapter.startTransaction()
      const other = adapter.queryRaw().then(() => order.push('other'))
      await work({})
      await transaction.commit()
      await other
    },
  }
  await writing(db, () => adapter.queryRaw().then(() => order.push('hook')))

  expect(order).toEqual(['hook', 'other'])
})
