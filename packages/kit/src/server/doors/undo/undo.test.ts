import * as z from 'zod'

import { ACME, DEFINITIONS, RULES, withDesk } from '../../../../test/desk'
import { refusalOf } from '../../../../test/models'
import { text } from '../../../rules'
import { ZodValidationError } from '../../errors'

const { open, db, changeOf } = withDesk()

const byKey = { orderBy: { id: 'asc' } }
const whole = (id) =>
  db().ticket.findUnique({
    where: { id },
    include: { labels: byKey, replies: byKey, parts: byKey, reminders: byKey },
    omit: { updatedAt: true },
  })

/** With all that Bob could not have written himself. */
const fullTicket = async () => {
  const { ticket, label, reply, customer, guardedDb } = open('ada')
  const { id } = await ticket.create({
    ...{
      subject: 'Printer',
      note: 'Rude',
      assigneeId: 'kim',
      dueAt: '2031-01-01T10:00:00.123Z',
    },
    customerId: (await customer.create({ name: 'Kiosk' })).id,
    labelIds: [(await label.create({ name: 'Urgent' })).id],
    parts: [{ price: '0.1' }, { price: '19.99' }],
  })
  const answer = await reply.create({ body: 'Try this', ticketId: id })
  await guardedDb.ticket.update({
    where: { id },
    data: { answerId: answer.id, serial: 2n ** 60n },
  })
  await open('kim').reply.create({ body: 'Thanks', ticketId: id })
  return whole(id)
}

test('a deleted row comes back with its key, children, links, authors and hidden values', async () => {
  const before = await fullTicket()
  await db().seat.deleteMany({ where: { userId: 'kim' } })
  const { ticket, reply, undo } = open('bob')
  expect((await ticket.deletion({ ids: [before.id] })).warning).toBe(
    'You can undo this afterwards.'
  )
  await ticket.remove(before.id)
  const [entry, ...others] = await ticket.deleted()
  expect([entry.name, entry.mayUndo, others]).toEqual(['Printer', true, []])
  expect(await reply.deleted()).toEqual([])

  await undo(entry.changeId)
  expect(await whole(before.id)).toEqual(before)
  expect(await ticket.deleted()).toEqual([])
  expect(await refusalOf(undo(entry.changeId))).toEqual({
    root: ['This has been undone already'],
  })

  const [restored, ...earlier] = (
    await ticket.history({ id: before.id })
  ).filter(({ part }) => !part)
  expect(restored).toMatchObject({ action: 'create', door: 'undo', by: 'Bob' })
  expect(earlier.at(-1)).toMatchObject({ action: 'create', by: 'Ada' })
  await undo(await changeOf(undo(restored.changeId)))
  expect(await whole(before.id)).toEqual(before)
})

test('rows that lost their link to a deleted one get it back', async () => {
  const before = await fullTicket()
  const { customer, label, undo } = open('bob')
  const changes = [
    await changeOf(customer.remove(before.customerId)),
    await changeOf(label.remove(before.labels[0].id)),
  ]
  expect(await whole(before.id)).toMatchObject({ customerId: null, labels: [] })
  for (const changeId of changes) await undo(changeId)
  expect(await whole(before.id)).toEqual(before)
})

test('a whole import comes back, and can then be imported again', async () => {
  const before = await fullTicket()
  const { ticket, undo } = open('bob')
  const rows = [
    { id: before.id, subject: 'Toner', labelIds: [], parts: [{ price: '5' }] },
    {
      subject: 'New',
      parts: [{ price: '1' }],
      labelIds: [before.labels[0].id],
    },
  ]
  await undo(await changeOf(ticket.importRows({ rows, match: 'id' })))
  expect([await db().ticket.count(), await whole(before.id)]).toEqual([
    1,
    before,
  ])
  expect(await ticket.importRows({ rows, match: 'id' })).toMatchObject({
    repeated: false,
  })
})

