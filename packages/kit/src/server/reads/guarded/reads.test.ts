import {
  ACME,
  BOBS,
  EVIL,
  HIDDEN,
  PRINTER,
  RULES,
  SECRET,
  TONER,
  URGENT,
  withHelpdesk,
} from '../../../../test/helpdesk'
import { queriesOf, refusalOf } from '../../../../test/models'
import { runAs } from '../../access/runAs'

const { db, guardedFor } = withHelpdesk()

// Bob has left Evil, where a ticket is still his. Ada has Printer, and he may not read her row.
beforeEach(async () => {
  await db().ticket.update({
    where: { id: SECRET },
    data: { assigneeId: 'bob' },
  })
  await db().ticket.update({
    where: { id: TONER },
    data: { assigneeId: 'bob' },
  })
  await db().ticket.update({
    where: { id: PRINTER },
    data: {
      assigneeId: 'ada',
      labels: { connect: [{ id: URGENT }, { id: HIDDEN }] },
    },
  })
})

const bob = (rules) => guardedFor('bob', rules)
const idsOf = async (rows) => (await rows).map(({ id }) => id)
const BY_ID = { orderBy: { id: 'asc' } }

test('another team’s row is absent from every kind of read', async () => {
  const { ticket } = bob()
  const where = { id: SECRET }

  expect(await idsOf(ticket.findMany(BY_ID))).toEqual([PRINTER, TONER])
  expect([
    await ticket.findUnique({ where }),
    await ticket.findFirst({ where }),
  ]).toEqual([null, null])
  expect(
    await ticket.findUnique({
      where: { teamId_subject: { teamId: EVIL, subject: 'Secret' } },
    })
  ).toBeNull()
  await expect(ticket.findUniqueOrThrow({ where })).rejects.toMatchObject({
    code: 'P2025',
    extensions: { code: 'NOT_FOUND' },
  })
  expect(await refusalOf(ticket.findFirstOrThrow({ where }))).toBe('NOT_FOUND')
  expect(await ticket.count()).toBe(2)
  expect(await ticket.aggregate({ _max: { id: true } })).toEqual({
    _max: { id: TONER },
  })
  expect(await ticket.groupBy({ by: ['teamId'], _count: true })).toEqual([
    { teamId: ACME, _count: 2 },
  ])
  expect(
    await ticket.findMany({ cursor: where, orderBy: { subject: 'desc' } })
  ).toEqual([])
})

test('a model with no rule is closed, and so is all to a visitor', async () => {
  await db().importReceipt.create({ data: { id: 'one' } })
  expect([
    await bob().importReceipt.count(),
    await guardedFor(null).ticket.count(),
  ]).toEqual([0, 0])
})

test('an empty OR still finds no row', async () => {
  expect(await bob().ticket.findMany({ where: { OR: [] } })).toEqual([])
  expect(
    await bob().team.count({ where: { tickets: { every: { OR: [] } } } })
  ).toBe(0)
  expect(await bob().team.count({ where: { tickets: { every: {} } } })).toBe(1)
})

test('includes, selects and counts obey at every depth', async () => {
  const tickets = {
    ...BY_ID,
    select: {
      id: true,
      assignee: { select: { id: true } },
      labels: true,
      _count: true,
    },
  }

  expect(
    await bob().user.findMany({
      select: {
        _count: { select: { assigned: true } },
        memberships: { select: { team: { select: { tickets } } } },
      },
    })
  ).toEqual([
    {
      _count: { assigned: 1 },
      memberships: [
        {
          team: {
            tickets: [
              {
                id: PRINTER,
                assignee: null,
                labels: [{ id: URGENT, name: 'Urgent', teamId: ACME }],
                _count: { labels: 1, notes: 0 },
              },
              {
                id: TONER,
                assignee: { id: 'bob' },
                labels: [],
                _count: { labels: 0, notes: 0 },
              },
            ],
          },
        },
      ],
    },
  ])
})

