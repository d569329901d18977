import * as z from 'zod'

import {
  ACME,
  BOBS,
  EVIL,
  HIDDEN,
  PRINTER,
  SECRET,
  URGENT,
  withHelpdesk,
} from '../../../../test/helpdesk'
import { refusalOf } from '../../../../test/models'
import { integer, list, optional, text } from '../../../rules'

const { as, db } = withHelpdesk()

const stored = (id = PRINTER) =>
  db().ticket.findUnique({ where: { id }, include: { labels: true } })

test('it changes what is sent, and nothing else', async () => {
  const before = await stored()
  await as('bob', 'ticket').update(PRINTER, { assigneeId: 'ada' })

  expect(await stored()).toEqual({ ...before, assigneeId: 'ada' })
})

test('a row that cannot be read is not found, and one that is only read is forbidden', async () => {
  const rules = {
    ticket: { read: { colleagues: 'team' }, write: { managers: 'team' } },
  }
  const tickets = as('bob', 'ticket', { rules })

  expect(await refusalOf(tickets.update(SECRET, { subject: 'Mine' }))).toBe(
    'NOT_FOUND'
  )
  expect(await refusalOf(tickets.update(PRINTER, { subject: 'Mine' }))).toBe(
    'FORBIDDEN'
  )
  expect(await db().ticket.count({ where: { subject: 'Mine' } })).toBe(0)
})

test('a row must still pass its rule afterwards', async () => {
  const rules = {
    ticket: {
      read: { colleagues: 'team' },
      update: { colleagues: 'team', where: { status: 'open' } },
    },
  }

  expect(
    await refusalOf(
      as('bob', 'ticket', { rules }).update(PRINTER, { status: 'closed' })
    )
  ).toBe('FORBIDDEN')
  expect((await stored()).status).toBe('open')
})

test('it cannot move to a stranger’s team', async () => {
  expect(
    await refusalOf(as('bob', 'ticket').update(PRINTER, { teamId: EVIL }))
  ).toHaveProperty('teamId')
})

test.each([
  ['delete', ACME, EVIL, 'Team cannot be changed'],
  ['create', EVIL, ACME, 'You are not allowed to choose this team'],
])(
  'a move to another team takes the right to %s',
  async (operation, lacking, managed, message) => {
    const rules = {
      ticket: {
        all: { colleagues: 'team' },
        [operation]: { managers: 'team' },
      },
    }
    await db().membership.create({ data: { teamId: EVIL, userId: 'bob' } })
    const promote = (teamId) =>
      db().membership.updateMany({
        where: { teamId, userId: 'bob' },
        data: { role: 'owner' },
      })
    const move = () =>
      as('bob', 'ticket', { rules }).update(PRINTER, { teamId: EVIL })

    await promote(managed)
    expect(await refusalOf(move())).toEqual({ teamId: [message] })
    await promote(lacking)
    await move()
    expect((await stored()).teamId).toBe(EVIL)
  }
)

test('a membership keeps its team and its person', async () => {
  await db().membership.create({
    data: { teamId: EVIL, userId: 'ada', role: 'owner' },
  })
  const change = (input) =>
    refusalOf(as('ada', 'membership').update(BOBS, input))

  expect(await change({ teamId: EVIL })).toEqual({
    teamId: ['Team cannot be changed'],
  })
  expect(await change({ email: 'sam@example.com' })).toEqual({
    email: ['Email cannot be changed'],
  })
})

test.each([
  ['update', (id) => [{ id, userId: 'bob' }]],
  ['delete', () => []],
])('an inline row is under its own rule for %s', async (operation, notes) => {
  const row = z.object({
    id: optional(integer('Id')),
    userId: text('User', { max: 9 }),
  })
  const tickets = as('bob', 'ticket', {
    rules: {
      note: { all: { parent: 'ticket' }, [operation]: { own: 'user' } },
    },
    options: {
      schema: z.object({ notes: list('Notes', row, { max: 9 }) }),
      related: {},
      inline: { notes: {} },
    },
  })
  const adas = await db().note.create({
    data: { ticketId: PRINTER, userId: 'ada' },
  })

  expect(
    await refusalOf(tickets.update(PRINTER, { notes: notes(adas.id) }))
  ).toBe('FORBIDDEN')
  expect(await db().note.findMany()).toEqual([adas])
})

test('only a foreign key that changes is checked', async () => {
  await db().ticket.update({
    where: { id: PRINTER },
    data: { assigneeId: 'eve' },
  })
  await as('bob', 'ticket').update(PRINTER, {
    subject: 'Jam',
    assigneeId: 'eve',
  })

  expect(await stored()).toMatchObject({ subject: 'Jam', assigneeId: 'eve' })
})

test('links that the caller cannot see outlast a new list', async () => {
  await db().ticket.update({
    where: { id: PRINTER },
    data: { labels: { connect: [{ id: URGENT }, { id: HIDDEN }] } },
  })
  await as('bob', 'ticket').update(PRINTER, { labelIds: [] })

  expect((await stored()).labels).toMatchObject([{ id: HIDDEN }])
})

test('someone else’s change is not overwritten unawares', async () => {
  const stale = as('bob', 'ticket').update(
    PRINTER,
    { subject: 'Jam' },
    { subject: 'Older' }
  )

  expect(await refusalOf(stale)).toHaveProperty('subject')
  expect((await stored()).subject).toBe('Printer')
})