test.each([
  [
    'a value',
    ({ ticket }, id) => ticket.update(id, { subject: 'Mine' }),
    'Mine: Subject has been changed since',
  ],
  [
    'a hidden value',
    ({ ticket }, id) => ticket.update(id, { note: 'Rude' }),
    'B has been changed since',
  ],
  [
    'a child',
    ({ reply }, ticketId) => reply.create({ body: 'Hi', ticketId }),
    'B: Replies has been changed since',
  ],
  [
    'a link',
    async ({ ticket, label }, id) =>
      ticket.update(id, { labelIds: [(await label.create({ name: 'L' })).id] }),
    'B: Labels has been changed since',
  ],
  [
    'a delete',
    ({ ticket }, id) => ticket.remove(id),
    'Ticket has been deleted since',
  ],
  [
    'bare db',
    (_app, id) => db().ticket.update({ where: { id }, data: { subject: 'C' } }),
    'C: Subject has been changed since',
  ],
])(
  'later work, %s, refuses all of an undo and is named',
  async (_name, later, message) => {
    const changeId = await changeOf(
      open('bob').ticket.importRows({
        rows: [{ subject: 'A' }, { subject: 'B' }],
      })
    )
    await later(
      open('ada'),
      (await db().ticket.findFirst({ where: { subject: 'B' } })).id
    )
    expect(await refusalOf(open('bob').undo(changeId))).toEqual({
      root: [message],
    })
    expect(await db().ticket.count({ where: { subject: 'A' } })).toBe(1)
  }
)

test('later work on other values stays', async () => {
  const { ticket, undo } = open('ada')
  const { id } = await ticket.create({ subject: 'Printer' })
  const changeId = await changeOf(ticket.update(id, { subject: 'Toner' }))
  await ticket.update(id, { note: 'Later' })
  await undo(changeId)
  expect(await whole(id)).toMatchObject({ subject: 'Printer', note: 'Later' })
})

test('several changes are undone together or not at all, and by their own model’s mutation', async () => {
  const { customer, label } = open('bob')
  const changeIds = []
  for (const name of ['A', 'B'])
    changeIds.push(
      await changeOf(customer.remove((await customer.create({ name })).id))
    )
  const twin = await customer.create({ name: 'A' })
  expect(await refusalOf(customer.undo({ changeIds }))).toHaveProperty('name')
  expect(await db().customer.count()).toBe(1)

  await customer.remove(twin.id)
  expect(await refusalOf(label.undo({ changeIds }))).toBe('NOT_FOUND')
  await customer.undo({ changeIds })
  expect(await db().customer.count()).toBe(2)
})

describe('it is judged by today’s', () => {
  let id, edit, removal
  beforeEach(async () => {
    const { ticket } = open('ada')
    ;({ id } = await ticket.create({ subject: 'Printer' }))
    edit = await changeOf(ticket.update(id, { subject: 'Ink' }))
    removal = await changeOf(
      ticket.remove((await ticket.create({ subject: 'Scanner' })).id)
    )
  })
  const verdicts = async (app) => [
    await refusalOf(app.undo(edit)),
    await refusalOf(app.undo(removal)),
  ]
  const managers = { managers: 'team' }

  test('rights', async () => {
    const rules = (more) => ({ ticket: { ...RULES.ticket, ...more } })
    expect(await verdicts(open('bob', {}, rules({ write: managers })))).toEqual(
      ['FORBIDDEN', 'FORBIDDEN']
    )
    for (const action of ['create', 'delete']) {
      const app = open('bob', {}, rules({ [action]: managers }))
      expect(await refusalOf(app.undo(removal))).toBe('FORBIDDEN')
      expect((await app.ticket.deleted())[0].mayUndo).toBe(false)
    }
    const noted = await changeOf(
      open('ada').ticket.update(id, { note: 'Rude' })
    )
    expect(await refusalOf(open('bob').undo(noted))).toEqual({
      note: ['You are not allowed to set Note'],
    })
  })

  test('schema', async () => {
    const schema = z.object({
      ...DEFINITIONS.ticket.schema.shape,
      subject: text('Subject', { max: 3 }),
    })
    const refusal = { subject: [expect.stringMatching(/3 characters/)] }
    expect(await verdicts(open('ada', { ticket: { schema } }))).toEqual([
      refusal,
      refusal,
    ])
  })

  test('checks and hooks', async () => {
    const checks = [{ field: 'subject', valid: () => false, message: 'No' }]
    const refusal = { subject: ['No'] }
    expect(await verdicts(open('ada', { ticket: { checks } }))).toEqual([
      refusal,
      refusal,
    ])
    const veto = (_values, { isUndo }) => {
      throw new ZodValidationError([
        { field: 'subject', message: isUndo ? 'No' : '', code: 'custom' },
      ])
    }
    const ticket = { beforeCreate: veto, beforeUpdate: veto }
    expect(await verdicts(open('ada', { ticket }))).toEqual([refusal, refusal])
  })

  test('states', async () => {
    const { ticket, undo } = open('ada')
    const closing = await changeOf(ticket.transition('close', { id }))
    expect(await refusalOf(undo(edit))).toEqual({
      subject: [expect.stringMatching(/while it is/)],
    })
    expect(await refusalOf(undo(closing))).toEqual({
      root: ['This cannot be undone.'],
    })
  })
})

