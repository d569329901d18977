import {
  ACME,
  ADAS,
  BOBS,
  HIDDEN,
  PRINTER,
  RULES,
  TONER,
  URGENT,
  withHelpdesk,
} from '../../../test/helpdesk'
import { queriesOf, refusalOf, rowsReadBy } from '../../../test/models'

const { as, db } = withHelpdesk()

test('a related row is whole if its rule lets it be read, and otherwise null', async () => {
  const memberships = as('bob', 'membership')

  expect(
    await Promise.all(
      [BOBS, ADAS].map((id) => memberships.related({ id }, 'user'))
    )
  ).toMatchObject([{ email: 'bob@example.com' }, null])
})

test('a list comes a page at a time, without hidden rows and columns', async () => {
  await db().ticket.update({
    where: { id: PRINTER },
    data: { labels: { connect: [{ id: URGENT }, { id: HIDDEN }] } },
  })
  const rules = {
    ticket: { ...RULES.ticket, columns: { status: { read: [] } } },
  }
  const page = (args) =>
    as('bob', 'team', { rules }).related({ id: ACME }, 'tickets', args)

  expect(await page()).toMatchObject([{ id: TONER }, { id: PRINTER }])
  expect(await page({ limit: 1, offset: 1 })).toMatchObject([
    { id: PRINTER, hiddenColumns: ['status'] },
  ])
  expect(await refusalOf(page({ limit: 101 }))).toHaveProperty('limit')
  expect(
    await as('bob', 'ticket').related({ id: PRINTER }, 'labels')
  ).toMatchObject([{ id: URGENT }])
})

test('the far end of a join model has only the rows that may be read', async () =>
  expect(
    await as('bob', 'team').related({ id: ACME }, 'memberships.user')
  ).toMatchObject([{ id: 'bob' }]))

test('more rows take no more queries', async () => {
  const tickets = as('bob', 'ticket')
  const cost = (...ids) =>
    queriesOf(() =>
      Promise.all(ids.map((id) => tickets.related({ id }, 'team')))
    )

  expect(await cost(PRINTER, TONER)).toBe(await cost(PRINTER))
})

test('of parents with many children, only each one’s page is read', async () => {
  const data = Array.from({ length: 300 }, () => ({
    ticketId: PRINTER,
    userId: 'bob',
  }))
  await db().note.createMany({
    data: [...data, { ticketId: TONER, userId: 'bob' }],
  })
  const tickets = as('bob', 'ticket')
  let pages
  const read = await rowsReadBy(async () => {
    pages = await Promise.all(
      [PRINTER, TONER].map((id) =>
        tickets.related({ id }, 'notes', { limit: 2 })
      )
    )
  })
  expect(pages.map((page) => page.map(({ ticketId }) => ticketId))).toEqual([
    [PRINTER, PRINTER],
    [TONER],
  ])
  expect(read).toBeLessThan(30)
})
