import {
  ACME,
  DRAFT,
  DRAFTS_LINE,
  OVERPAID,
  SENT,
  STOVE,
  TENT,
  withBilling,
} from '../../../../test/billing'
import { refusalOf } from '../../../../test/models'
import { racing } from '../../../../test/race'
import { de } from '../../../rules/languages/de'
import { inLanguage } from '../../language'

const { open, db, models } = withBilling()
const race = racing(models)

const at = (hour) => new Date(Date.UTC(2031, 0, 1, hour)).toJSON()
const span = (from, to, productId = TENT) => ({
  startsAt: at(from),
  endsAt: to && at(to),
  productId,
})
const OVERLAPS = { startsAt: ['This overlaps with another booking'] }

test('a failure lands on what the person changed, and nothing is kept', async () => {
  const { payment, invoice, line } = open('bob')
  expect(
    await refusalOf(payment.create({ invoiceId: DRAFT, amount: '10.01' }))
  ).toEqual({ amount: [OVERPAID] })
  await payment.create({ invoiceId: DRAFT, amount: '10' })

  expect(
    await refusalOf(
      invoice.update(DRAFT, {
        lines: [{ id: DRAFTS_LINE, productId: TENT, price: '9' }],
      })
    )
  ).toEqual({ 'lines.0.price': [OVERPAID] })
  expect(await refusalOf(line.remove(DRAFTS_LINE))).toEqual({
    root: [OVERPAID],
  })
  expect(await invoice.find(DRAFT)).toMatchObject({
    total: '10',
    paid: '10',
    balance: '0',
  })
})

test('it runs once, on what a transaction leaves', async () => {
  const valid = jest.fn(({ balance }) => balance.gte(0))
  const app = open('bob', {
    invoice: { checks: [{ field: 'balance', valid, message: 'No' }] },
  })
  await app.guardedDb.$transaction(async () => {
    await app.payment.create({ invoiceId: DRAFT, amount: '30' })
    await app.line.update(DRAFTS_LINE, { quantity: 3 })
  })

  expect(
    valid.mock.calls.map(([row, { before }]) => `${before.total} ${row.total}`)
  ).toEqual(['10 30'])
})

test('an import’s preview gives the write’s verdict, row by row', async () => {
  const rows = [
    { invoiceId: DRAFT, amount: '1' },
    { invoiceId: SENT, amount: '6' },
    { invoiceId: SENT, amount: '6' },
  ]
  const { payment } = open('bob')
  const { issues } = await payment.importRows({ rows, dryRun: true })

  expect(issues.map(({ field, message }) => `${field} ${message}`)).toEqual([
    `1.amount ${OVERPAID}`,
    `2.amount ${OVERPAID}`,
  ])
  expect(await refusalOf(payment.importRows({ rows }))).toEqual({
    'rows.1.amount': [OVERPAID],
    'rows.2.amount': [OVERPAID],
  })
  expect(await db().payment.count()).toBe(0)
})

test('its message is in the user’s language', async () => {
  const german = { ...de, words: { ...de.words, [OVERPAID]: 'Zu viel' } }
  const paying = () =>
    refusalOf(open('bob').payment.create({ invoiceId: SENT, amount: '11' }))
  expect(await inLanguage(german, paying)).toEqual({ amount: ['Zu viel'] })
})

test.each([
  [span(11, 13), OVERLAPS],
  [span(8, null), OVERLAPS],
  [span(12, 14), 'not refused'],
  [span(11, 13, STOVE), 'not refused'],
  [span(15, 16), 'not refused'],
])('beside a booking from 10 to 12, %j', async (input, verdict) => {
  const data = [span(10, 12), { ...span(14, 18), isOff: true }].map((each) => ({
    ...each,
    agencyId: ACME,
  }))
  await db().booking.createMany({ data })
  expect(await refusalOf(open('bob').booking.create(input))).toEqual(verdict)
})

describe('of two at once', () => {
  test('the second payment is judged with the first', async () => {
    const app = open('bob')
    const pay = () => app.payment.create({ invoiceId: SENT, amount: '6' })
    expect(await race(app, pay, pay)).toEqual({
      hasWaited: true,
      outcome: { amount: [OVERPAID] },
    })
  })

  test('a client’s total has the lines of both its invoices', async () => {
    const app = open('bob')
    await race(
      app,
      () => app.line.create({ invoiceId: DRAFT, price: '5' }),
      () => app.payment.create({ invoiceId: SENT, amount: '1' })
    )
    expect(String((await db().client.findFirst()).owed)).toBe('24')
  })

  test('the second booking is refused, though the first has passed its check and not yet committed', async () => {
    const app = open('bob')
    // An import runs its checks before it ends.
    const first = () => app.booking.importRows({ rows: [span(10, 12)] })
    expect(
      await race(app, first, () => app.booking.create(span(11, 13)))
    ).toEqual({ hasWaited: true, outcome: OVERLAPS })
  })
})