test('what a hook has written is reversed once, though the hook runs again', async () => {
  const { id } = await open('ada').customer.create({ name: 'x' })
  const count = (mark) => async () => {
    const { name } = await app.guardedDb.customer.findUnique({ where: { id } })
    await app.guardedDb.customer.update({
      where: { id },
      data: { name: name + mark },
    })
  }
  const app = open('ada', {
    label: { afterSave: count('+'), afterDelete: count('-') },
  })
  const label = await app.label.create({ name: 'A' })
  await app.undo(await changeOf(app.label.remove(label.id)))
  expect((await db().customer.findFirst()).name).toBe('x+')
})

test('a soft-deleted row comes back, but not under a parent that has gone', async () => {
  const { ticket, reminder, undo } = open('bob')
  const { id: ticketId } = await ticket.create({ subject: 'Printer' })
  const row = await reminder.create({ text: 'Call', ticketId })
  await reminder.remove(row.id)
  await undo((await reminder.deleted())[0].changeId)
  expect(await db().reminder.findMany()).toEqual([
    { id: row.id, text: 'Call', ticketId, deletedAt: null },
  ])

  const changeId = await changeOf(reminder.remove(row.id))
  await ticket.remove(ticketId)
  expect(await refusalOf(undo(changeId))).toEqual({
    ticketId: ['Ticket was not found'],
  })
})

test('what cannot come back is said beforehand, and no undo is offered', async () => {
  const { id } = await fullTicket()
  const warning = async (app, name, key) =>
    (await app[name].deletion({ ids: [key] })).warning
  const unrecorded = { reply: { history: false } }
  expect(await warning(open('ada', unrecorded), 'ticket', id)).toBeUndefined()
  expect(await warning(open('ada'), 'team', ACME)).toBeUndefined()
  await db().ticket.updateMany({ data: { scan: Buffer.from('bytes') } })
  expect(await warning(open('ada'), 'ticket', id)).toMatch(
    /cannot be undone, because a file/
  )

  await db().ticket.updateMany({ data: { scan: null } })
  const { ticket, seat, undo } = open('ada', unrecorded)
  await ticket.remove(id)
  expect(await ticket.deleted()).toMatchObject([{ mayUndo: false }])
  const bobs = await db().seat.findFirst({ where: { userId: 'bob' } })
  expect(await refusalOf(undo(await changeOf(seat.remove(bobs.id))))).toEqual({
    root: ['This cannot be undone.'],
  })
})

test('a transaction that has also written a model without a history is final', async () => {
  const { guardedDb, undo } = open('ada', { label: { history: false } })
  await guardedDb.label.create({ data: { name: 'A' } })
  for (const other of [
    () => guardedDb.label.createMany({ data: [{ name: 'B' }] }),
    () => guardedDb.label.updateMany({ data: { name: 'C' } }),
    () => guardedDb.label.deleteMany(),
  ]) {
    const both = guardedDb.$transaction([
      guardedDb.ticket.create({ data: { subject: 'A' } }),
      other(),
    ])
    expect(await refusalOf(undo(await changeOf(both)))).toEqual({
      root: ['This cannot be undone.'],
    })
  }
})

test('of two undos at once, one is made', async () => {
  const before = await fullTicket()
  const { ticket, undo } = open('ada')
  const changeId = await changeOf(ticket.remove(before.id))
  const verdicts = await Promise.all(
    [0, 1].map(() => refusalOf(undo(changeId)))
  )
  expect(verdicts.filter((each) => each === 'not refused')).toHaveLength(1)
  expect(await whole(before.id)).toEqual(before)
})
