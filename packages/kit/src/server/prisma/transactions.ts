// One transaction, which all that is called inside it joins.

import { AsyncLocalStorage } from 'node:async_hooks'

import { Mutex } from 'async-mutex'

import { shared } from '../../rules/shared'

import { transaction as begin } from './table'

export interface Transaction {
  /** The app's client, and Prisma's for this transaction. */
  db: object
  client: object
  /** What a write in it has thrown, caught or not. Nothing more runs then, and nothing is kept. */
  failures: unknown[]
  /** By row: the strongest lock that it holds. */
  locks: Map<string, number>
  /** It will be rolled back, so no after hook runs. */
  isPreview?: boolean
  /** An after hook or a computed column may have changed a row since it was written. */
  hasChangedOthers?: boolean
  /** Its last steps, and what waits for its commit. */
  beforeCommit: (() => Promise<void>)[]
  afterCommit: (() => unknown)[]
}

/** A write is judged after it is made, so calls take turns. Those that a call makes, as in a hook, take theirs within its own. */
interface Turn {
  transaction: Transaction
  outer?: Turn
  depth: number
  queue: Mutex
  isOver?: boolean
}

type Work<Result> = (transaction: Transaction) => Promise<Result>

const MOST_NESTED = 30

/** For work on many rows, which the client's own limit is too short for. */
export const LONG = { timeout: 120_000 }

const storage = shared('transaction', () => new AsyncLocalStorage<Turn>())

/** A call that nobody has awaited may outlive the turn that made it. */
const openTurn = (): Turn | undefined => {
  let turn = storage.getStore()
  while (turn?.isOver) turn = turn.outer
  return turn
}

export const openTransaction = (): Transaction | undefined =>
  openTurn()?.transaction

const turnIn = (db: object): Turn | undefined =>
  openTransaction()?.db === db ? openTurn() : undefined

const inOwnTurn = async <Result>(
  transaction: Transaction,
  outer: Turn | undefined,
  work: Work<Result>
): Promise<Result> => {
  const depth = (outer?.depth ?? 0) + 1
  if (depth > MOST_NESTED)
    throw new TypeError(
      'Hooks keep setting each other off. To change a row without its hooks, write through tx.'
    )
  const turn: Turn = { transaction, outer, depth, queue: new Mutex() }
  const result = await storage
    .run(turn, async () => work(transaction))
    .finally(() => {
      turn.isOver = true
      return turn.queue.waitForUnlock()
    })
  if (transaction.failures.length > 0) throw transaction.failures[0]
  return result
}

const after = <Result>(outer: Turn, work: Work<Result>): Promise<Result> =>
  outer.queue.runExclusive(() => {
    const { transaction } = outer
    if (transaction.failures.length > 0) throw transaction.failures[0]
    return inOwnTurn(transaction, outer, work)
  })

/** Runs a read in the open transaction, if there is one. */
export const reading = <Result>(
  db: object,
  work: (transaction?: Transaction) => Promise<Result>
): Promise<Result> => {
  const turn = turnIn(db)
  return turn ? after(turn, work) : work()
}

const committing = async <Result>(
  db: object,
  work: Work<Result>,
  options?: object
): Promise<Result> => {
  const afterCommit: Transaction['afterCommit'] = []
  const result = await begin(
    db,
    async (client) => {
      const transaction: Transaction = {
        db,
        client,
        beforeCommit: [],
        afterCommit,
        failures: [],
        locks: new Map(),
      }
      const own = await inOwnTurn(transaction, undefined, work)
      for (const step of transaction.beforeCommit)
        await inOwnTurn(transaction, undefined, step)
      return own
    },
    options
  )
  // The write has been made, so its caller must not be told that it failed.
  for (const hook of afterCommit)
    await (async () => hook())().catch((error: unknown) =>
      console.error('afterCommit has failed:', error)
    )
  return result
}

/** Runs a write in the open transaction, or else in a new one with these options. */
export const writing = <Result>(
  db: object,
  work: Work<Result>,
  options?: object
): Promise<Result> => {
  const turn = turnIn(db)
  if (turn)
    return after(turn, (transaction) =>
      work(transaction).catch((error: unknown) => {
        transaction.failures.push(error)
        throw error
      })
    )
  return committing(db, work, options)
}

/** Inside a transaction: gives a way into it, for a call that is made anywhere. It gives undefined once that has ended. */
export const wayIn = (): (<Result>(
  work: () => Result
) => Result | undefined) => {
  const turn = openTurn() as Turn
  return (work) => {
    if (openTransaction() === turn.transaction) return work()
    return turn.isOver ? undefined : storage.run(turn, work)
  }
}
