import { setTimeout as sleep } from 'node:timers/promises'

import { isPostgres } from '../database/url'
import { thrown } from '../rules/unknown'
import { CommandError } from '../shell/command'

import { LOCK_WAIT_MS, withConnection, type Connection } from './connection'
import { runGuarded } from './guard'
import { rowsBehind, strayBytes, strayEnumValues } from './guard/obstacles'
import { Refusal, refuseAny, WAYS_ON, type Loss } from './guard/script'
import { watchSequences } from './guard/sequences'
import {
  editedAmong,
  pendingAmong,
  readMigrations,
  record,
  type Migration,
} from './history'
import { modelsIn, postgres, sqlite } from './layout'
import {
  commitEnumValues,
  refuseMixed,
  runIndexChanges,
} from './outsideTransaction'
import { makeSearchIndexes, makeWayFor } from './searchIndexes'

export { ACCEPTS_LOSS } from './guard/script'

// The lock that Prisma's own commands take.
const ADVISORY_LOCK = 72707369

export interface Options {
  /** In place of the project's own. */
  migrations?: Migration[]
  /** The Prisma schema that the migrations lead to. */
  schema?: string
  /** Tries everything, and keeps nothing. */
  rehearse?: boolean
  acceptDataLoss?: boolean
  /** Hears of each loss, which is then no reason to refuse. */
  onLoss?: (loss: Loss) => void
  retry?: boolean
}

const NEW_ENUM_VALUE = '55P04'
const NOT_IN_TRANSACTION = '25001'

const isInTheWay = (error: unknown): boolean =>
  /^SQLITE_BUSY|^(55P03|40P01)$/.test(thrown(error).code ?? '')

const explain = async (
  connection: Connection,
  error: unknown,
  schema: string
): Promise<Refusal> => {
  if (error instanceof Refusal) return error
  const { message, detail, code } = thrown(error)
  if (isInTheWay(error)) {
    return new Refusal(
      [message],
      'Something else holds the database. Stop the app first.'
    )
  }
  const own = [message, detail].filter(Boolean).join(': ')
  // PostgreSQL's state for text that a type cannot hold.
  const stray =
    code === '22P02' ? await strayEnumValues(connection, modelsIn(schema)) : []
  if (stray.length > 0) return new Refusal([own, ...stray], WAYS_ON.enum)

  const rows = await rowsBehind(connection, error)
  return rows || detail
    ? new Refusal(
        [`The stored rows do not fit: ${own}${rows}`],
        `Give a new column a default. Otherwise: ${WAYS_ON.misfit}`
      )
    : new Refusal([own], WAYS_ON.sql)
}

type Run = Options & Required<Pick<Options, 'migrations' | 'schema'>>

/** How far a run has got: the migration in hand, and what has been committed. */
interface Progress {
  current: string
  stays: string[]
  /** To call after a rollback. */
  giveIdsBack?: () => Promise<void>
}

/**
 * Two instances that start at once take turns. The lock is a transaction's, on a connection of its own, since PgBouncer keeps
 * a session's after its client has gone. To wait inside a statement would deadlock with the other's concurrent index.
 */
const takeTurn = async (connection: Connection): Promise<void> => {
  await connection.exec(
    'BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = 0'
  )
  const deadline = Date.now() + 10 * 60_000
  while (
    !(
      await connection.all(
        `SELECT pg_try_advisory_xact_lock(${ADVISORY_LOCK}) AS ours`
      )
    )[0].ours
  ) {
    if (Date.now() > deadline)
      throw new CommandError(
        'Another instance has been migrating for ten minutes.'
      )
    await sleep(100)
  }
}

