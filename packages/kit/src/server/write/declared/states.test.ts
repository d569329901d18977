import {
  ACME,
  BETA,
  DRAFT,
  KIOSK,
  OTHER,
  RULES,
  SENT,
  SENTS_LINE,
  STOVE,
  withBilling,
} from '../../../../test/billing'
import { refusalOf } from '../../../../test/models'
import { racing } from '../../../../test/race'

const { open, db, models } = withBilling()
const race = racing(models)

const FROZEN = ['This cannot be changed while it is Sent']
const UNDER_FROZEN = ['This cannot be changed while its invoice is Sent']
const send = (app, id) => app.invoice.transition('send', { id })

test('a transition is judged on the stored row, and stores its form', async () => {
  const { invoice } = open('ada')
  const voiding = (id, input) => invoice.transition('void', { id, input })

  expect(await refusalOf(voiding(DRAFT, { reason: 'Twice' }))).toEqual({
    root: ['This cannot be done while it is Draft'],
  })
  expect(await refusalOf(voiding(SENT, {}))).toEqual({
    reason: ['Reason is required'],
  })
  expect(await voiding(SENT, { reason: ' Twice ' })).toMatchObject({
    status: 'VOID',
    reason: 'Twice',
  })
})

test('the rule says who may take one, and a row says which it can take', async () => {
  const actions = async (who, id) =>
    (await open(who).invoice.find(id)).myActions

  expect(await actions('bob', DRAFT)).toEqual([
    'update',
    'delete',
    'transition:send',
  ])
  expect(await actions('bob', SENT)).toEqual(['update', 'transition:reopen'])
  expect(await actions('ada', SENT)).toContain('transition:void')
  expect(
    await refusalOf(
      open('bob').invoice.transition('void', {
        id: SENT,
        input: { reason: 'X' },
      })
    )
  ).toBe('FORBIDDEN')
  const misspelt = open(
    'bob',
    {},
    { invoice: { ...RULES.invoice, transitions: { viod: [] } } }
  )
  await expect(send(misspelt, DRAFT)).rejects.toThrow('no transition viod')
})

test('no write sets a state or a number', async () => {
  const { guardedDb, runAsSystem } = open('ada')
  const REFUSED = { status: ['Status changes only by an action'] }
  const update = (data) =>
    guardedDb.invoice.updateMany({ where: { id: DRAFT }, data })

  expect(await refusalOf(update({ status: 'SENT' }))).toEqual(REFUSED)
  expect(
    await refusalOf(runAsSystem(() => update({ status: 'SENT' })))
  ).toEqual(REFUSED)
  expect(await refusalOf(update({ number: 9 }))).toEqual({
    number: ['Number changes only by an action'],
  })
  expect(
    await refusalOf(
      guardedDb.invoice.create({
        data: { title: 'X', agencyId: ACME, status: 'SENT' },
      })
    )
  ).toEqual(REFUSED)
})

test('an old row comes in frozen, with its children, for whom a column rule lets', async () => {
  const write = { write: { managers: 'agency' } }
  const rules = {
    invoice: { ...RULES.invoice, columns: { status: write, number: write } },
  }
  const data = {
    title: 'Old',
    agencyId: ACME,
    status: 'SENT',
    number: 41,
    lines: { create: { price: '3' } },
  }

  expect(
    Object.keys(
      await refusalOf(open('bob', {}, rules).guardedDb.invoice.create({ data }))
    )
  ).toEqual(['status', 'number'])
  const app = open('ada', {}, rules)
  expect(String((await app.guardedDb.invoice.create({ data })).total)).toBe('3')
  expect(await send(app, DRAFT)).toMatchObject({ number: 42 })
})

test.each([
  [
    'an edit',
    ({ invoice }) => invoice.update(SENT, { title: 'X', remark: 'Y' }),
    { title: FROZEN },
  ],
  ['a delete', ({ invoice }) => invoice.remove(SENT), { root: FROZEN }],
  [
    'a bulk edit',
    ({ guardedDb }) => guardedDb.invoice.updateMany({ data: { title: 'X' } }),
    { title: FROZEN },
  ],
  [
    'a new line',
    ({ line }) => line.create({ invoiceId: SENT, price: '1' }),
    { root: UNDER_FROZEN },
  ],
  [
    'a line’s move',
    ({ line }) => line.update(SENTS_LINE, { invoiceId: DRAFT }),
    { invoiceId: UNDER_FROZEN },
  ],
  [
    'its form’s lines',
    ({ invoice }) => invoice.update(SENT, { lines: [] }),
    { lines: UNDER_FROZEN },
  ],
  [
    'a cascade',
    ({ guardedDb }) => guardedDb.product.delete({ where: { id: STOVE } }),
    { root: UNDER_FROZEN },
  ],
  [
    'an unlinking',
    ({ guardedDb }) => guardedDb.client.delete({ where: { id: KIOSK } }),
    { clientId: FROZEN },
  ],
  [
    'an exception',
    ({ invoice }) => invoice.update(SENT, { title: 'Sent', remark: 'Y' }),
    'not refused',
  ],
  [
    'its team’s end',
    ({ guardedDb }) => guardedDb.agency.delete({ where: { id: ACME } }),
    'not refused',
  ],
])('a frozen row and %s', async (_, change, verdict) =>
  expect(await refusalOf(change(open('ada')))).toEqual(verdict)
)

