import { ACME, EVIL, HIDDEN, withHelpdesk } from '../../../test/helpdesk'

const { as, db } = withHelpdesk()

const labels = async (user, args) =>
  (await as(user, 'ticket').options(args)).map(({ label }) => label)

test('a picker offers colleagues, and the rows of the caller’s teams', async () => {
  expect(await labels('bob', { field: 'assigneeId' })).toEqual([
    'ada@example.com',
    'bob@example.com',
  ])
  expect(await labels('bob', { field: 'labelIds' })).toEqual(['Urgent'])
  expect(await labels('sam', { field: 'teamId' })).toEqual([])
})

test('neither a search nor a chosen key names a stranger’s row', async () => {
  await db().label.update({ where: { id: HIDDEN }, data: { name: 'Plot' } })

  expect(await labels('bob', { field: 'assigneeId', search: 'eve' })).toEqual(
    []
  )
  expect(
    await labels('bob', { field: 'labelIds', chosen: [String(HIDDEN)] })
  ).not.toContain('Plot')
})

test('for someone in two teams, the form’s team narrows it', async () => {
  await db().membership.create({ data: { teamId: EVIL, userId: 'bob' } })

  expect(await labels('bob', { field: 'labelIds' })).toHaveLength(2)
  expect(
    await labels('bob', { field: 'labelIds', within: String(ACME) })
  ).toEqual(['Urgent'])
})
