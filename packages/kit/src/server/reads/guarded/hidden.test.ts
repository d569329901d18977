// What Bob may not read stays out of his reach, however a call is written.

import { skip } from '@prisma/client/runtime/client'

import { refusalOf, withModels } from '../../../../test/models'
import { MODELS, OPTIONS, RULES } from '../../../../test/random/helpdesk'
import {
  LOOSE,
  pathsIn,
  picking,
  withPart,
} from '../../../../test/random/picking'
import { queriesOn } from '../../../../test/random/views'
import { withAccess } from '../../withAccess'

const models = withModels(MODELS)
const people = ['ada', 'bob', 'eve'].map((id) => ({ id, email: id }))

// Bob is an agent at Acme. He has left Evil, where a ticket is still his.
beforeEach(async () => {
  const { db } = models
  await db.member.createMany({ data: people })
  for (const [id, name, members] of [
    [1, 'Acme', { ada: 'OWNER', bob: 'AGENT' }],
    [2, 'SECRET', { eve: 'OWNER' }],
  ]) {
    const create = Object.entries(members).map(([memberId, role]) => ({
      memberId,
      role,
    }))
    await db.team.create({ data: { id, name, memberships: { create } } })
    await db.customer.create({ data: { id, teamId: id, name, email: name } })
    await db.ticket.create({
      data: {
        id,
        teamId: id,
        customerId: id,
        subject: name,
        note: 'SECRET',
        assigneeId: 'bob',
      },
    })
  }
  mockCurrentUser({ id: 'bob' })
})

const bob = () => models.under(RULES).guardedDb

test('no loose value, in any position, shows him more', async () => {
  const pick = picking(34)
  const seen = {
    team: [],
    membership: [],
    customer: [],
    ticket: [],
    member: [],
  }
  const tickets = { where: { id: { gt: 0 } }, omit: { note: true } }
  const calls = [
    [
      'member',
      'findMany',
      { include: { tickets, _count: { select: { tickets: true } } } },
    ],
    [
      'member',
      'findFirst',
      { select: { tickets: { select: { note: false, team: true } } } },
    ],
    [
      'ticket',
      'findUnique',
      {
        where: { id: 1 },
        omit: { note: true },
        include: { assignee: { include: { tickets } } },
      },
    ],
    [
      'ticket',
      'update',
      {
        where: { id: 1 },
        data: { subject: 'A' },
        select: { id: true, note: false },
      },
    ],
    [
      'ticket',
      'aggregate',
      { where: { id: { gt: 0 } }, _max: { subject: true, note: false } },
    ],
    ...[1, 2].flatMap(() => queriesOn(seen, { pick, people })),
  ]
  const client = bob()
  let answered = 0
  for (const [name, method, args] of calls)
    for (const path of pathsIn(args))
      for (const part of LOOSE) {
        const loose = withPart(args, path, part)
        const reply = await client[name][method](loose).catch(() => undefined)
        expect(`${path} ${JSON.stringify(reply)}`).not.toMatch(
          /SECRET|"tickets":2/
        )
        if (reply) answered++
      }
  expect(answered).toBeGreaterThan(200)
}, 120_000)

test('an empty text or Prisma.skip is read as Prisma reads it, under the rule', async () => {
  const { member, ticket } = bob()
  const own = await ticket.findMany({ omit: { note: skip } })

  expect(own).toEqual([
    { id: 1, teamId: 1, customerId: 1, subject: 'Acme', assigneeId: 'bob' },
  ])
  expect(await member.findFirst().tickets('')).toEqual(own)
  expect(
    (await member.findFirst({ include: { tickets: '' } })).tickets
  ).toEqual(own)
})

test('a field that an extension computes from a hidden column is absent', async () => {
  const db = models.db.$extends({
    result: {
      ticket: {
        start: {
          needs: { note: true },
          compute: ({ note }) => note?.slice(0, 3),
        },
        loud: {
          needs: { subject: true },
          compute: ({ subject }) => `${subject}!`,
        },
      },
    },
  })
  const { guardedDb, recordsOf } = withAccess({
    db,
    rules: RULES,
    helpers: models.helpers,
  })
  const select = { start: true, loud: true }
  const rows = () =>
    Promise.all([
      guardedDb.ticket.findFirst({ select }),
      guardedDb.ticket.findFirst(),
      guardedDb.team
        .findFirst()
        .tickets({ select })
        .then(([row]) => row),
      recordsOf('ticket', OPTIONS.ticket).find(1),
    ]).then((all) => all.map(({ start, loud }) => `${start} ${loud}`))

  expect(await rows()).toEqual(Array(4).fill('undefined Acme!'))
  mockCurrentUser({ id: 'ada' })
  expect(await rows()).toEqual(Array(4).fill('SEC Acme!'))
})

test('a write by the absence of a hidden value is refused', async () => {
  const { ticket, customer } = bob()
  const where = { NOT: { note: 'SECRET' } }

  expect(await refusalOf(ticket.deleteMany({ where }))).toBe('FORBIDDEN')
  expect(
    await refusalOf(ticket.updateMany({ where, data: { subject: 'X' } }))
  ).toBe('FORBIDDEN')
  expect(
    await refusalOf(
      customer.updateMany({
        where: { tickets: { none: { note: 'SECRET' } } },
        data: { name: 'X' },
      })
    )
  ).toBe('FORBIDDEN')
  expect(await ticket.count({ where: { subject: 'Acme' } })).toBe(1)
})
