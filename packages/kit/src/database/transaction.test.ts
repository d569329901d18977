import { transactionOn } from './transaction'

it('runs nothing after it has ended, where it would be outside the transaction', async () => {
  const connection = { executeRaw: jest.fn() }
  const finish = jest.fn(async () => undefined)
  const transaction = transactionOn(connection, finish)

  await transaction.rollback()

  await expect(transaction.executeRaw({})).rejects.toThrow('AlreadyClosed')
  await expect(transaction.commit()).rejects.toThrow('AlreadyClosed')
  expect(connection.executeRaw).not.toHaveBeenCalled()
  expect(finish.mock.calls).toEqual([['ROLLBACK', undefined]])
})
