import {
  ACME,
  ADAS,
  EVIL,
  HIDDEN,
  PRINTER,
  RULES,
  SECRET,
  TONER,
  URGENT,
  withHelpdesk,
} from '../../../../test/helpdesk'
import { refusalOf } from '../../../../test/models'
import { runAsSystem } from '../../access/runAs'

const { db, guardedFor } = withHelpdesk()

const bob = (rules) => guardedFor('bob', rules)
const printer = { id: PRINTER }
const subjects = async () =>
  (await db().ticket.findMany({ orderBy: { subject: 'asc' } })).map(
    ({ subject }) => subject
  )
const AS_SEEDED = ['Printer', 'Secret', 'Toner']
const everything = () =>
  db().team.findMany({
    orderBy: { id: 'asc' },
    include: {
      memberships: true,
      labels: true,
      tickets: { include: { labels: true, notes: true } },
    },
  })

/** He may delete only closed tickets. */
const CLOSED = {
  ticket: {
    ...RULES.ticket,
    delete: { colleagues: 'team', where: { status: 'closed' } },
  },
}
const GAIN = ['You cannot give yourself more access']

test.each([
  [
    'a key of another team',
    (db) => db.ticket.create({ data: { subject: 'X', teamId: EVIL } }),
    { teamId: ['Team was not found'] },
  ],
  [
    'a connect to one',
    (db) =>
      db.ticket.create({
        data: { subject: 'X', team: { connect: { id: EVIL } } },
      }),
    { teamId: ['Team was not found'] },
  ],
  [
    'a link to one',
    (db) =>
      db.ticket.update({
        where: printer,
        data: { labels: { connect: { id: HIDDEN } } },
      }),
    { labels: ['Label was not found'] },
  ],
  [
    'a key behind `set`',
    (db) =>
      db.ticket.update({
        where: printer,
        data: { assigneeId: { set: 'eve' } },
      }),
    { assigneeId: ['Assignee was not found'] },
  ],
  [
    'one bad row of many',
    (db) =>
      db.ticket.createMany({
        data: [
          { subject: 'X', teamId: ACME },
          { subject: 'Y', teamId: EVIL },
        ],
      }),
    { '1.teamId': ['Team was not found'] },
  ],
  [
    'an update of another’s row',
    (db) => db.ticket.update({ where: { id: SECRET }, data: { subject: 'X' } }),
    'NOT_FOUND',
  ],
  [
    'its delete',
    (db) => db.ticket.delete({ where: { id: SECRET } }),
    'NOT_FOUND',
  ],
  [
    'its theft by a connect',
    (db) =>
      db.user.update({
        where: { id: 'bob' },
        data: { assigned: { connect: { id: SECRET } } },
      }),
    'NOT_FOUND',
  ],
  [
    'a nested update of his team',
    (db) =>
      db.ticket.update({
        where: printer,
        data: { subject: 'X', team: { update: { name: 'Mine' } } },
      }),
    'FORBIDDEN',
  ],
  [
    'a nested promotion',
    (db) =>
      db.user.update({
        where: { id: 'bob' },
        data: {
          memberships: {
            update: {
              where: { teamId_userId: { teamId: ACME, userId: 'bob' } },
              data: { role: 'owner' },
            },
          },
        },
      }),
    'FORBIDDEN',
  ],
  [
    'a nested create elsewhere',
    (db) =>
      db.user.update({
        where: { id: 'bob' },
        data: { assigned: { create: { teamId: EVIL, subject: 'X' } } },
      }),
    { 'assigned.teamId': ['Team was not found'] },
  ],
  [
    'a move to another team',
    (db) => db.ticket.updateMany({ data: { teamId: EVIL } }),
    { teamId: ['Team was not found'] },
  ],
  [
    'many deletes, one of which is not his to make',
    (db) => db.ticket.deleteMany(),
    'FORBIDDEN',
  ],
  [
    'a gain',
    (db) => db.ticket.updateMany({ data: { status: 'closed' } }),
    { status: GAIN },
  ],
  [
    'a gain under a new key',
    (db) =>
      db.ticket.update({ where: printer, data: { id: 999, status: 'closed' } }),
    { status: GAIN },
  ],
  [
    'a gain by upsert',
    (db) =>
      db.ticket.upsert({
        where: printer,
        create: { subject: 'X' },
        update: { status: 'closed' },
      }),
    { status: GAIN },
  ],
])('it refuses %s, and changes nothing', async (_, write, refusal) => {
  const before = await everything()

  expect(await refusalOf(write(bob(CLOSED)))).toEqual(refusal)
  expect(await everything()).toEqual(before)
})

