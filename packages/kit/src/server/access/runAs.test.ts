import { setTimeout as sleep } from 'node:timers/promises'

import * as z from 'zod'

import { ACME, HIDDEN, withHelpdesk } from '../../../test/helpdesk'
import { refusalOf } from '../../../test/models'
import { context } from '../framework'

import { loginId } from './loginId'
import { runAs, runAsSystem } from './runAs'

const { as, db, under } = withHelpdesk()

test('callers who run at the same time each keep their own rights', async () => {
  const tickets = as('sam', 'ticket')
  const look = async (wait) => {
    await sleep(wait)
    return [context.currentUser?.id, await tickets.count()]
  }

  expect(
    await Promise.all([
      runAs({ id: 'ada' }, () => look(9)),
      runAsSystem(() => look(3)),
      look(6),
      runAs({ id: 'ada' }, () => runAs({ id: 'eve' }, () => look(1))),
      runAsSystem(() => runAs(null, () => look(2))),
    ])
  ).toEqual([
    ['ada', 2],
    [undefined, 3],
    ['sam', 0],
    ['eve', 1],
    [undefined, 0],
  ])
  expect(await look(0)).toEqual(['sam', 0])
})

test.each([undefined, 'ada', Promise.resolve({})])('%p is no user', (user) =>
  expect(() => runAs(user, () => 1)).toThrow('what getCurrentUser returns')
)

describe('the system', () => {
  const create = (input, options) =>
    runAsSystem(() => as(null, 'ticket', { options }).create(input))

  test('needs no grant, and gets the schema and the hooks', async () => {
    const beforeCreate = (values) => ({
      ...values,
      assigneeId: loginId(),
      status: 'new',
    })

    expect(
      await create({ subject: ' Hi ', teamId: ACME }, { beforeCreate })
    ).toMatchObject({
      subject: 'Hi',
      status: 'new',
      assigneeId: null,
    })
    expect(await refusalOf(create({ subject: '', teamId: ACME }))).toEqual({
      subject: ['Subject is required'],
    })
  })

  test('keeps a row within its team, and never guesses the team', async () => {
    expect(
      await refusalOf(
        create({ subject: 'Hi', teamId: ACME, labelIds: [HIDDEN] })
      )
    ).toEqual({
      labelIds: ['Label was not found'],
    })
    await db().team.deleteMany({ where: { id: { not: ACME } } })
    expect(await refusalOf(create({ subject: 'Hi' }))).toEqual({
      teamId: ['Team is required'],
    })
  })

  test('is told that a required author needs a user', async () => {
    const { id: ticketId } = await db().ticket.findFirst()
    const notes = under().serviceOf('note', {
      schema: z.object({ ticketId: z.int() }),
      beforeCreate: (values) => ({ ...values, userId: loginId() }),
    })

    await expect(runAsSystem(() => notes.create({ ticketId }))).rejects.toThrow(
      'Note.userId is required, and runAsSystem has no user'
    )
  })
})
