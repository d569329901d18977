// An export comes back after the world has moved on, and an import keeps to its team.

import * as z from 'zod'

import { context, setContext } from '@redwoodjs/context'

import { RECEIPTS, refusalOf, withModels } from '../../../../test/models'
import { RULES } from '../../../../test/random/helpdesk'
import { TEAM_HEADER } from '../../../protocol/page'
import { email, integer, optional, text } from '../../../rules'
import { runAs } from '../../access/runAs'

const ID = 'id Int @id @default(autoincrement())'
const IN_TEAM = `teamId Int
  team Team @relation(fields: [teamId], references: [id])`

const models = withModels(`
  model Member {
    id          String       @id
    name        String
    email       String       @unique
    resetToken  String?      @unique
    memberships Membership[]
    tickets     Ticket[]
  }
  model Team {
    ${ID}
    name        String
    memberships Membership[]
    customers   Customer[]
    tickets     Ticket[]
  }
  model Membership {
    ${ID}
    ${IN_TEAM}
    role     String
    memberId String
    member   Member @relation(fields: [memberId], references: [id])
  }
  model Customer {
    ${ID}
    ${IN_TEAM}
    name      String
    email     String
    deletedAt DateTime?
    tickets   Ticket[]
    @@unique([teamId, email])
  }
  model Ticket {
    ${ID}
    ${IN_TEAM}
    subject    String
    customerId Int
    customer   Customer @relation(fields: [customerId], references: [id])
    assigneeId String?
    assignee   Member?  @relation(fields: [assigneeId], references: [id])
  }
  ${RECEIPTS}`)

const [ACME, BETA] = [901, 902]
const [KIOSK, SHOP, BETAS_KIOSK] = [911, 912, 913]

// Ada owns both teams.
beforeEach(async () => {
  const { db } = models
  await db.member.create({
    data: {
      id: 'ada',
      name: 'Ada',
      email: 'ada@example.com',
      resetToken: 'token',
    },
  })
  for (const [id, name] of [
    [ACME, 'Acme'],
    [BETA, 'Beta'],
  ])
    await db.team.create({
      data: {
        id,
        name,
        memberships: { create: { memberId: 'ada', role: 'OWNER' } },
      },
    })
  await db.customer.createMany({
    data: [
      { id: KIOSK, teamId: ACME, name: 'Kiosk', email: 'kiosk@example.com' },
      {
        id: SHOP,
        teamId: ACME,
        name: 'Corner\u00a0Shop',
        email: 'shop@example.com',
      },
      {
        id: BETAS_KIOSK,
        teamId: BETA,
        name: 'Kiosk',
        email: 'beta@example.com',
      },
    ],
  })
  mockCurrentUser({ id: 'ada' })
})

const words = text('Words', { max: 99 })
const teamId = optional(integer('Team'))
const app = () =>
  models.under({
    ...RULES,
    ticket: { all: { colleagues: 'team' } },
    customer: { all: { colleagues: 'team' }, softDelete: 'deletedAt' },
  })
const customers = () =>
  app().serviceOf('customer', {
    schema: z.object({ teamId, name: words, email: email('Email') }),
    search: ['name'],
    related: { team: ['name'] },
  })
const tickets = () =>
  app().serviceOf('ticket', {
    schema: z.object({
      teamId,
      subject: words,
      customerId: integer('Customer'),
      assigneeId: optional(words),
    }),
    related: { team: ['name'], customer: ['name'], assignee: ['name'] },
  })

const names = { team: 'name', customer: 'name', assignee: 'name' }
const storedTickets = () =>
  models.db.ticket.findMany({ orderBy: { id: 'asc' } })

/** Two tickets of Kiosk's, as their export has them. */
const exported = async () => {
  for (const subject of ['One', 'Two'])
    await tickets().create({
      teamId: ACME,
      subject,
      customerId: KIOSK,
      assigneeId: 'ada',
    })
  return (await tickets().exportRows()).reverse().map((row) => ({
    ...row,
    rowVersion: row.rowVersion,
    ...Object.fromEntries(
      Object.keys(names).map((name) => [name, row[name].label])
    ),
  }))
}