const applyPending = async (
  connection: Connection,
  options: Run & { lockWait: number },
  progress: Progress
): Promise<void> => {
  const { migrations, schema, rehearse, acceptDataLoss, onLoss } = options
  const reset = () => connection.settle(options.lockWait)
  const report = (done: string) => progress.stays.push(done)
  let uncommitted: string[] = []

  await connection.exec(connection.sqlite ? 'BEGIN IMMEDIATE' : 'BEGIN')
  await reset()
  const waiting = await pendingAmong(connection, options)
  await makeWayFor(connection, { migrations, waiting })
  for (const migration of waiting) {
    const { name, sql } = migration
    progress.current = name
    await connection.exec('SAVEPOINT migration')
    try {
      await runGuarded(connection, { sql, acceptDataLoss, onLoss })
    } catch (error) {
      const { code } = thrown(error)
      if (code !== NEW_ENUM_VALUE && code !== NOT_IN_TRANSACTION) throw error
      if (code === NOT_IN_TRANSACTION) await refuseMixed(sql)
      // A rehearsal may commit nothing, so it ends here.
      if (rehearse) break
      await connection.exec('ROLLBACK TO migration; COMMIT')
      await progress.giveIdsBack?.()
      uncommitted.forEach((each) => report(`The migration ${each}`))
      uncommitted = []

      await (code === NEW_ENUM_VALUE ? commitEnumValues : runIndexChanges)(
        connection,
        sql,
        report
      )
      await connection.exec('BEGIN')
      await reset()
      if (code === NEW_ENUM_VALUE)
        await runGuarded(connection, { sql, acceptDataLoss, onLoss })
      else {
        await record(connection, migration)
        await connection.exec('COMMIT; BEGIN')
        report(`The migration ${name}`)
        await reset()
        continue
      }
    }
    await reset()
    await record(connection, migration)
    uncommitted.push(name)
  }
  if (connection.sqlite && waiting.length < migrations.length) {
    const datamodel = modelsIn(schema)
    refuseAny(await strayEnumValues(connection, datamodel), WAYS_ON.enum)
    refuseAny(await strayBytes(connection, datamodel), WAYS_ON.sql)
  }
  await connection.exec(rehearse ? 'ROLLBACK' : 'COMMIT')
  if (rehearse) await progress.giveIdsBack?.()
}

const applyOn = async (connection: Connection, options: Run): Promise<void> => {
  const progress: Progress = { current: 'The migrations', stays: [] }
  try {
    const waiting = await pendingAmong(connection, options)
    for (const name of options.rehearse
      ? []
      : await editedAmong(connection, options.migrations))
      console.warn(
        `The migration ${name} has been edited since it was applied. This database does not have that edit.`
      )
    if (waiting.length === 0) return
    connection.sqlite?.pragma('foreign_keys = OFF')
    progress.giveIdsBack = await watchSequences(connection)

    // The app's statements queue behind a migration that waits for a lock, so it gives
    // way before they time out. The first wait is too short to be taken for a deadlock.
    const deadline = Date.now() + LOCK_WAIT_MS
    for (let attempt = 0; ; attempt++) {
      try {
        return await applyPending(
          connection,
          { ...options, lockWait: attempt ? 1500 : 500 },
          progress
        )
      } catch (error) {
        const isOver = attempt >= 2 && Date.now() > deadline
        if (connection.sqlite || !isInTheWay(error) || isOver) throw error
        await connection.exec('ROLLBACK')
        await progress.giveIdsBack()
        await sleep(500)
      }
    }
  } catch (error) {
    if (error instanceof CommandError) throw error
    // SQLite's transaction outlives a failed statement, and shows the rows that failed it.
    if (!connection.sqlite)
      await connection
        .exec('ROLLBACK')
        .then(progress.giveIdsBack)
        .catch(() => undefined)
    const { message, wayOn } = await explain(
      connection,
      error,
      options.schema
    ).catch(() => new Refusal([thrown(error).message], ''))
    const { current, stays } = progress
    const state =
      stays.length > 0
        ? `PostgreSQL had to commit these, and nothing else was changed:\n    ${stays.join('\n    ')}\n  The reason:`
        : 'Nothing was changed.'
    throw new CommandError(
      `${current} cannot be applied. ${state}\n  ${message}\n${wayOn}`
    )
  }
}

/**
 * Applies the migrations that a database lacks, all or none. Prisma's own deploy
 * has no transaction on SQLite, hides the database's error, and checks no row.
 */
export const applyMigrations = (
  url: string,
  options: Options = {}
): Promise<void> => {
  const run: Run = {
    migrations: readMigrations(
      (isPostgres(url) ? postgres : sqlite).migrations
    ),
    schema: postgres.schema,
    ...options,
  }
  const apply = (): Promise<void> =>
    withConnection(url, async (connection) => {
      await applyOn(connection, run)
      if (!run.rehearse) await makeSearchIndexes(connection, run.migrations)
    })
  return isPostgres(url)
    ? withConnection(url, (turn) => takeTurn(turn).then(apply))
    : apply()
}
