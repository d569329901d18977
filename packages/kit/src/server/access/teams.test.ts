import {
  ACME,
  ADAS,
  BOBS,
  EVIL,
  PRINTER,
  RULES,
  TONER,
  withHelpdesk,
} from '../../../test/helpdesk'
import { refusalOf } from '../../../test/models'

import { runAsSystem } from './runAs'

const { as, db } = withHelpdesk()

const sam = { email: 'sam@example.com', teamId: ACME }

test('whoever creates a team manages it', async () => {
  const { id } = await as('sam', 'team').create({ name: 'Solo' })

  expect(
    await db().membership.findMany({ where: { teamId: id } })
  ).toMatchObject([{ userId: 'sam', role: 'owner' }])
})

test('the system adds a person by email, and a manager does not', async () => {
  expect(await refusalOf(as('ada', 'membership').create(sam))).toBe('FORBIDDEN')
  expect(await as('sam', 'ticket').count()).toBe(0)

  await runAsSystem(() => as(null, 'membership').create(sam))
  expect(await as('sam', 'ticket').count()).toBe(2)
})

test('a row does not change team while it holds what the mover cannot read', async () => {
  const rules = {
    ticket: {
      ...RULES.ticket,
      columns: { status: { read: { managers: 'team' } } },
    },
    note: { all: { parent: 'ticket', own: 'user' } },
  }
  const move = (id) =>
    refusalOf(as('bob', 'ticket', { rules }).update(id, { teamId: EVIL }))
  const HOLDS = {
    teamId: [
      'Team cannot be changed while this holds something that you may not read',
    ],
  }
  await db().membership.create({ data: { teamId: EVIL, userId: 'bob' } })
  await db().note.create({ data: { ticketId: PRINTER, userId: 'ada' } })

  expect([await move(TONER), await move(PRINTER)]).toEqual([HOLDS, HOLDS])
  await db().note.deleteMany()
  expect(await move(PRINTER)).toBe('not refused')
})

test('an agent cannot promote himself', async () => {
  expect(
    await refusalOf(as('bob', 'membership').update(BOBS, { role: 'owner' }))
  ).toBe('FORBIDDEN')
})

test('the last manager can neither leave nor step down', async () => {
  const memberships = as('ada', 'membership')
  for (const call of [
    () => memberships.remove(ADAS),
    () => memberships.update(ADAS, { role: 'agent' }),
  ])
    expect(JSON.stringify(await refusalOf(call()))).toMatch(/manage/)

  await memberships.update(BOBS, { role: 'owner' })
  await memberships.update(ADAS, { role: 'agent' })
  expect(
    await db().membership.count({ where: { teamId: ACME, role: 'owner' } })
  ).toBe(1)
})

test('whoever leaves sees nothing from the next request on', async () => {
  await as('bob', 'membership').remove(BOBS)
  expect(await as('bob', 'ticket').find(PRINTER)).toBeNull()
})

test('`with` asks for a right, which managers have anyway', async () => {
  const rules = {
    ticket: { read: { colleagues: 'team', with: { role: 'senior' } } },
  }

  expect(await as('bob', 'ticket', { rules }).count()).toBe(0)
  expect(await as('ada', 'ticket', { rules }).count()).toBe(2)
  await db().membership.update({
    where: { id: BOBS },
    data: { role: 'senior' },
  })
  expect(await as('bob', 'ticket', { rules }).count()).toBe(2)
})
