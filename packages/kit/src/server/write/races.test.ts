import { provider } from '../../../test/models'
import { racing } from '../../../test/race'
import {
  ACME,
  BETA,
  DINER,
  DRAFT,
  KIOSK,
  TENT,
  withShop,
} from '../../../test/shop'

const shop = withShop()
const { db } = shop
const race = racing(shop.models)

const refusedWith = (outcome) => ({ hasWaited: true, outcome })
const PASSED = refusedWith('not refused')

describe('a line and its invoice’s status', () => {
  test.each([
    ['a mutation', (app) => app.line.remove(TENT)],
    ['a set', (app) => app.guardedDb.line.deleteMany({ where: { id: TENT } })],
    ['inline rows', (app) => app.invoice.update(DRAFT, { lines: [] })],
  ])('a delete by %s is judged afresh once it is sent', async (_, remove) => {
    const app = shop.open('bob')
    const send = () => app.invoice.update(DRAFT, { status: 'sent' })

    expect(await race(app, send, () => remove(app))).toEqual(
      refusedWith('FORBIDDEN')
    )
    expect(await db().line.count({ where: { id: TENT } })).toBe(1)
  })

  test('sending waits for a new line', async () => {
    const app = shop.open('bob')
    const add = () =>
      app.line.create({ item: 'Oar', quantity: 1, invoiceId: DRAFT })
    const send = () => app.invoice.update(DRAFT, { status: 'sent' })

    expect(await race(app, add, send)).toEqual(PASSED)
  })
})

test.each([
  ['line', { item: 'Oar', quantity: 1 }, 3],
  // Its rule follows the shop, and not the invoice.
  ['payment', {}, 2],
])(
  'two of %s at once leave a total that a hook keeps right',
  async (name, input, total) => {
    const afterSave = async ({ invoiceId }, { tx }) => {
      const total = await tx[name].count({ where: { invoiceId } })
      await tx.invoice.update({ where: { id: invoiceId }, data: { total } })
    }
    const app = shop.open('bob', { [name]: { afterSave } })
    const add = () => app[name].create({ ...input, invoiceId: DRAFT })
    await race(app, add, add)

    expect(
      await db().invoice.findUnique({ where: { id: DRAFT } })
    ).toMatchObject({ total })
  }
)

describe('a customer moves to another shop', () => {
  const acts = (app) => ({
    move: () => app.customer.update(KIOSK, { shopId: BETA }),
    bill: () =>
      app.invoice.create({ title: 'New', shopId: ACME, customerId: KIOSK }),
  })

  test('before an invoice is added for it', async () => {
    const app = shop.open('ada')
    expect(await race(app, acts(app).move, acts(app).bill)).toEqual(
      refusedWith({ customerId: ['Customer was not found'] })
    )
  })

  test('after one is', async () => {
    const app = shop.open('ada')
    expect(await race(app, acts(app).bill, acts(app).move)).toEqual(
      refusedWith({
        shopId: ['Shop cannot be changed while other records refer to it'],
      })
    )
  })
})

test('a shop’s delete waits for an edit, which goes on to another row', async () => {
  const app = shop.open('ada')
  const edit = () => app.invoice.update(DRAFT, { title: 'Edited' })
  const more = () =>
    app.invoice.create({ title: 'New', shopId: ACME, customerId: KIOSK })

  expect(await race(app, edit, () => app.shop.remove(ACME), more)).toEqual(
    PASSED
  )
  expect(await db().invoice.count()).toBe(0)
})

test('an edit waits for its shop’s delete', async () => {
  const app = shop.open('ada')
  const edit = () => app.line.update(TENT, { quantity: 3 })

  expect(await race(app, () => app.shop.remove(ACME), edit)).toEqual(
    refusedWith('NOT_FOUND')
  )
})

if (provider !== 'sqlite')
  test('the rows of one shop do not wait for each other', async () => {
    const app = shop.open('bob')
    const edit = (id) => () =>
      app.customer.update(id, { email: `${id}@example.com` })

    expect(await race(app, edit(KIOSK), edit(DINER))).toEqual({
      hasWaited: false,
      outcome: 'not refused',
    })
  })

describe('twice at once, with one new email', () => {
  const email = 'new@example.com'
  const where = { shopId_email_kind: { shopId: ACME, email, kind: 'person' } }
  const create = { shopId: ACME, email }

  test.each([
    ['upsert', (db) => db.customer.upsert({ where, create, update: {} })],
    [
      'connectOrCreate',
      (db) =>
        db.invoice.create({
          data: {
            title: 'New',
            customer: { connectOrCreate: { where, create } },
          },
        }),
    ],
    [
      'skipDuplicates, with a default and a filled-in team in the key',
      (db) =>
        db.customer.createMany({
          data: [{ email }, { email: 'NEW@example.com' }],
          skipDuplicates: true,
        }),
    ],
  ])('%s passes', async (_, write) => {
    const saved = []
    const afterSave = (row) => saved.push(row.email)
    const app = shop.open('bob', { customer: { afterSave } })
    const call = async () => write(app.guardedDb)

    expect(await race(app, call, call)).toEqual(PASSED)
    expect([await db().customer.count({ where: { email } }), saved]).toEqual([
      1,
      [email],
    ])
  })
})

test('of two rows that are moved under each other, the second is refused', async () => {
  const app = shop.open('bob')
  const move = (id, groupId) => async () =>
    app.guardedDb.customer.update({ where: { id }, data: { groupId } })

  expect(await race(app, move(KIOSK, DINER), move(DINER, KIOSK))).toEqual(
    refusedWith({
      groupId: ['Group cannot be a record that is under this one'],
    })
  )
})
