import {
  ACME,
  EVIL,
  HIDDEN,
  URGENT,
  withHelpdesk,
} from '../../../../test/helpdesk'
import { refusalOf } from '../../../../test/models'

const { as, db } = withHelpdesk()

const subject = 'New'

test('the team is filled in for someone who has one, and links are stored', async () => {
  const { id } = await as('bob', 'ticket').create({
    subject,
    labelIds: [URGENT],
  })

  expect(
    await db().ticket.findUnique({ where: { id }, include: { labels: true } })
  ).toMatchObject({
    teamId: ACME,
    labels: [{ id: URGENT }],
  })
})

test.each([
  ['teamId', { teamId: EVIL }],
  ['assigneeId', { assigneeId: 'eve' }],
  ['labelIds', { labelIds: [HIDDEN] }],
])('%s cannot point into another team', async (field, input) => {
  const refusal = await refusalOf(
    as('bob', 'ticket').create({ subject, ...input })
  )

  expect(refusal).toEqual({ [field]: [expect.stringMatching(/not found/)] })
  expect(await db().ticket.count()).toBe(3)
})

test('the schema’s problems and the database’s come together', async () => {
  const refusal = await refusalOf(
    as('bob', 'ticket').create({ subject: '', assigneeId: 'nobody' })
  )
  expect(Object.keys(refusal)).toEqual(['subject', 'assigneeId'])
})

test('a unique value is taken within its team alone', async () => {
  const tickets = as('bob', 'ticket')

  expect(
    await refusalOf(tickets.create({ subject: 'Printer' }))
  ).toHaveProperty('subject')
  expect(await tickets.create({ subject: 'Secret' })).toMatchObject({
    teamId: ACME,
  })
})

test('a row that its rule does not grant is undone, also when a hook has made it so', async () => {
  const options = { beforeCreate: (values) => ({ ...values, teamId: EVIL }) }

  expect(
    await refusalOf(as('bob', 'ticket', { options }).create({ subject }))
  ).toBe('FORBIDDEN')
  expect(await db().ticket.count()).toBe(3)
})

test('a failing afterSave undoes it', async () => {
  const options = { afterSave: () => Promise.reject(new Error('No')) }

  await expect(
    as('bob', 'ticket', { options }).create({ subject })
  ).rejects.toThrow('No')
  expect(await db().ticket.count()).toBe(3)
})
