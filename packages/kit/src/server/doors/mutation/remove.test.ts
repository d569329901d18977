import { PRINTER, RULES, SECRET, withHelpdesk } from '../../../../test/helpdesk'
import { refusalOf } from '../../../../test/models'

const { as, db } = withHelpdesk()

const addNote = () =>
  db().note.create({ data: { ticketId: PRINTER, userId: 'ada' } })

test('another team’s row is not found, and stays', async () => {
  expect(await refusalOf(as('bob', 'ticket').remove(SECRET))).toBe('NOT_FOUND')
  expect(await db().ticket.count()).toBe(3)
})

test('it takes along the rows that follow it, and says so beforehand', async () => {
  await addNote()
  const tickets = as('bob', 'ticket')

  expect(await tickets.deletion({ ids: [PRINTER] })).toMatchObject({
    deleted: [{ label: 'Notes', count: 1 }],
    isBlocked: false,
  })
  await tickets.remove(PRINTER)
  expect(await db().note.count()).toBe(0)
})

test('it does not cascade into a row that is someone else’s', async () => {
  await addNote()
  const rules = { note: { all: { own: 'user' } } }
  const tickets = as('bob', 'ticket', { rules })

  expect((await tickets.deletion({ ids: [PRINTER] })).isBlocked).toBe(true)
  expect(await refusalOf(tickets.remove(PRINTER))).not.toBe('not refused')
  expect(await db().note.count()).toBe(1)

  await as('ada', 'ticket', { rules }).remove(PRINTER)
  expect(await db().note.count()).toBe(0)
})

test('beforeDelete can keep the row', async () => {
  const options = { beforeDelete: () => Promise.reject(new Error('No')) }

  await expect(
    as('bob', 'ticket', { options }).remove(PRINTER)
  ).rejects.toThrow('No')
  expect(await db().ticket.count()).toBe(3)
})

test('a soft delete stamps the row, which is then absent', async () => {
  const rules = { ticket: { ...RULES.ticket, softDelete: 'deletedAt' } }
  const tickets = as('bob', 'ticket', { rules })
  await tickets.remove(PRINTER)

  expect(await db().ticket.count({ where: { deletedAt: { not: null } } })).toBe(
    1
  )
  expect(await tickets.find(PRINTER)).toBeNull()
  expect(await refusalOf(tickets.update(PRINTER, { subject: 'Back' }))).toBe(
    'NOT_FOUND'
  )
})