const onPageOf = (team, work) =>
  runAs({ id: 'ada' }, () => {
    setContext({
      ...context,
      request: { headers: new Headers({ [TEAM_HEADER]: team }) },
    })
    return work().finally(() => setContext({ ...context, request: undefined }))
  })

test('a name that was not edited is no edit, whoever has it now', async () => {
  const [one, two] = await exported()
  await models.db.customer.update({
    where: { id: KIOSK },
    data: { name: 'Stall' },
  })
  await models.db.customer.update({
    where: { id: SHOP },
    data: { name: 'Kiosk' },
  })
  await models.db.member.updateMany({ data: { name: 'Ada L.' } })

  const rows = [
    { ...one, subject: 'Edited' },
    { ...two, customer: 'shop@example.com' },
  ]
  await tickets().importRows({ rows, names, match: 'id' })
  expect(await storedTickets()).toMatchObject([
    { subject: 'Edited', customerId: KIOSK, assigneeId: 'ada' },
    { subject: 'Two', customerId: SHOP },
  ])
})

test('a row that has been deleted is passed over, unless the file changes it', async () => {
  const [one, two] = await exported()
  await models.db.ticket.delete({ where: { id: one.id } })
  const tried = (first) =>
    tickets().importRows({
      rows: [first, two],
      names,
      match: 'id',
      dryRun: true,
    })

  expect(await tried(one)).toMatchObject({
    issues: [],
    preview: { gone: 1, unchanged: 1, created: 0 },
  })
  for (const edit of [{ subject: 'Edited' }, { customer: 'Corner Shop' }])
    expect((await tried({ ...one, ...edit })).issues).toMatchObject([
      { field: '0.id' },
    ])
})

test('a relation is found in the row’s team, by its name or a unique value that is no secret', async () => {
  const rows = [
    {
      subject: 'A',
      team: 'Beta',
      customer: 'Kiosk',
      assignee: 'Ada@Example.com',
    },
    { subject: 'B', team: 'Acme', customer: 'Kiosk' },
    { subject: 'C', team: 'Acme', customer: 'Corner Shop' },
  ]
  await tickets().importRows({ rows, names })
  expect(await storedTickets()).toMatchObject([
    { customerId: BETAS_KIOSK, assigneeId: 'ada' },
    { customerId: KIOSK },
    { customerId: SHOP },
  ])
  expect(
    await refusalOf(
      tickets().importRows({ rows: [{ ...rows[0], assignee: 'token' }], names })
    )
  ).toEqual({
    'rows.0.assigneeId': ['Words “token” was not found'],
  })
})

test('an import from a team’s page stays in that team', async () => {
  const imported = (rows) =>
    onPageOf(BETA, () => customers().importRows({ rows, match: 'email' }))

  await imported([{ name: 'Renamed', email: 'kiosk@example.com' }])
  expect(
    await models.db.customer.findMany({
      where: { email: 'kiosk@example.com' },
      orderBy: { teamId: 'asc' },
    })
  ).toMatchObject([
    { teamId: ACME, name: 'Kiosk' },
    { teamId: BETA, name: 'Renamed' },
  ])
  expect(
    await refusalOf(
      imported([{ name: 'X', email: 'x@example.com', teamId: ACME }])
    )
  ).toEqual({
    'rows.0.teamId': ['This import is for Beta'],
  })
})

test('a no-break space is stored as a space, and found as one', async () => {
  const { name } = await customers().create({
    teamId: BETA,
    name: 'Corner\u00a0Shop',
    email: 'c@example.com',
  })

  expect(name).toBe('Corner Shop')
  expect(await customers().count({ search: 'corner shop' })).toBe(2)
})

test('a unique value that a deleted row has is said to be that', async () => {
  const row = { teamId: ACME, name: 'New', email: 'shop@example.com' }
  const HELD = ['A deleted record has this team and email']
  await customers().remove(SHOP)

  expect((await refusalOf(customers().create(row))).email).toEqual(HELD)
  expect(
    (await refusalOf(customers().importRows({ rows: [row] })))['rows.0.email']
  ).toEqual(HELD)
})