test('a required relation whose row may not be read is null, and nothing is added to a row', async () => {
  expect(
    await bob().membership.findMany({
      ...BY_ID,
      select: { user: { select: { email: true } } },
    })
  ).toEqual([{ user: null }, { user: { email: 'bob@example.com' } }])
  expect(
    await bob().membership.findUnique({
      where: { id: BOBS },
      select: { user: { omit: { id: true, email: true } } },
    })
  ).toEqual({ user: { level: 1 } })
})

test('the fluent API obeys, and makes a fixed number of queries for a list', async () => {
  const one = (id) => bob().ticket.findUnique({ where: { id } })
  const { ticket } = bob()
  const labelsOf = (...ids) =>
    Promise.all(ids.map((id) => ticket.findUnique({ where: { id } }).labels()))

  expect([await one(PRINTER).assignee(), await one(SECRET).team()]).toEqual([
    null,
    null,
  ])
  expect(await idsOf(one(TONER).assignee().assigned())).toEqual([TONER])
  expect(
    await one(TONER)
      .team()
      .labels({ select: { name: true } })
  ).toEqual([{ name: 'Urgent' }])
  expect(await labelsOf(PRINTER, SECRET, TONER)).toMatchObject([
    [{ id: URGENT }],
    null,
    [],
  ])
  expect(await queriesOf(() => labelsOf(PRINTER, TONER))).toBe(
    await queriesOf(() => labelsOf(PRINTER))
  )
})

test('two people who ask at one moment do not share a batch', async () => {
  const { ticket } = bob()
  const find = (id) =>
    runAs({ id }, () => ticket.findUnique({ where: { id: SECRET } }))

  expect(
    await Promise.all([find('eve'), find('bob'), find('eve')])
  ).toMatchObject([{ id: SECRET }, null, { id: SECRET }])
})

test('a related row of the same team costs no query of its own', async () => {
  await db().note.create({ data: { ticketId: PRINTER, userId: 'ada' } })
  const args = {
    where: { ticketId: PRINTER },
    include: { ticket: { include: { team: true } } },
  }
  const guarded = await queriesOf(() => bob().note.findMany(args))

  // The one more looks his teams up.
  expect(guarded).toBe((await queriesOf(() => db().note.findMany(args))) + 1)
})

test.each([
  ['ticket', { assignee: { email: 'ada@example.com' } }, []],
  [
    'ticket',
    { assignee: { isNot: { email: 'ada@example.com' } } },
    [PRINTER, TONER],
  ],
  ['ticket', { NOT: { assignee: { level: 1 } } }, [PRINTER]],
  ['ticket', { assignee: null }, [PRINTER]],
  ['ticket', { assignee: { email: undefined } }, [PRINTER, TONER]],
  ['ticket', { labels: { some: { name: 'Hidden' } } }, []],
  ['ticket', { labels: { none: { name: 'Hidden' } } }, [PRINTER, TONER]],
  ['ticket', { labels: { every: { name: 'Urgent' } } }, [PRINTER, TONER]],
  ['user', { assigned: { some: { team: { name: 'Evil' } } } }, []],
])('a filter of %s by %j sees no hidden row', async (name, where, ids) =>
  expect(await idsOf(bob()[name].findMany({ where, ...BY_ID }))).toEqual(ids)
)

test('a NOT learns nothing where a null leaves the rule unknown', async () => {
  const rules = {
    note: { read: 'loggedIn' },
    ticket: { read: { own: 'assignee' } },
  }
  await db().ticket.updateMany({ data: { assigneeId: null } })
  await db().note.create({ data: { ticketId: SECRET, userId: 'eve' } })
  const count = (subject) =>
    bob(rules).note.count({ where: { NOT: { ticket: { subject } } } })

  expect(await count('Secret')).toBe(await count('Another'))
})

