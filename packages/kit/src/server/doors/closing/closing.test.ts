import { ACME, EVIL, RULES, withDesk } from '../../../../test/desk'
import { refusalOf } from '../../../../test/models'

const { open, db } = withDesk()

const close = async (id, ...more) => {
  const { access } = open(id, ...more)
  const expected = await access.closing()
  await access.closeAccount({ expected, alongside: async () => undefined })
  return expected
}
const NOTHING = {
  unmanaged: [],
  ended: [],
  handedOver: [],
  deleted: [],
  kept: [],
}
const userOf = (id) => db().user.findUnique({ where: { id } })

test('their own rows go, also from the history, and their work stays under their name', async () => {
  const bob = open('bob')
  const ticket = await bob.ticket.create({ subject: 'Leak', assigneeId: 'bob' })
  await bob.reply.create({ body: 'Fixed', ticketId: ticket.id })
  const { page } = bob
  for (const slug of ['diary', 'burnt']) {
    await page.create({ slug, body: 'Private' })
    await db().share.create({ data: { pageSlug: slug, userId: 'kim' } })
  }
  await page.remove('burnt')
  await open('kim').page.create({ slug: 'kims', body: 'Hers' })

  expect(await close('bob')).toEqual({
    ...NOTHING,
    deleted: [
      { label: 'Pages', count: 1 },
      { label: 'Shares', count: 1 },
    ],
    kept: [
      { label: 'Tickets', count: 1 },
      { label: 'Replies', count: 1 },
    ],
  })
  const entries = await db().historyEntry.findMany()
  expect(JSON.stringify(entries)).not.toMatch(/Private|diary|burnt/)
  expect(JSON.stringify(entries)).toMatch(/Leak.*Hers/)
  expect(await db().page.findMany()).toMatchObject([{ slug: 'kims' }])
  expect(await userOf('bob')).toMatchObject({
    name: 'Bob',
    email: expect.stringMatching(/@closed\.invalid$/),
    hashedPassword: '',
    phone: null,
  })
  expect((await open('ada').ticket.find(ticket.id)).assignee.label).toBe(
    'Bob (former member)'
  )
})

test('a row that others may change stays, and a user whom nothing names goes', async () => {
  const page = { all: [{ own: 'owner' }, { loggedIn: true }] }
  await open('bob').page.create({ slug: 'shared', body: 'Ours' })
  expect((await close('bob', {}, { page })).kept).toEqual([
    { label: 'Pages', count: 1 },
  ])
  expect(await close('kim')).toEqual(NOTHING)
  expect([await db().page.count(), await userOf('kim')]).toEqual([1, null])
})

test('the last manager first finds another', async () => {
  expect(await open('ada').access.closing()).toMatchObject({
    unmanaged: ['Acme'],
  })
  expect(await refusalOf(close('ada'))).toEqual({
    root: ['Acme needs another manager first'],
  })
  await db().seat.updateMany({ data: { role: 'owner' } })
  await close('ada')
  expect(await db().seat.count({ where: { teamId: ACME } })).toBe(2)
})

test('a team with nobody else goes with all that it holds, frozen or not', async () => {
  const eve = open('eve')
  const { id } = await eve.ticket.create({ subject: 'Plot' })
  await eve.reply.create({ body: 'Yes', ticketId: id })
  await eve.reminder.create({ text: 'Soon', ticketId: id })
  await eve.ticket.transition('close', { id })

  expect(await close('eve')).toMatchObject({ ended: ['Evil'], kept: [] })
  expect([
    await db().team.count({ where: { id: EVIL } }),
    await db().ticket.count(),
    await db().historyEntry.count(),
    await userOf('eve'),
  ]).toEqual([0, 0, 0, null])
})

test('an owner’s team goes to another manager', async () => {
  const team = { ...RULES.team, team: { ...RULES.team.team, owner: 'owner' } }
  await db().team.update({ where: { id: ACME }, data: { ownerId: 'bob' } })

  expect((await close('bob', {}, { team })).handedOver).toEqual(['Acme'])
  expect(await db().team.findUnique({ where: { id: ACME } })).toMatchObject({
    ownerId: 'ada',
  })
})

test('nothing goes that the preview did not show', async () => {
  const { access } = open('ada')
  await db().seat.updateMany({ data: { role: 'owner' } })
  const expected = await access.closing()
  await db().seat.deleteMany({ where: { userId: { in: ['bob', 'kim'] } } })

  const alongside = jest.fn()
  expect(await refusalOf(access.closeAccount({ expected, alongside }))).toEqual(
    { root: [expect.stringContaining('has changed')] }
  )
  expect(await db().team.count()).toBe(2)
})
