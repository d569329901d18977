import {
  ACME,
  EVIL,
  HIDDEN,
  PRINTER,
  SECRET,
  TONER,
  URGENT,
  withHelpdesk,
} from '../../../test/helpdesk'

const { as, db } = withHelpdesk()

const subjects = (rows) => rows.map(({ subject }) => subject)

test('a list, its count and its export have the caller’s teams alone', async () => {
  const tickets = as('bob', 'ticket')

  expect(subjects(await tickets.list())).toEqual(['Toner', 'Printer'])
  expect(await tickets.count()).toBe(2)
  expect(subjects(await tickets.exportRows()).sort()).toEqual([
    'Printer',
    'Toner',
  ])
  expect(await as('sam', 'ticket').list()).toEqual([])
})

test('a search, a filter and a service’s own `where` only narrow it', async () => {
  const tickets = as('bob', 'ticket')

  expect(subjects(await tickets.list({ search: 'PRINT' }))).toEqual(['Printer'])
  expect(await tickets.list({ search: 'Secret' })).toEqual([])
  expect(await tickets.list({ filter: { teamId: { is: EVIL } } })).toEqual([])
  expect(
    await tickets.count({}, { OR: [{ teamId: EVIL }, { id: TONER }] })
  ).toBe(1)
})

test('it is sorted and paged', async () => {
  const page = await as('bob', 'ticket').list({
    sort: 'subject',
    offset: 1,
    limit: 1,
  })
  expect(subjects(page)).toEqual(['Toner'])
})

test('another team’s row is as absent as one that is not there', async () => {
  const tickets = as('bob', 'ticket')

  expect(await tickets.find(PRINTER)).toMatchObject({
    team: { value: String(ACME), label: 'Acme' },
  })
  for (const id of [SECRET, 1, 'x']) expect(await tickets.find(id)).toBeNull()
})

test('related rows that the caller may not pick are not named', async () => {
  await db().ticket.update({
    where: { id: PRINTER },
    data: {
      assigneeId: 'eve',
      labels: { connect: [{ id: URGENT }, { id: HIDDEN }] },
    },
  })
  const rules = { user: { read: 'self' } }
  const row = await as('bob', 'ticket', { rules }).find(PRINTER)

  expect(row.assignee.label).toBe('Hidden')
  expect(row.labelIds).toEqual([URGENT])
})

test('a model with no rule is closed', async () => {
  expect(await as('ada', 'ticket', { rules: { ticket: {} } }).list()).toEqual(
    []
  )
})

test('a filter that uses a missing part of the user holds for no row', async () => {
  const rules = { ticket: { read: { where: (me) => ({ teamId: me.teamId }) } } }

  expect(await as('sam', 'ticket', { rules }).count()).toBe(0)
  expect(
    await as('sam', 'ticket', { rules, user: { teamId: EVIL } }).count()
  ).toBe(1)
})

test('a role opens what it is granted', async () => {
  const rules = { ticket: { read: { role: 'admin' } } }

  expect(
    await as('sam', 'ticket', { rules, user: { roles: ['admin'] } }).count()
  ).toBe(3)
  expect(
    await as('sam', 'ticket', { rules, user: { roles: ['admins'] } }).count()
  ).toBe(0)
})