describe('an order through a relation', () => {
  const byAssignee = (args) =>
    idsOf(
      bob().ticket.findMany({
        orderBy: [{ assignee: { email: 'asc' } }, { id: 'asc' }],
        select: { id: true },
        ...args,
      })
    )

  test('is the same whatever a hidden row holds, and has its pages', async () => {
    const before = await byAssignee()
    await db().user.update({
      where: { id: 'ada' },
      data: { email: 'zoe@example.com' },
    })

    expect(await byAssignee()).toEqual(before)
    expect(await byAssignee({ skip: 1 })).toEqual(before.slice(1))
    expect(await byAssignee({ take: -1 })).toEqual(before.slice(1))
    expect(
      await byAssignee({ cursor: { id: before[0] }, skip: 1, take: 1 })
    ).toEqual(before.slice(1))
  })

  test('counts only the rows that may be read, also in an include', async () => {
    await db().ticket.update({
      where: { id: TONER },
      data: { labels: { connect: { id: URGENT } } },
    })
    const tickets = {
      orderBy: [{ labels: { _count: 'desc' } }, { id: 'desc' }],
      take: 1,
    }

    expect(await idsOf(bob().team.findFirst().tickets(tickets))).toEqual([
      TONER,
    ])
  })
})

describe('a column that only managers read', () => {
  const rules = {
    ticket: {
      ...RULES.ticket,
      columns: { status: { read: { managers: 'team' } } },
    },
  }

  test('is absent from rows at every depth', async () => {
    const args = { select: { tickets: { ...BY_ID, select: { status: true } } } }

    expect(await bob(rules).team.findMany(args)).toEqual([
      { tickets: [{}, {}] },
    ])
    expect(await bob(rules).ticket.findFirst()).not.toHaveProperty('status')
    expect(await guardedFor('ada', rules).team.findMany(args)).toEqual([
      { tickets: [{ status: 'open' }, { status: 'closed' }] },
    ])
  })

  test('matches no filter, by itself or compared with', async () => {
    const { ticket } = bob(rules)

    expect(await ticket.count({ where: { status: 'open' } })).toBe(0)
    expect(await ticket.count({ where: { NOT: { status: 'open' } } })).toBe(2)
    expect(
      await ticket.count({
        where: { subject: { not: { equals: ticket.fields.status } } },
      })
    ).toBe(0)
    expect(
      await ticket.count({ where: { status: { contains: undefined } } })
    ).toBe(2)
    expect(
      await guardedFor('ada', rules).ticket.count({
        where: { NOT: { status: 'open' } },
      })
    ).toBe(1)
  })

  test('gives no order, group, sum or distinct row', async () => {
    const { ticket } = bob(rules)

    for (const status of ['asc', 'desc'])
      expect(await idsOf(ticket.findMany({ orderBy: { status } }))).toEqual([
        PRINTER,
        TONER,
      ])
    for (const call of [
      ticket.groupBy({ by: ['status'] }),
      ticket.aggregate({ _max: { status: true } }),
      ticket.count({ select: { status: true } }),
      ticket.findMany({ distinct: ['status'] }),
    ])
      expect(await refusalOf(call)).toBe('FORBIDDEN')
  })
})

test('what cannot be judged is refused by name', async () => {
  await expect(bob().$queryRaw`SELECT 1`).rejects.toThrow(
    'cannot hold $queryRaw to the access rules'
  )
  await expect(
    bob().$transaction((tx) => tx.$executeRawUnsafe('DELETE FROM "Ticket"'))
  ).rejects.toThrow('$executeRawUnsafe')
  await expect(bob().$transaction([db().ticket.findMany()])).rejects.toThrow(
    'a call of db'
  )
  await expect(bob().ticket.findMany({ newArgument: true })).rejects.toThrow(
    '"newArgument" in findMany'
  )
  expect(() => bob().$extends({})).toThrow('$extends')
  expect([bob()._engine, bob().ticket.$parent]).toEqual([undefined, undefined])
})
