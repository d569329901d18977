import { ACME, EVIL, RULES, withDesk } from '../../../../test/desk'
import { refusalOf } from '../../../../test/models'
import { de } from '../../../rules/languages/de'
import { pruneHistory } from '../../history/entries'
import { inLanguage } from '../../language'

const { open, db, changeOf } = withDesk()

/** Each entry as who did what, with its values in words. */
const told = (entries) =>
  entries.map(({ by, action, door, part, values }) =>
    [
      [by, action, part, door].filter(Boolean).join(' '),
      ...values.map(
        ({ label, from = '', to = '' }) => `${label}: ${from} > ${to}`
      ),
    ].join(' | ')
  )
const stored = async () => JSON.stringify(await db().historyEntry.findMany())
const upload = {
  name: 'scan.txt',
  type: 'text/plain',
  size: 5,
  arrayBuffer: async () => Uint8Array.from(Buffer.from('bytes')).buffer,
}

test('it says who changed what by which door, with names and in the zone', async () => {
  const { customer, label, ticket } = open('ada')
  const kiosk = await customer.create({ name: 'Kiosk' })
  const urgent = await label.create({ name: 'Urgent' })
  const { id } = await ticket.create({ subject: 'Printer' })
  await open('bob').ticket.update(id, {
    ...{ customerId: kiosk.id, assigneeId: 'kim', labelIds: [urgent.id] },
    ...{ dueAt: '2031-01-01T23:30:00Z', parts: [{ price: '1204.9' }] },
  })
  await open('bob').ticket.importRows({
    rows: [{ id, subject: 'Toner' }],
    match: 'id',
  })
  const { guardedDb, runAsSystem } = open('kim')
  await guardedDb.label.update({
    where: { id: urgent.id },
    data: { tickets: { set: [] } },
  })
  await runAsSystem(() =>
    guardedDb.ticket.updateMany({ data: { assigneeId: null } })
  )
  await open('kim').ticket.transition('close', { id })

  const entries = await open('bob').ticket.history({
    id,
    zone: 'Europe/Berlin',
  })
  expect(told(entries).map((line) => line.replace(/\s/g, ' '))).toEqual([
    'Kim update mutation | Status: Open > Closed',
    'The system update guardedDb | Assignee: Kim > ',
    'Kim update guardedDb | Labels: Urgent > ',
    'Bob update import | Subject: Printer > Toner',
    'Bob create Part mutation | Price:  > 1204.90',
    'Bob update mutation | Due:  > Jan 2, 2031, 12:30 AM | Cost: 0.00 > 1204.90 | Customer:  > Kiosk | Assignee:  > Kim | Labels:  > Urgent',
    'Ada create mutation | Subject:  > Printer | Status:  > Open | Cost:  > 0.00 | Team:  > Acme',
  ])
  expect(entries[0]).toMatchObject({ transition: 'close', mayUndo: false })
  expect(entries[4].changeId).toBe(entries[5].changeId)
  const [, job] = await inLanguage(de, () => open('bob').ticket.history({ id }))
  expect(job.by).toBe('Das System')
})

test('nothing is stored of a rollback, a preview or a save that changes nothing', async () => {
  const { ticket, guardedDb } = open('ada')
  const { id } = await ticket.create({ subject: 'Printer' })
  await ticket.update(id, { subject: 'Printer' })
  await ticket.importRows({ rows: [{ subject: 'Toner' }], dryRun: true })
  const failed = guardedDb.$transaction(async () => {
    await ticket.update(id, { subject: 'Paper' })
    throw new Error('No')
  })
  await expect(failed).rejects.toThrow('No')
  expect(await db().historyEntry.count()).toBe(1)
})

test('a batch is filed under each of its rows', async () => {
  const { ticket, guardedDb } = open('ada')
  await ticket.importRows({ rows: [{ subject: 'A' }, { subject: 'B' }] })
  await guardedDb.ticket.updateMany({ data: { subject: 'C' } })
  for (const [index, { id }] of (
    await db().ticket.findMany({ orderBy: { id: 'asc' } })
  ).entries())
    expect(told(await ticket.history({ id }))[0]).toBe(
      `Ada update guardedDb | Subject: ${'AB'[index]} > C`
    )
})

