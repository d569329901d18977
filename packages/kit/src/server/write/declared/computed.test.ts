import {
  ACME,
  DEFINITIONS,
  DRAFT,
  DRAFTS_LINE,
  KIOSK,
  OTHER,
  SENT,
  TENT,
  withBilling,
} from '../../../../test/billing'
import { refusalOf } from '../../../../test/models'

const { open, db } = withBilling()

const figures = async (id) => {
  const { total, paid, balance, bulky } = await db().invoice.findUnique({
    where: { id },
  })
  return `${total} - ${paid} = ${balance}, ${bulky}`
}
const owed = async () => String((await db().client.findFirst()).owed)
const problems = async ({ access }) => {
  const all = []
  for await (const { model, key, field } of access.problems())
    all.push(`${model} ${key} ${field}`)
  return all
}

test('a total is exact, is in the reply, and goes on up', async () => {
  const lines = [
    { price: '0.1' },
    { price: '0.2' },
    { price: '19.99', quantity: 7 },
  ]
  const created = await open('bob').invoice.create({
    title: 'New',
    clientId: KIOSK,
    lines,
  })

  expect(created).toMatchObject({
    total: '140.23',
    balance: '140.23',
    bulky: 1,
  })
  expect(created.lines.map(({ amount }) => amount)).toEqual([
    '0.1',
    '0.2',
    '139.93',
  ])
  expect(await owed()).toBe('160.23')
})

test.each([
  [
    'a move',
    ({ line }) => line.update(DRAFTS_LINE, { invoiceId: OTHER }),
    '10 - 0 = 10, 0',
  ],
  [
    'a bulk move',
    ({ guardedDb }) =>
      guardedDb.line.updateMany({
        where: { invoiceId: DRAFT },
        data: { invoiceId: OTHER, quantity: { increment: 5 } },
      }),
    '60 - 0 = 60, 1',
  ],
  [
    'a bulk delete',
    ({ guardedDb }) =>
      guardedDb.line.deleteMany({ where: { invoiceId: DRAFT } }),
    '0 - 0 = 0, 0',
  ],
  [
    'a cascade',
    ({ guardedDb }) => guardedDb.product.deleteMany({ where: { id: TENT } }),
    '0 - 0 = 0, 0',
  ],
])('it follows %s', async (_, change, other) => {
  await change(open('bob'))
  expect([await figures(DRAFT), await figures(OTHER), await owed()]).toEqual([
    '0 - 0 = 0, 0',
    other,
    '10',
  ])
})

test('a child that is stamped as deleted no longer counts', async () => {
  const { payment } = open('bob')
  const { id } = await payment.create({ invoiceId: SENT, amount: '4' })
  expect(await figures(SENT)).toBe('10 - 4 = 6, 0')
  await payment.remove(id)
  expect(await figures(SENT)).toBe('10 - 0 = 10, 0')
})

test('a formula follows the related rows that it reads', async () => {
  const bulky = {
    from: ['lines', 'client'],
    value: ({ lines, client }) => lines.length + (client ? 100 : 0),
  }
  const { invoice, line, guardedDb } = open('bob', {
    client: { computed: undefined },
    invoice: { computed: { bulky } },
  })
  const now = async () => (await invoice.find(DRAFT)).bulky

  await line.create({ invoiceId: DRAFT, price: '1' })
  expect(await now()).toBe(102)
  expect(await invoice.update(DRAFT, { clientId: null })).toMatchObject({
    bulky: 2,
  })
  expect(
    await guardedDb.invoice.create({
      data: { title: 'New', clientId: KIOSK, agencyId: ACME },
    })
  ).toMatchObject({ bulky: 100 })
})

test('nobody sets one: no user, no job and no hook', async () => {
  const REFUSED = { total: ['Total is computed, and cannot be set'] }
  const { guardedDb, runAsSystem } = open('ada')
  const set = (total) =>
    guardedDb.invoice.updateMany({ where: { id: DRAFT }, data: { total } })

  expect(await refusalOf(set('5'))).toEqual(REFUSED)
  expect(await refusalOf(runAsSystem(() => set('5')))).toEqual(REFUSED)
  expect(await set('10.00')).toEqual({ count: 1 })
  const hooked = open('ada', {
    invoice: { beforeUpdate: (values) => ({ ...values, total: 1 }) },
  })
  expect(await refusalOf(hooked.invoice.update(DRAFT, { title: 'X' }))).toEqual(
    REFUSED
  )
})

test.each([
  (tx) => tx.line.deleteMany(),
  (tx) => tx.product.deleteMany(),
  (tx) =>
    tx.product.update({
      where: { id: TENT },
      data: { lines: { deleteMany: {} } },
    }),
])('a hook’s tx does not go around it', async (write) => {
  const { booking } = open('bob', {
    booking: { afterSave: (_row, { tx }) => write(tx) },
  })

  await expect(
    booking.create({ productId: TENT, startsAt: new Date(0).toJSON() })
  ).rejects.toThrow(/cannot write \w+ through tx/)
  expect(await db().line.count()).toBe(2)
})

test('one that is added later is filled in, and one that is wrong is named and put right', async () => {
  await db().line.updateMany({ data: { amount: 0 } })
  await db().invoice.updateMany({ data: { total: 0, balance: 0 } })
  const app = open('bob')
  await app.access.recompute({ onlyBlank: true })
  expect([await figures(SENT), await owed(), await problems(app)]).toEqual([
    '10 - 0 = 10, 0',
    '20',
    [],
  ])

  await db().invoice.update({
    where: { id: OTHER },
    data: { title: 'x'.repeat(21) },
  })
  await db().payment.create({ data: { invoiceId: SENT, amount: 11 } })
  expect(await problems(app)).toEqual([
    `Invoice ${SENT} balance`,
    `Invoice ${SENT} paid`,
    `Invoice ${OTHER} title`,
  ])
  expect(await app.access.recompute()).toBe(1)
  expect(await problems(app)).toEqual([
    `Invoice ${OTHER} title`,
    `Invoice ${SENT} balance`,
  ])
})

test('a form gets the totals that follow from what is typed', () => {
  const lines = [{ price: '0.1', quantity: 3 }, { price: 'x' }, { price: '2' }]
  expect(open('bob').invoice.totals({ input: { title: '', lines } })).toEqual({
    total: '2.3',
  })
})

test('a service cannot declare for itself', () => {
  expect(() => open('bob').recordsOf('line', DEFINITIONS.line)).toThrow(
    /Give them to defineRecords/
  )
})
