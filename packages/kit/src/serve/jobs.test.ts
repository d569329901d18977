import { setTimeout as sleep } from 'node:timers/promises'

import { withModels } from '../../test/models'

import { startJobs } from './jobs'

const models = withModels(`
  model ScheduledJob {
    name     String   @id
    schedule String
    dueAt    DateTime
  }`)

const logger = { info: jest.fn(), warn: jest.fn(), error: jest.fn() }
const YEARLY = { schedule: '0 9 1 1 *', zone: 'Europe/Berlin' }
const stored = () => models.db.scheduledJob.findFirst()
const until = async (test) => {
  while (!(await test())) await sleep(20)
}

test.each([
  ['works', () => sleep(1200)],
  ['fails', () => Promise.reject(new Error('No'))],
])(
  'a job that is due and %s runs once on three instances, and waits for its next time',
  async (_name, work) => {
    const run = jest.fn(work)
    const stops = [0, 1, 2].map(() =>
      startJobs(models.db, { report: { ...YEARLY, run } }, logger)
    )
    await until(stored)
    await sleep(100)
    const { dueAt } = await stored()
    expect([dueAt.toJSON().slice(4), run.mock.calls]).toEqual([
      '-01-01T08:00:00.000Z',
      [],
    ])

    await models.db.scheduledJob.updateMany({ data: { dueAt: new Date(0) } })
    await until(
      async () => run.mock.calls.length > 0 && (await stored()).dueAt >= dueAt
    )
    await Promise.all(stops.map((stop) => stop()))
    expect(run).toHaveBeenCalledTimes(1)
  }
)

test('a schedule or a zone that cannot be read stops the start', () => {
  for (const job of [{ schedule: 'daily' }, { ...YEARLY, zone: 'Nowhere' }])
    expect(() =>
      startJobs(models.db, { report: { ...job, run() {} } }, logger)
    ).toThrow()
})
