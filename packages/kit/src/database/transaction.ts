import { setImmediate as nextTurn } from 'node:timers/promises'

import {
  DriverAdapterError,
  type SqlQueryable,
  type Transaction,
} from '@prisma/driver-adapter-utils'

import { propertiesOf, thrown } from '../rules/unknown'

import { generatedPrisma } from './generated'
import { currentWrites } from './requestWrites'

/** `failure` is the error of the first statement that failed, if one did. */
type Finish = (
  statement: 'COMMIT' | 'ROLLBACK',
  failure?: unknown
) => Promise<void>

/** SQLite answers at once, so without a pause no timer and no other request would run until the end. */
const LONGEST_STRETCH_MS = 10

const isWriteConflict = (error: unknown): boolean =>
  propertiesOf(thrown(error).cause).kind === 'TransactionWriteConflict'

// Prisma gives no code to an error that comes from a commit.
const notCommitted = (cause: unknown): Error =>
  Object.assign(
    new (generatedPrisma().PrismaClientKnownRequestError)(
      isWriteConflict(cause)
        ? 'The transaction met a write conflict or a deadlock, and was rolled back. Try it again.'
        : 'A statement failed inside the transaction, so it was rolled back. Catch errors around a transaction, not inside it.',
      {
        code: isWriteConflict(cause) ? 'P2034' : 'P2028',
        clientVersion: generatedPrisma().prismaVersion.client,
      }
    ),
    { cause }
  )

/**
 * A transaction that ends exactly once, and in the same way on both databases:
 * after a failed statement, caught or not, nothing more runs and nothing is kept.
 *
 * Prisma's own reports PostgreSQL's silent rollback as a commit, keeps its
 * connection for good when COMMIT or ROLLBACK fails, and goes on running
 * statements, now outside any transaction, after a timeout or a full disk.
 */
export const transactionOn = (
  connection: SqlQueryable,
  finish: Finish,
  writes = currentWrites()
): Transaction => {
  let open = true
  let failure: unknown
  let pausedAt = performance.now()
  let last: Promise<unknown> = Promise.resolve()

  /** One at a time, so that each statement knows how the one before it ended. */
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = last.then(work)
    last = result.catch(() => undefined)
    return result
  }
  const ended = (): Error =>
    new DriverAdapterError({
      kind: 'TransactionAlreadyClosed',
      cause: failure
        ? 'An earlier statement of the transaction has failed'
        : 'The transaction has already ended',
    })

  const run = <Result>(statement: () => Promise<Result>): Promise<Result> =>
    inTurn(async () => {
      if (performance.now() - pausedAt > LONGEST_STRETCH_MS) {
        await nextTurn()
        pausedAt = performance.now()
      }
      if (!open || failure) throw isWriteConflict(failure) ? failure : ended()
      writes.check()
      return statement().catch((error: unknown) => {
        failure = error
        throw error
      })
    })

  const end: Finish = (statement) =>
    inTurn(async () => {
      if (!open) throw ended()
      open = false
      const isCommit = statement === 'COMMIT' && !failure
      let hasBegun = false
      try {
        if (isCommit) {
          const { receipt: sql } = writes
          if (
            sql &&
            (await connection.executeRaw({ sql, args: [], argTypes: [] })) !== 1
          )
            throw new Error('Another request has taken this save over')
          await writes.commit(() => {
            hasBegun = true
            return finish('COMMIT')
          })
          if (sql) writes.receipt = undefined
        }
      } catch (error) {
        throw isWriteConflict(error) ? notCommitted(error) : error
      } finally {
        if (!hasBegun) await finish('ROLLBACK', failure)
      }
      if (failure && statement === 'COMMIT') throw notCommitted(failure)
    })

  return {
    provider: connection.provider,
    adapterName: connection.adapterName,
    // Tells Prisma to leave COMMIT and ROLLBACK to the two methods below.
    options: { usePhantomQuery: true },
    queryRaw: (query) => run(() => connection.queryRaw(query)),
    executeRaw: (query) => run(() => connection.executeRaw(query)),
    commit: () => end('COMMIT'),
    rollback: () => end('ROLLBACK'),
  }
}
