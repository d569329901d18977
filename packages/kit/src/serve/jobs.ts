// Jobs on a schedule. Each has a row in ScheduledJob, and the instance that moves its time on runs it.

import { Cron } from 'croner'

import { keepDoing } from '../server/background'
import { tableNamed, type Delegate } from '../server/prisma/table'
import type { Logger } from '../server/replies'

export interface Job {
  /** A cron expression, such as `0 7 * * 1-5`. */
  schedule: string
  /** The time zone that it is read in. By default UTC. */
  zone?: string
  run(): unknown
}

const POLL_MS = 1000
/** A job whose instance has said nothing for so long is run again. */
const LEASE_MS = 60_000
const NEVER = new Date('9999-01-01')

const leased = () => ({ dueAt: new Date(Date.now() + LEASE_MS) })

const keepRunning = (
  table: Delegate,
  [name, job]: [string, Job],
  logger: Logger
): (() => Promise<void>) => {
  const { zone: timezone = 'UTC' } = job
  const cron = new Cron(job.schedule, { timezone })
  const next = () => ({ dueAt: cron.nextRun() ?? NEVER })
  const schedule = `${job.schedule} ${timezone}`
  const own = { name, schedule }
  // It throws now for an unknown zone.
  next()

  const run = async (): Promise<void> => {
    const stopRenewing = keepDoing(
      () => table.updateMany({ where: own, data: leased() }),
      {
        everyMs: LEASE_MS / 4,
        logger,
        failure: `The job ${name} cannot say that it is running`,
      }
    )
    const start = performance.now()
    const line = () => ({
      job: name,
      ms: Math.round(performance.now() - start),
    })
    try {
      await job.run()
      logger.info(line(), 'Job done')
    } catch (err) {
      logger.error({ ...line(), err }, 'Job failed')
    }
    await stopRenewing()
    await table.updateMany({ where: own, data: next() })
  }

  let isKnown = false
  const look = async (): Promise<void> => {
    if (!isKnown) {
      await table.updateMany({
        where: { name, schedule: { not: schedule } },
        data: { schedule, ...next() },
      })
      await table.upsert({
        where: { name },
        create: { ...own, ...next() },
        update: { schedule },
      })
      isKnown = true
    }
    const where = { ...own, dueAt: { lte: new Date() } }
    // A write would wait behind an import.
    if ((await table.count({ where })) === 0) return
    if ((await table.updateMany({ where, data: leased() })).count > 0)
      await run()
  }
  return keepDoing(look, {
    everyMs: POLL_MS,
    logger,
    failure: `The job ${name} cannot be looked up`,
  })
}

/** Runs until the function that it gives is called, which waits for the jobs that are under way. */
export const startJobs = (
  db: object,
  jobs: Record<string, Job>,
  logger: Logger
): (() => Promise<void>) => {
  const table = tableNamed(db, 'scheduledJob')
  const stops = Object.entries(jobs).map((entry) => {
    if (table) return keepRunning(table, entry, logger)
    throw new TypeError(
      'Jobs need the model ScheduledJob. docs/services.md has it.'
    )
  })
  return async () => void (await Promise.all(stops.map((stop) => stop())))
}
