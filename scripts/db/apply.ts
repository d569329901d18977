import { isPostgres } from '../../api/src/lib/database/url'
import { CommandError } from '../lib/command'
import { readDatamodel } from '../lib/prismaModels'

import { withConnection, type Connection } from './connection'
import { watchForLosses } from './guard/losses'
import { rowsBehind, strayEnumValues } from './guard/obstacles'
import {
  brokenReferences,
  keepCounters,
  roundFractions,
  unifyDates,
  unreadableValues,
} from './guard/sqliteValues'
import { pendingAmong, readMigrations, record, type Migration } from './history'
import { postgres, sqlite } from './layout'

/** A migration with this line may lose or change stored values. */
export const ACCEPTS_LOSS = '-- accept-data-loss'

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
  retry?: boolean
}

const WAYS_ON = {
  loss: 'If that is meant, pass --accept-data-loss. To rename, see docs/migrations.md.',
  misfit:
    'Correct those rows, or give the migration an UPDATE that does. See docs/migrations.md.',
  enum: 'Change those rows, keep the stored name with @map, or rename the value in the migration. See docs/migrations.md.',
}

class Refusal extends Error {
  constructor(
    problems: string[],
    readonly wayOn: string
  ) {
    super(problems.join('\n  '))
  }
}

const refuseAny = (problems: string[], wayOn: string): void => {
  if (problems.length > 0) throw new Refusal(problems, wayOn)
}

/** Runs one migration inside the open transaction, and throws unless every value is still there. */
const runGuarded = async (
  connection: Connection,
  { sql, acceptDataLoss }: { sql: string; acceptDataLoss?: boolean }
): Promise<void> => {
  const mayLose =
    acceptDataLoss || new RegExp(`^${ACCEPTS_LOSS}`, 'm').test(sql)
  const losses = mayLose ? undefined : await watchForLosses(connection, sql)
  // Prisma wraps an enum change in a transaction of its own.
  const run = () =>
    connection.exec(
      sql.replace(/^\s*(BEGIN|COMMIT)( TRANSACTION)?;\s*$/gim, '')
    )

  if (!connection.sqlite) {
    await run()
    return refuseAny((await losses?.()) ?? [], WAYS_ON.loss)
  }

  const before = await connection.tables()
  const wasBroken = await brokenReferences(connection)
  const restoreCounters = await keepCounters(connection)
  await run()
  await roundFractions(connection, before)
  refuseAny((await losses?.()) ?? [], WAYS_ON.loss)
  await unifyDates(connection)
  refuseAny(await unreadableValues(connection, before), WAYS_ON.misfit)
  const broken = await brokenReferences(connection)
  refuseAny(
    broken && !wasBroken
      ? [`These would refer to rows that do not exist:${broken}`]
      : [],
    WAYS_ON.misfit
  )
  await restoreCounters()
}

// A new enum value cannot be used before it is committed, nor an index be built concurrently in a transaction.
const NEEDS_A_COMMIT = ['55P04', '25001']

const explain = async (
  connection: Connection,
  error: unknown,
  schema: string
): Promise<Refusal> => {
  if (error instanceof Refusal) return error
  const { code, message, detail } = Object(error)
  if (/^SQLITE_BUSY|^55P03$/.test(code)) {
    return new Refusal(
      [message],
      'Something else holds the database. Stop the app first.'
    )
  }
  const own = [message, detail].filter(Boolean).join(': ')
  const stray = /for enum/.test(message)
    ? await strayEnumValues(connection, await readDatamodel(schema))
    : []
  if (stray.length > 0) return new Refusal([own, ...stray], WAYS_ON.enum)

  const rows = await rowsBehind(connection, error)
  return rows || detail
    ? new Refusal(
        [`The stored rows do not fit: ${own}${rows}`],
        `Give a new column a default. Otherwise: ${WAYS_ON.misfit}`
      )
    : new Refusal([own], 'Correct the migration. See docs/migrations.md.')
}

const applyOn = async (
  connection: Connection,
  options: Options & Required<Pick<Options, 'migrations' | 'schema'>>
): Promise<void> => {
  const { migrations, schema, rehearse, acceptDataLoss } = options
  let current = 'The migrations'
  let committed: string | undefined

  try {
    // Session-wide, so that two instances which start at once take turns.
    if (!connection.sqlite) {
      await connection.exec(
        `BEGIN; SET LOCAL lock_timeout = '10min'; SELECT pg_advisory_lock(${ADVISORY_LOCK}); COMMIT`
      )
    }
    const waiting = await pendingAmong(connection, options)
    if (waiting.length === 0) return
    // It cannot be switched inside a transaction, and a rebuild would cascade with it on.
    if (
      connection.sqlite &&
      waiting.some(({ sql }) => /foreign_keys\s*=\s*(OFF|0)/i.test(sql))
    ) {
      await connection.exec('PRAGMA foreign_keys = OFF')
    }

    await connection.exec(connection.sqlite ? 'BEGIN IMMEDIATE' : 'BEGIN')
    let last: string | undefined
    for (const migration of await pendingAmong(connection, options)) {
      current = migration.name
      await connection.exec('SAVEPOINT migration')
      try {
        await runGuarded(connection, { ...migration, acceptDataLoss })
      } catch (error) {
        const { code } = Object(error)
        if (!NEEDS_A_COMMIT.includes(code) || rehearse) throw error
        await connection.exec('ROLLBACK TO migration; COMMIT')
        committed = last
        if (code === '25001') await connection.exec(migration.sql)
        await connection.exec('BEGIN')
        if (code !== '25001')
          await runGuarded(connection, { ...migration, acceptDataLoss })
      }
      await record(connection, migration)
      last = migration.name
    }
    if (connection.sqlite && waiting.length < migrations.length) {
      refuseAny(
        await strayEnumValues(connection, await readDatamodel(schema)),
        WAYS_ON.enum
      )
    }
    await connection.exec(rehearse ? 'ROLLBACK' : 'COMMIT')
  } catch (error) {
    if (error instanceof CommandError) throw error
    // SQLite's transaction outlives a failed statement, and shows the rows that failed it.
    if (!connection.sqlite)
      await connection.exec('ROLLBACK').catch(() => undefined)
    const { message, wayOn } = await explain(connection, error, schema).catch(
      () => new Refusal([Object(error).message], '')
    )
    const state = committed
      ? `Nothing after ${committed} was changed.`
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
): Promise<void> =>
  withConnection(url, (connection) =>
    applyOn(connection, {
      migrations: readMigrations(
        (isPostgres(url) ? postgres : sqlite).migrations
      ),
      schema: postgres.schema,
      ...options,
    })
  )