test('it holds no secret and no bytes, and such a change is final', async () => {
  const { customer, ticket, guardedDb, undo } = open('ada')
  const { id } = await customer.create({ name: 'Kiosk' })
  const changes = [
    () =>
      guardedDb.customer.update({
        where: { id },
        data: { apiToken: 'hunter2' },
      }),
    () =>
      guardedDb.customer.update({
        where: { id },
        data: { settings: { smtp: [{ password: 'hunter2' }] } },
      }),
    () => customer.remove(id),
    async () =>
      ticket.update((await ticket.create({ subject: 'A' })).id, {
        scan: upload,
      }),
    () => guardedDb.ticket.deleteMany(),
  ]
  for (const change of changes)
    expect(await refusalOf(undo(await changeOf(change())))).toEqual({
      root: ['This cannot be undone.'],
    })
  expect(await stored()).not.toMatch(/hunter2|bytes|Ynl0ZXM|98,121/)
  expect(await stored()).toMatch(/scan\.txt/)
})

test.each([
  ['stored', () => {}],
  ['deleted', (id) => open('bob').ticket.remove(id)],
])(
  'of a %s row, a hidden column is absent and a stranger gets nothing',
  async (_name, then) => {
    const { ticket, reply } = open('ada')
    const { id } = await ticket.create({ subject: 'Printer', note: 'Rude' })
    await ticket.update(id, { note: 'Very rude' })
    const answer = await reply.create({ body: 'Hello', ticketId: id })
    await then(id)

    expect(JSON.stringify(await open('ada').ticket.history({ id }))).toMatch(
      /Very rude/
    )
    const bobs = await open('bob').ticket.history({ id })
    expect(JSON.stringify(bobs)).not.toMatch(/rude|note/i)
    expect(bobs.map(({ action }) => action)).not.toContain('update')
    expect(await open('bob').reply.history({ id: answer.id })).not.toEqual([])

    await db().seat.deleteMany({ where: { userId: 'kim' } })
    for (const stranger of ['eve', 'kim']) {
      const app = open(stranger)
      expect(await app.ticket.history({ id })).toEqual([])
      expect(await app.reply.history({ id: answer.id })).toEqual([])
      expect(await app.ticket.deleted()).toEqual([])
      expect(await refusalOf(app.undo(bobs[0].changeId))).toBe('NOT_FOUND')
    }
  }
)

test.each([
  [{ subject: 'Printer' }, true],
  [{ subject: { in: ['Toner'] } }, false],
  [{ subject: { notIn: ['Toner'] }, id: { gt: 0 } }, true],
  [{ NOT: { assigneeId: 'kim' } }, false],
  [{ NOT: { subject: { contains: 'Print' } } }, false],
  [{ OR: [{ assigneeId: null }, { subject: 'Toner' }] }, true],
  [{ customer: { is: null } }, true],
  [{ customer: { isNot: null } }, false],
  [{ labels: { some: { name: 'Urgent' } } }, true],
  [{ labels: { none: { name: 'Urgent' } } }, false],
  [{ replies: { every: { authorId: 'ada' } } }, true],
  [{ replies: { some: { author: { name: 'Bob' } } } }, false],
])(
  'the rule %j judges a deleted row as it did the stored one',
  async (where, isRead) => {
    const { ticket, label, reply } = open('ada')
    const labelIds = [(await label.create({ name: 'Urgent' })).id]
    const { id } = await ticket.create({ subject: 'Printer', labelIds })
    await reply.create({ body: 'Hello', ticketId: id })
    const sees = async () => {
      const rules = { ticket: { read: { colleagues: 'team', where } } }
      return (await open('bob', {}, rules).ticket.history({ id })).length > 0
    }
    expect(await sees()).toBe(isRead)
    await open('ada').ticket.remove(id)
    expect(await sees()).toBe(isRead)
  }
)

