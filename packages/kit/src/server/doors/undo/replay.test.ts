// Seeded changes through every door. Their history must give the stored rows, and undoing it the start.

import fc from 'fast-check'
import sortBy from 'lodash/sortBy'

import { ACME, withDesk } from '../../../../test/desk'
import { toWire } from '../../../rules/values'

const { open, db } = withDesk()

const TABLES = ['customer', 'label', 'ticket', 'part', 'reply', 'reminder']

/** Each gets Ada's app, a way to choose a stored row's key, and a text. */
const CHANGES = {
  customer: ({ customer }, _any, name) => customer.create({ name }),
  label: ({ label }, _any, name) =>
    label.importRows({ rows: [{ name }, { name: `${name}2` }] }),
  ticket: ({ ticket }, any, subject) =>
    ticket.create({
      ...{ subject, note: subject, customerId: any('customer') },
      labelIds: [any('label')].filter(Boolean),
      parts: [{ price: '0.1' }, { price: '19.99' }],
    }),
  reply: ({ reply }, any, body) =>
    reply.create({ body, ticketId: any('ticket') }),
  reminder: ({ reminder }, any, text) =>
    reminder.create({ text, ticketId: any('ticket') }),
  edit: ({ ticket }, any, subject) =>
    ticket.update(any('ticket'), {
      subject,
      labelIds: [any('label')],
      dueAt: '2031-03-30T01:30:00Z',
    }),
  async inline({ ticket }, any) {
    const { id, parts } = await ticket.find(any('ticket'))
    await ticket.update(id, {
      parts: [
        ...parts.slice(1).map((part) => ({ ...part, price: '7' })),
        { price: '3' },
      ],
    })
  },
  import: ({ ticket }, any, subject) =>
    ticket.importRows({
      rows: [
        { id: any('ticket'), subject, customerId: any('customer') },
        { subject, parts: [{ price: '2' }] },
      ],
      match: 'id',
    }),
  nested: ({ guardedDb }, any, name) =>
    guardedDb.label.update({
      where: { id: any('label') },
      data: {
        name,
        tickets: { set: [{ id: any('ticket') }], create: { subject: name } },
      },
    }),
  answer: ({ guardedDb }, any, body) =>
    guardedDb.$transaction(async (tx) => {
      const { id, ticketId } = await tx.reply.create({
        data: { body, ticketId: any('ticket') },
      })
      await tx.ticket.update({
        where: { id: ticketId },
        data: { answerId: id },
      })
    }),
  move: ({ guardedDb }, any) =>
    guardedDb.part.update({
      where: { id: any('part') },
      data: { ticketId: any('ticket') },
    }),
  job: ({ guardedDb, runAsSystem }, any) =>
    runAsSystem(() =>
      guardedDb.ticket.updateMany({
        where: { id: { lte: any('ticket') } },
        data: { assigneeId: 'bob' },
      })
    ),
  deleteMany: ({ guardedDb }, any) =>
    guardedDb.part.deleteMany({ where: { id: { gte: any('part') } } }),
  ...Object.fromEntries(
    ['customer', 'label', 'ticket', 'reply', 'reminder'].map((name) => [
      `delete ${name}`,
      (app, any) => app[name].remove(any(name)),
    ])
  ),
  async undo({ undo }) {
    await undo(
      (await db().historyEntry.findFirst({ orderBy: { id: 'desc' } })).changeId
    )
  },
}

const tidied = ({ updatedAt: _time, labels, tickets, ...row }) => ({
  ...row,
  links: sortBy(labels ?? tickets ?? []),
})

const storedRows = async () => {
  const all = {}
  for (const name of TABLES) {
    const list = { ticket: 'labels', label: 'tickets' }[name]
    const rows = await db()[name].findMany({
      where: name === 'reminder' ? { deletedAt: null } : {},
      include: list && { [list]: true },
      omit: name === 'ticket' ? { scan: true } : undefined,
    })
    for (const row of toWire(rows))
      all[`${name} ${row.id}`] = tidied({
        ...row,
        ...(list && { [list]: row[list].map(({ id }) => id) }),
      })
  }
  return all
}

/** With none of the kit's code. */
const replayed = async () => {
  const all = {}
  for (const entry of await db().historyEntry.findMany({
    orderBy: { id: 'asc' },
  })) {
    const address = `${entry.model.toLowerCase()} ${entry.rowKey}`
    const { before = {}, after } = JSON.parse(entry.values)
    const row = { ...all[address], ...after }
    for (const list of ['labels', 'tickets'].filter(
      (name) => before[name] ?? after?.[name]
    ))
      row[list] = [
        ...(all[address]?.[list] ?? []).filter(
          (id) => !before[list]?.includes(id)
        ),
        ...(after?.[list] ?? []),
      ]
    if (after) all[address] = row
    else delete all[address]
  }
  return Object.fromEntries(
    Object.entries(all).map(([address, row]) => [address, tidied(row)])
  )
}

test.each([36, 37, 38])(
  'seed %d',
  async (seed) => {
    const names = Object.keys(CHANGES)
    const moves = fc.sample(
      fc.tuple(
        fc.integer({ min: 0, max: 999 }),
        fc.array(fc.nat(), { minLength: 3, maxLength: 3 })
      ),
      { seed, numRuns: 60, unbiased: true }
    )
    const app = open('ada')
    const states = []
    const made = new Set()
    for (const [place, [choice, numbers]] of moves.entries()) {
      // Each kind at least twice, and first those that make rows.
      const name =
        names[(place < 2 * names.length ? place : choice) % names.length]
      const before = await storedRows()
      const any = (table) => {
        const keys = Object.keys(before).filter((each) =>
          each.startsWith(`${table} `)
        )
        return before[keys[(numbers.pop() ?? 0) % keys.length]]?.id
      }
      const count = await db().historyEntry.count()
      await CHANGES[name](app, any, `Text ${place}`).catch((error) => {
        if (name === 'undo' || Object.keys(before).length > 25) throw error
      })
      if ((await db().historyEntry.count()) === count) {
        expect(await storedRows()).toEqual(before)
        continue
      }
      made.add(name)
      const { changeId, team } = await db().historyEntry.findFirst({
        orderBy: { id: 'desc' },
      })
      states.push({ name, changeId, before })
      expect([name, team, await replayed()]).toEqual([
        name,
        `Team ${ACME}`,
        await storedRows(),
      ])
    }
    expect([...made].sort()).toEqual(names.sort())

    for (const { name, changeId, before } of states.reverse()) {
      await app.undo(changeId)
      expect([name, await storedRows()]).toEqual([name, before])
    }
    expect([await storedRows(), await replayed()]).toEqual([{}, {}])
  },
  60_000
)
