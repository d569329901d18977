import { activity as input } from 'test/examples'
import { refusal } from 'test/graphql'

import { db } from 'src/lib/db'

import {
  activities,
  activitiesCount,
  activity,
  createActivity,
  updateActivity,
} from './activities'

beforeEach(() => mockCurrentUser({ id: 'owner' }))

const TOO_EARLY = { endTime: ['End time must be after the start time'] }

scenario(
  'creates with the default, and scores with the owner’s ftp',
  async () => {
    expect(
      await createActivity({ input: { ...input, normalizedPower: 100 } })
    ).toMatchObject({
      isPrivate: false,
      target: null,
      tss: 25,
    })
  }
)

scenario('keeps a score when the ftp changes', async () => {
  const { id } = await createActivity({
    input: { ...input, normalizedPower: 100 },
  })
  await db.member.update({ where: { id: 'owner' }, data: { ftp: 400 } })

  expect((await updateActivity({ id, input: { name: 'Later' } })).tss).toBe(25)
})

scenario(
  'leaves every omitted field alone, defaults too',
  async ({ activity: { secret } }) => {
    expect(
      await updateActivity({ id: secret.id, input: { name: 'B' } })
    ).toMatchObject({
      ...secret,
      name: 'B',
    })
  }
)

scenario(
  'clears optional fields, and only those',
  async ({ activity: { secret } }) => {
    const update = (input) => updateActivity({ id: secret.id, input })
    const cleared = { distance: null, notes: null, target: null }

    expect(await update(cleared)).toMatchObject(cleared)
    expect(
      await refusal(() => update({ isPrivate: null, endTime: null }))
    ).toEqual({
      endTime: ['End time is required'],
      isPrivate: ['Private is required'],
    })
  }
)

scenario(
  'checks one time against the stored other',
  async ({ activity: { open } }) => {
    const update = (input) =>
      refusal(() => updateActivity({ id: open.id, input }))

    expect(await update({ endTime: new Date('2031-03-09T09:00:00Z') })).toEqual(
      TOO_EARLY
    )
    expect(await update({ startTime: open.endTime })).toEqual(TOO_EARLY)
  }
)

scenario('never lets two updates together break the rule', async () => {
  for (let round = 0; round < 10; round++) {
    const { id } = await createActivity({ input })
    const results = await Promise.allSettled([
      updateActivity({ id, input: { startTime: '2031-03-09T10:45:00Z' } }),
      updateActivity({ id, input: { endTime: '2031-03-09T10:15:00Z' } }),
    ])
    const { startTime, endTime } = await activity({ id })

    expect(results.map(({ status }) => status).sort()).toEqual([
      'fulfilled',
      'rejected',
    ])
    expect(+endTime).toBeGreaterThan(+startTime)
  }
})

scenario('filters by type and name', async () => {
  expect(await activities({ type: 'swim' })).toMatchObject([
    { name: 'Secret swim', tss: null },
  ])
  expect(await activitiesCount({ type: 'swim', search: 'ride' })).toBe(0)
  expect(await activitiesCount({ type: null })).toBe(2)
})