test('a deleted row stays with those it was shared with, and its key’s next owner gets none of it', async () => {
  const { page, guardedDb } = open('ada')
  await page.create({ slug: 'plan', body: 'Ours' })
  const share = await guardedDb.share.create({
    data: { pageSlug: 'plan', userId: 'bob' },
  })
  await page.remove('plan')
  expect(await open('bob').page.history({ id: 'plan' })).toHaveLength(2)
  expect(await open('kim').page.history({ id: 'plan' })).toEqual([])

  await open('eve').page.create({ slug: 'plan', body: 'Mine' })
  const eves = open('eve')
  expect(told(await eves.page.history({ id: 'plan' }))).toEqual([
    'Eve create mutation | Slug:  > plan | Body:  > Mine',
  ])
  const shares = eves.serviceOf('share', { schema: require('zod').object({}) })
  expect(await shares.history({ id: share.id })).toEqual([])
  expect(await open('ada').page.deleted()).toEqual([])
})

test('what a row held in another team stays that team’s', async () => {
  await db().seat.create({ data: { teamId: EVIL, userId: 'ada' } })
  const { ticket } = open('ada')
  const { id } = await ticket.create({ subject: 'Ours', teamId: ACME })
  await ticket.update(id, { subject: 'Theirs', teamId: EVIL })
  expect(told(await open('eve').ticket.history({ id }))).toEqual([
    'Ada update mutation | Subject:  > Theirs | Team:  > Evil',
  ])
})

test('whoever has left and what has been deleted keep their names', async () => {
  const { customer, ticket } = open('bob')
  const kiosk = await customer.create({ name: 'Kiosk' })
  const { id } = await ticket.create({
    subject: 'Printer',
    customerId: kiosk.id,
  })
  await customer.remove(kiosk.id)
  await db().seat.deleteMany({ where: { userId: 'bob' } })
  expect(told(await open('kim').ticket.history({ id }))[0]).toBe(
    'Bob (former member) update mutation | Customer: Kiosk (deleted) > '
  )
})

test('a column that has been renamed stays readable, but not to those from whom it was hidden', async () => {
  const { ticket } = open('ada')
  const { id } = await ticket.create({ subject: 'Printer' })
  const changeId = await changeOf(
    ticket.update(id, { subject: 'Toner', note: 'Rude' })
  )
  const { values } = await db().historyEntry.findFirst({ where: { changeId } })
  await db().historyEntry.updateMany({
    where: { changeId },
    data: {
      values: values
        .replaceAll('subject', 'oldTitle')
        .replaceAll('note', 'remark'),
    },
  })
  const rules = { ticket: { all: RULES.ticket.all } }
  const first = async (user) =>
    told(await open(user, {}, rules).ticket.history({ id }))[0]
  expect(await first('ada')).toBe(
    'Ada update mutation | Old title: Printer > Toner | Remark:  > Rude'
  )
  expect(await first('bob')).toBe(
    'Ada update mutation | Old title: Printer > Toner'
  )
  expect((await refusalOf(open('ada').undo(changeId))).root).toContain(
    'Toner: Old title is no longer stored'
  )
})

test('a long history comes in pages', async () => {
  const { ticket } = open('ada')
  const { id } = await ticket.create({ subject: 'Printer' })
  for (let count = 0; count < 22; count++)
    await ticket.update(id, { subject: `No. ${count}` })
  const first = await ticket.history({ id })
  const second = await ticket.history({ id, before: first.at(-1).id })
  expect([first.length, second.length, second[2].action]).toEqual([
    20,
    3,
    'create',
  ])
})

test('entries go with their team, and after a year', async () => {
  await open('eve').ticket.create({ subject: 'Old' })
  await db().historyEntry.updateMany({
    data: { createdAt: new Date(Date.now() - 366 * 86_400_000) },
  })
  await open('eve').ticket.create({ subject: 'New' })
  const { ticket, reply, team } = open('ada')
  await reply.create({
    body: 'Ours',
    ticketId: (await ticket.create({ subject: 'Ours' })).id,
  })
  await team.remove(ACME)
  await pruneHistory(db().historyEntry)
  expect(await db().historyEntry.count()).toBe(1)
  expect(await stored()).toMatch(/New/)
})

test('a hook’s tx cannot go around it', async () => {
  const afterSave = (_row, { tx }) =>
    tx.customer.updateMany({ data: { name: 'X' } })
  await expect(
    open('ada', { label: { afterSave } }).label.create({ name: 'A' })
  ).rejects.toThrow(/cannot write Customer through tx/)
})