test('a sum on a key is refused by name', () =>
  expect(
    bob().ticket.update({ where: printer, data: { teamId: { increment: 1 } } })
  ).rejects.toThrow('"increment" on the key Ticket.teamId'))

test('writes to many rows pass over another team’s', async () => {
  expect(await bob().ticket.updateMany({ data: { status: 'done' } })).toEqual({
    count: 2,
  })
  expect(await bob().ticket.deleteMany({ where: { OR: [] } })).toEqual({
    count: 0,
  })
  expect(await bob().ticket.deleteMany()).toEqual({ count: 2 })
  expect(await db().ticket.findMany()).toMatchObject([
    { id: SECRET, status: 'open' },
  ])
})

test('an upsert never takes another team’s row for its own', async () => {
  await bob().ticket.upsert({
    where: { id: SECRET },
    create: { subject: 'New' },
    update: { subject: 'Mine' },
  })
  expect(await subjects()).toEqual(['New', ...AS_SEEDED])
})

test('the last manager stays, and a soft delete stamps', async () => {
  expect(
    await refusalOf(
      guardedFor('ada').membership.deleteMany({ where: { id: ADAS } })
    )
  ).toEqual({
    root: ['The last manager cannot leave or step down'],
  })
  const { ticket } = bob({
    ticket: { ...RULES.ticket, softDelete: 'deletedAt' },
  })
  await ticket.delete({ where: printer })
  expect([await ticket.count(), await subjects()]).toEqual([1, AS_SEEDED])
})

test('a column’s rule holds for a write, and for its reply', async () => {
  const { ticket } = bob({
    ticket: {
      ...RULES.ticket,
      columns: { status: { read: { managers: 'team' } } },
    },
  })
  const refusal = { status: ['You are not allowed to set Status'] }

  expect(
    await refusalOf(ticket.updateMany({ data: { status: 'open' } }))
  ).toEqual(refusal)
  expect(
    await refusalOf(ticket.create({ data: { subject: 'X', status: 'closed' } }))
  ).toEqual(refusal)
  expect(
    await ticket.create({
      data: { subject: 'X' },
      select: { subject: true, status: true },
    })
  ).toEqual({ subject: 'X' })
})

test('the reply of a write that leaves a row unreadable has none of its children', async () => {
  const { ticket } = bob({
    ticket: { create: { colleagues: 'team' }, pick: { colleagues: 'team' } },
    note: { read: { parent: 'ticket' }, create: 'loggedIn' },
  })

  expect(
    await ticket.create({
      data: { subject: 'X', notes: { create: { userId: 'bob' } } },
      select: { notes: true },
    })
  ).toEqual({ notes: [] })
})

test('whoever creates a team may also name their own membership', async () => {
  const data = {
    name: 'Oak',
    memberships: {
      create: { user: { connect: { id: 'sam' } }, role: 'owner' },
    },
    labels: { create: { name: 'New' } },
  }

  expect(
    await guardedFor('sam').team.create({
      data,
      include: { memberships: true, labels: true },
    })
  ).toMatchObject({
    memberships: [{ userId: 'sam', role: 'owner' }],
    labels: [{ name: 'New' }],
  })
})

test('`set` leaves the links that he cannot see', async () => {
  await db().ticket.update({
    where: printer,
    data: { labels: { connect: [{ id: URGENT }, { id: HIDDEN }] } },
  })
  await bob().ticket.update({ where: printer, data: { labels: { set: [] } } })

  expect(
    await db().ticket.findUnique({ where: printer }).labels()
  ).toMatchObject([{ id: HIDDEN }])
})