test('its links hold from both ends', async () => {
  await db().tag.create({
    data: { id: 1, invoices: { connect: { id: SENT } } },
  })
  const { guardedDb } = open('ada')
  const relink = (invoices) =>
    refusalOf(guardedDb.tag.update({ where: { id: 1 }, data: { invoices } }))

  expect(
    await refusalOf(
      guardedDb.invoice.update({
        where: { id: SENT },
        data: { tags: { set: [] } },
      })
    )
  ).toEqual({ tags: FROZEN })
  expect(await relink({ disconnect: { id: SENT } })).toEqual({
    invoices: UNDER_FROZEN,
  })
  expect(await refusalOf(guardedDb.tag.deleteMany())).toEqual({
    root: UNDER_FROZEN,
  })
  expect(await relink({ connect: { id: DRAFT } })).toBe('not refused')
})

test('its form is told what is frozen, and why', async () => {
  const { invoice, line } = open('bob')

  expect(await invoice.find(SENT)).toMatchObject({
    frozenBecause: FROZEN[0],
    lockedColumns: expect.arrayContaining(['title', 'lines']),
  })
  expect((await invoice.find(SENT)).lockedColumns).not.toContain('remark')
  expect(await line.find(SENTS_LINE)).toMatchObject({
    frozenBecause: UNDER_FROZEN[0],
    myActions: ['update'],
  })
})

test('numbers have no gap after a rollback, a second sending or a delete, and each team has its own', async () => {
  const app = open('ada')
  const undone = app.guardedDb.$transaction(() =>
    send(app, OTHER).then(() => Promise.reject(new Error('Undone')))
  )
  await expect(undone).rejects.toThrow('Undone')
  await send(app, DRAFT)
  await app.invoice.transition('reopen', { id: DRAFT })

  expect(await refusalOf(app.invoice.remove(DRAFT))).toEqual({
    root: ['This has a number, and cannot be deleted'],
  })
  expect(await send(app, DRAFT)).toMatchObject({ number: 2 })
  const { id } = await app.invoice.create({
    title: 'Beta’s',
    agencyId: BETA,
    lines: [],
  })
  expect(await send(app, id)).toMatchObject({ number: 1 })
})

describe('of two at once', () => {
  test('each gets a number of its own', async () => {
    const app = open('bob')
    await race(
      app,
      () => send(app, DRAFT),
      () => send(app, OTHER)
    )
    expect(
      (await db().invoice.findMany({ orderBy: { number: 'asc' } })).map(
        ({ number }) => number
      )
    ).toEqual([1, 2, 3])
  })

  test.each([
    [
      'sending',
      (app) => send(app, DRAFT),
      ['This cannot be done while it is Sent'],
    ],
    [
      'line',
      (app) => app.line.create({ invoiceId: DRAFT, price: '1' }),
      UNDER_FROZEN,
    ],
  ])(
    'a %s waits for the first sending, and is refused',
    async (_, second, root) => {
      const app = open('bob')
      expect(
        await race(
          app,
          () => send(app, DRAFT),
          () => second(app)
        )
      ).toEqual({ hasWaited: true, outcome: { root } })
    }
  )
})

test('what a transition queues, and afterCommit, happen once and only for what is committed', async () => {
  const committed = []
  const app = open('bob', {
    invoice: {
      afterSave: ({ number }, { tx, transition }) =>
        transition &&
        tx.letter.create({ data: { text: `${transition} ${number}` } }),
      afterCommit: async ({ before, after, transition }) =>
        committed.push(
          `${before.status} ${after.status} ${after.paid} ${transition} ${await db().letter.count()}`
        ),
    },
  })
  const sendAndPay = (amount) =>
    app.guardedDb.$transaction(() =>
      send(app, DRAFT).then(() =>
        app.payment.create({ invoiceId: DRAFT, amount })
      )
    )

  await expect(sendAndPay('11')).rejects.toThrow()
  await app.payment.importRows({
    rows: [{ invoiceId: DRAFT, amount: '1' }],
    dryRun: true,
  })
  expect(committed).toEqual([])
  await sendAndPay('4')
  expect(committed).toEqual(['DRAFT SENT 4 send 1'])
  expect(await db().letter.findMany()).toMatchObject([{ text: 'send 2' }])
})

test('an afterCommit that fails is logged, and the write has still worked', async () => {
  const logged = jest
    .spyOn(console, 'error')
    .mockImplementation(() => undefined)
  const { invoice } = open('bob', {
    invoice: { afterCommit: () => Promise.reject(new Error('Away')) },
  })

  expect(await invoice.update(DRAFT, { title: 'Kept' })).toMatchObject({
    title: 'Kept',
  })
  expect(logged).toHaveBeenCalledWith(
    'afterCommit has failed:',
    new Error('Away')
  )
  logged.mockRestore()
})
