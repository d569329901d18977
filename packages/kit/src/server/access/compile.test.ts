import {
  BOBS,
  PRINTER,
  RULES,
  SECRET,
  withHelpdesk,
} from '../../../test/helpdesk'
import { refusalOf } from '../../../test/models'

const { as, db, guardedFor, under } = withHelpdesk()

const note = (ticketId) => ({ data: { ticketId, userId: 'bob' } })

test('loggedIn shuts a visitor out', async () => {
  const rules = { label: { all: 'loggedIn' } }

  expect(await guardedFor('sam', rules).label.count()).toBe(2)
  expect(await guardedFor(null, rules).label.count()).toBe(0)
})

test('a right to write reaches no row that may not be read', async () => {
  const rules = { ticket: { read: { colleagues: 'team' }, write: 'loggedIn' } }
  const { access } = under(rules)
  mockCurrentUser({ id: 'bob' })

  for (const operation of ['update', 'delete'])
    expect(
      await db().ticket.count({
        where: { id: SECRET, ...access.where('ticket', operation) },
      })
    ).toBe(0)
})

test('a membership that is not active does not count', async () => {
  const active = { role: { not: 'paused' } }
  const rules = {
    team: { ...RULES.team, team: { ...RULES.team.team, active } },
  }
  expect(await guardedFor('bob', rules).ticket.count()).toBe(2)

  await db().membership.update({
    where: { id: BOBS },
    data: { role: 'paused' },
  })
  expect(await guardedFor('bob', rules).ticket.count()).toBe(0)
})

test('parent lets its readers read, and only its writers write', async () => {
  const rules = {
    ticket: { read: { colleagues: 'team' }, write: { managers: 'team' } },
  }
  await db().note.create(note(PRINTER))
  const bob = guardedFor('bob', rules)

  expect(await bob.note.count()).toBe(1)
  expect(await refusalOf(bob.note.deleteMany())).toBe('FORBIDDEN')
})

test('sees opens the rows under what may be picked', async () => {
  for (const id of [PRINTER, SECRET]) await db().note.create(note(id))
  const bob = guardedFor('bob', { note: { all: { sees: 'ticket' } } })

  expect(await bob.note.findMany()).toMatchObject([{ ticketId: PRINTER }])
})

test('a part of the user that is null finds none of the rows that have null there', async () => {
  const rules = {
    ticket: { read: { where: (me) => ({ assigneeId: me.deputy }) } },
  }
  const tickets = as('bob', 'ticket', { rules, user: { deputy: null } })

  expect(await tickets.count()).toBe(0)
})