// Prisma itself is the reference: each write is made by both, and undone.
describe('where the rules allow all', () => {
  const label = (id) => ({ id, name: `L${id}`, teamId: ACME })
  const note = (id) => ({ id, userId: 'ada' })
  const onPrinter = (data) => (db) =>
    db.ticket.update({
      where: printer,
      data,
      include: {
        labels: { orderBy: { id: 'asc' } },
        notes: { orderBy: { id: 'asc' } },
        assignee: true,
      },
    })
  const onAda = (data) => (db) => db.user.update({ where: { id: 'ada' }, data })

  beforeEach(() =>
    db().ticket.update({
      where: printer,
      data: {
        assigneeId: 'ada',
        labels: { connect: { id: URGENT } },
        notes: { create: [note(1), note(2)] },
      },
    })
  )

  test.each(
    Object.entries({
      'a sum': onAda({ level: { increment: 2 } }),
      'connect and disconnect': onPrinter({
        assignee: { connect: { email: 'bob@example.com' } },
        labels: { disconnect: { id: URGENT } },
      }),
      'disconnect of one': onPrinter({ assignee: { disconnect: true } }),
      'update of one': onPrinter({
        assignee: { update: { level: 5 } },
        team: { update: { data: { name: 'Oak' } } },
      }),
      'upsert of one': onPrinter({
        assignee: {
          upsert: { create: { id: 'x', email: 'x' }, update: { level: 7 } },
        },
      }),
      'new links': onPrinter({
        labels: {
          create: label(1),
          connectOrCreate: [
            { where: { id: 2 }, create: label(2) },
            { where: { id: URGENT }, create: label(3) },
          ],
        },
      }),
      'changes to linked rows': onPrinter({
        labels: {
          update: { where: { id: URGENT }, data: { name: 'Now' } },
          upsert: { where: { id: 4 }, create: label(4), update: {} },
        },
      }),
      'new children': onPrinter({
        notes: { create: note(3), createMany: { data: [note(4), note(5)] } },
      }),
      'changed children': onPrinter({
        notes: {
          updateMany: { where: {}, data: { userId: 'bob' } },
          delete: { id: 1 },
        },
      }),
      'children replaced': onPrinter({
        notes: {
          deleteMany: {},
          upsert: { where: { id: 1 }, create: note(1), update: {} },
        },
      }),
      'children set': onAda({ assigned: { set: [{ id: TONER }] } }),
      'children connected': onAda({
        assigned: { connect: { id: TONER }, disconnect: printer },
      }),
      'a deep create': (db) =>
        db.user
          .create({
            data: {
              id: 'x',
              email: 'x',
              memberships: { create: { id: 9, teamId: EVIL } },
              assigned: {
                create: {
                  id: 1,
                  subject: 'X',
                  teamId: EVIL,
                  labels: { create: { ...label(1), teamId: EVIL } },
                },
              },
            },
          })
          .assigned(),
      'many, returned': (db) =>
        db.label.createManyAndReturn({
          data: [label(2), label(1)],
          select: { name: true },
        }),
      'many changed, returned': (db) =>
        db.user.updateManyAndReturn({
          where: { id: 'ada' },
          data: { level: { multiply: 3 } },
        }),
      'a delete with its rows': (db) =>
        db.ticket.delete({
          where: printer,
          include: { notes: { orderBy: { id: 'asc' } } },
        }),
    })
  )('%s does what Prisma does', async (_, write) => {
    const outcomeOn = (client) =>
      client
        .$transaction(async (tx) => {
          const outcome = [await write(tx)]
          for (const name of ['user', 'team', 'ticket', 'label', 'note'])
            outcome.push(
              await tx[name].findMany({
                orderBy: { id: 'asc' },
                include: name === 'note' ? {} : { _count: true },
              })
            )
          throw Object.assign(new Error('Undone'), { outcome })
        })
        .catch((error) => error.outcome ?? Promise.reject(error))

    expect(await runAsSystem(() => outcomeOn(bob()))).toEqual(
      await outcomeOn(db())
    )
  })

  test('duplicates can be skipped', async () =>
    expect(
      await bob().label.createMany({
        data: [label(URGENT), label(1), label(1)],
        skipDuplicates: true,
      })
    ).toEqual({ count: 1 }))
})

describe('a transaction', () => {
  const create = (client, teamId) =>
    client.ticket.create({ data: { subject: 'New', teamId } })

  test('of a list is kept whole, or not at all', async () => {
    const client = bob()
    await expect(
      client.$transaction([create(client, ACME), create(client, EVIL)])
    ).rejects.toThrow()
    expect(await subjects()).toEqual(AS_SEEDED)
    expect(
      await client.$transaction([create(client, ACME), client.ticket.count()])
    ).toMatchObject([{ subject: 'New' }, 3])
  })

  test('neither keeps nor shows a write whose refusal was caught', async () => {
    const seen = []
    const work = bob({
      ticket: { ...RULES.ticket, update: { where: { status: 'open' } } },
    }).$transaction(async (tx) => {
      await tx.ticket
        .update({ where: printer, data: { subject: 'X', status: 'closed' } })
        .catch(() => 'ignored')
      seen.push(await tx.ticket.findMany().catch(() => 'refused'))
    })

    expect(await refusalOf(work)).toBe('FORBIDDEN')
    expect([seen, await subjects()]).toEqual([['refused'], AS_SEEDED])
  })

  test('lets one of two writers with the same condition through', async () => {
    const take = (status) =>
      bob().ticket.updateMany({
        where: { ...printer, status: 'open' },
        data: { status },
      })
    const counts = (await Promise.all([take('a'), take('b')])).map(
      ({ count }) => count
    )

    expect(counts.sort()).toEqual([0, 1])
  })
})
