import { validate } from '@redwoodjs/api'

import { refusalOf } from '../../../test/models'
import {
  ACME,
  BETA,
  DEFINITIONS,
  DINER,
  DRAFT,
  KIOSK,
  refusing,
  TENT,
  withShop,
} from '../../../test/shop'
import { loginId } from '../access/loginId'

const shop = withShop()
const { db } = shop
const draft = { where: { id: DRAFT } }

const retotal = async ({ invoiceId }, { tx }) => {
  const { _sum } = await tx.line.aggregate({
    where: { invoiceId },
    _sum: { quantity: true },
  })
  await tx.invoice.updateMany({
    where: { id: invoiceId },
    data: { total: _sum.quantity ?? 0 },
  })
}

test('afterSave gets the row and the stored one in one shape', async () => {
  const afterSave = jest.fn()
  const { invoice, guardedDb } = shop.open('bob', { invoice: { afterSave } })
  await invoice.update(DRAFT, { title: 'One' })
  await guardedDb.invoice.update({ ...draft, data: { title: 'Two' } })

  expect(afterSave).toHaveBeenCalledTimes(2)
  for (const [row, { stored }] of afterSave.mock.calls) {
    expect(stored.lines).toHaveLength(1)
    expect(row).toEqual({ ...stored, title: row.title })
  }
})

test('the reply has the total that its lines’ hooks wrote', async () => {
  const line = { afterSave: retotal, afterDelete: retotal }
  const { invoice } = shop.open('bob', { line })
  const lines = [4, 5].map((quantity) => ({ item: 'Oar', quantity }))

  expect(await invoice.create({ title: 'New', lines })).toMatchObject({
    total: 9,
  })
  expect(await invoice.update(DRAFT, { lines: [] })).toMatchObject({ total: 0 })
})

test('what beforeCreate writes through tx goes with a refused create', async () => {
  const beforeCreate = async (values, { tx }) => {
    await tx.invoice.update({ ...draft, data: { total: 7 } })
    return values
  }
  const { customer } = shop.open('bob', { customer: { beforeCreate } })
  await refusalOf(customer.create({ email: 'kiosk@example.com' }))
  expect(await db().invoice.findUnique(draft)).toMatchObject({ total: 0 })

  await customer.create({ email: 'new@example.com' })
  expect(await db().invoice.findUnique(draft)).toMatchObject({ total: 7 })
})

test('a hook cannot point a row into another team', async () => {
  const data = { shopId: BETA, email: 'far@example.com' }
  const { id: customerId } = await db().customer.create({ data })
  const beforeUpdate = (values) => ({ ...values, customerId })
  const { invoice } = shop.open('ada', { invoice: { beforeUpdate } })

  expect(await refusalOf(invoice.update(DRAFT, { title: 'New' }))).toEqual({
    customerId: ['Customer was not found'],
  })
})

test('a column that is no input outlasts a hook that leaves it out', async () => {
  const { guardedDb, runAsSystem } = shop.open('bob', {
    invoice: {
      beforeCreate: ({ title, shopId }) => ({
        title,
        shopId,
        authorId: loginId(),
      }),
    },
  })
  const data = { title: 'New', shopId: ACME, total: 5, authorId: 'ada' }
  const create = async () => guardedDb.invoice.create({ data })

  expect(await create()).toMatchObject({ total: 5, authorId: 'bob' })
  expect(await runAsSystem(create)).toMatchObject({ total: 5, authorId: 'ada' })
})

test('a service’s own hook runs for it alone, before its model’s', async () => {
  const adding = (end) => ({
    beforeUpdate: ({ title }) => ({ title: title + end }),
  })
  const { recordsOf, guardedDb } = shop.open('bob', {
    invoice: adding(' model'),
  })
  const input = { title: 'A' }
  const own = recordsOf('invoice', adding(' own'))

  expect(
    await own.update({ id: DRAFT, input, validate: () => input })
  ).toMatchObject({ title: 'A own model' })
  expect(
    await guardedDb.invoice.update({ ...draft, data: input })
  ).toMatchObject({ title: 'A model' })
})

test('a model that has only a service is held to what that says', async () => {
  const { recordsOf, guardedDb } = shop.open('bob', { shop: null })
  expect(() => recordsOf('shop').create({})).toThrow(
    'The model shop is not defined'
  )
  recordsOf('shop', { schema: DEFINITIONS.shop.schema })

  expect(
    await refusalOf(guardedDb.shop.create({ data: { name: '' } }))
  ).toEqual({ name: ['Name is required'] })
})

test('a founder’s and an invited person’s seats run its hooks', async () => {
  const seen = []
  const seat = {
    afterSave: ({ userId, role }) => seen.push([userId, role, loginId()]),
  }
  const app = shop.open('ada', { seat })
  const { id } = await app.shop.create({ name: 'New' })
  const join = async (role) => {
    const input = { email: 'sam@example.com', role }
    const path = await app.shop.invite({ id, validate: () => input })
    return app.runAs({ id: 'sam' }, () =>
      app.access.acceptInvitation(path.split('#')[1])
    )
  }
  expect(await refusalOf(join('king'))).toEqual({
    role: [expect.stringMatching(/^Role must be/)],
  })
  await join('clerk')

  expect(seen).toEqual([
    ['ada', 'owner', 'ada'],
    ['sam', 'clerk', 'ada'],
  ])
})

describe('a cascade', () => {
  test('runs the hooks of the rows that it takes, once each', async () => {
    const line = { beforeDelete: jest.fn(), afterDelete: jest.fn() }
    await shop.open('ada', { line }).shop.remove(ACME)

    for (const { mock } of Object.values(line))
      expect(mock.calls.map(([{ item }]) => item).sort()).toEqual([
        'Stove',
        'Tent',
      ])
  })

  test('is stopped by a child’s veto', async () => {
    const beforeDelete = () => Promise.reject(refusing('root', 'Still out'))
    const { guardedDb } = shop.open('bob', { line: { beforeDelete } })

    expect(await refusalOf(guardedDb.invoice.deleteMany())).toEqual({
      root: ['Still out'],
    })
    expect(await db().line.count()).toBe(2)
  })

  test('is an update of the rows that it unlinks', async () => {
    await db().invoice.update({ ...draft, data: { customerId: KIOSK } })
    const afterSave = jest.fn()
    await shop.open('bob', { invoice: { afterSave } }).customer.remove(KIOSK)

    expect(afterSave.mock.calls).toMatchObject([
      [{ customerId: null }, { stored: { customerId: KIOSK } }],
    ])
  })

  test('takes a user’s sessions, which have no rule', async () => {
    await db().userSession.create({ data: { id: 'a', userId: 'bob' } })
    await shop.open('bob').guardedDb.user.delete({ where: { id: 'bob' } })

    expect(await db().userSession.count()).toBe(0)
  })

  test('says which rows a rule keeps from going', async () => {
    await db().invoice.updateMany({ data: { customerId: KIOSK } })
    const invoice = {
      read: { colleagues: 'shop' },
      update: { colleagues: 'shop', where: { status: 'draft' } },
    }
    const { customer } = shop.open('bob', {}, { invoice })

    expect(await customer.deletion({ ids: [KIOSK] })).toMatchObject({
      isBlocked: true,
      blocking: [{ label: 'Invoices', count: 1 }],
    })
  })
})

describe('an import', () => {
  const fieldsOf = ({ issues }) =>
    issues.map(({ field, message }) => `${field} ${message}`)

  test('names the row that afterSave refuses, also in Redwood’s own words', async () => {
    const afterSave = ({ email }) =>
      validate(email, 'email', { length: { max: 15, message: 'Too long' } })
    const { customer } = shop.open('bob', { customer: { afterSave } })
    const rows = ['a@example.com', 'a-long-one@example.com'].map((email) => ({
      email,
    }))

    expect(await refusalOf(customer.importRows({ rows }))).toEqual({
      'rows.1.email': ['Too long'],
    })
    expect(await db().customer.count()).toBe(2)
  })

  test('previews what beforeUpdate will refuse, and keeps nothing', async () => {
    const afterSave = jest.fn()
    const beforeUpdate = async (values, { stored, tx }) => {
      await tx.invoice.update({ ...draft, data: { total: 7 } })
      if (stored.id === DINER) throw refusing('email', 'It is fixed')
      return values
    }
    const { customer } = shop.open('bob', {
      customer: { beforeUpdate, afterSave },
    })
    const rows = [KIOSK, DINER].map((id) => ({
      id,
      email: `${id}@example.com`,
    }))

    expect(
      fieldsOf(await customer.importRows({ rows, match: 'id', dryRun: true }))
    ).toEqual(['1.email It is fixed'])
    expect(await db().invoice.findUnique(draft)).toMatchObject({ total: 0 })
    expect(afterSave).not.toHaveBeenCalled()
  })

  test('previews what an inline row’s rule and schema will refuse', async () => {
    const afterSave = jest.fn()
    const { invoice } = shop.open('bob', { line: { afterSave } })
    const line = { item: 'Oar', quantity: 1 }
    const rows = [
      { title: 'Good', lines: [line] },
      { title: 'Sent', status: 'sent', lines: [line] },
      { title: 'Odd', lines: [line, { ...line, returned: 2 }] },
      { title: '' },
    ]

    expect(fieldsOf(await invoice.importRows({ rows, dryRun: true }))).toEqual([
      expect.stringMatching(/^1\.lines\.0 You are not allowed/),
      '2.lines.1.returned More came back than went out',
      '3.title Title is required',
    ])
    expect([await db().invoice.count(), afterSave.mock.calls]).toEqual([2, []])
  })

  test('previews what a rule asks of the row itself', async () => {
    const invoice = {
      all: { colleagues: 'shop' },
      create: { colleagues: 'shop', where: { status: 'draft' } },
    }
    const app = shop.open('bob', {}, { invoice })
    const rows = [{ title: 'Good' }, { title: 'Sent', status: 'sent' }]

    expect(
      fieldsOf(await app.invoice.importRows({ rows, dryRun: true }))
    ).toEqual(['1 You are not allowed to do this'])
  })

  test('uses up no key in a preview that needs no write', async () => {
    const { customer } = shop.open('bob')
    const { id } = await customer.create({ email: 'a@example.com' })
    await customer.importRows({
      rows: [{ email: 'b@example.com' }],
      dryRun: true,
    })

    expect(await customer.create({ email: 'c@example.com' })).toMatchObject({
      id: id + 1,
    })
  })
})

describe('inside a transaction', () => {
  test('a service joins it, and is rolled back with it', async () => {
    const { guardedDb, customer } = shop.open('bob')
    const work = async () => {
      await customer.create({ email: 'new@example.com' })
      await customer.importRows({ rows: [{ email: 'other@example.com' }] })
      throw new Error(`It saw ${await customer.count()}`)
    }

    await expect(guardedDb.$transaction(work)).rejects.toThrow('It saw 4')
    expect([
      await db().customer.count(),
      await db().importReceipt.count(),
    ]).toEqual([2, 0])
  })

  test('a service’s refusal ends it, though it is caught', async () => {
    const { guardedDb, customer } = shop.open('bob')
    const work = async () => {
      await customer.create({ email: 'new@example.com' })
      expect(
        await refusalOf(customer.create({ email: 'new@example.com' }))
      ).toHaveProperty('email')
    }

    await expect(guardedDb.$transaction(work)).rejects.toThrow()
    expect(await db().customer.count()).toBe(2)
  })

  test('a hook’s calls join its write', async () => {
    const afterSave = async ({ quantity }) => {
      await Promise.all([
        app.guardedDb.invoice.update({ ...draft, data: { total: quantity } }),
        app.customer.create({ email: `${quantity}@example.com` }),
      ])
      if (quantity > 5) throw refusing('quantity', 'Out of stock')
    }
    const app = shop.open('bob', { line: { afterSave } })
    await app.line.update(TENT, { quantity: 3 })
    await refusalOf(app.line.update(TENT, { quantity: 6 }))

    expect(await db().invoice.findUnique(draft)).toMatchObject({ total: 3 })
    expect(await db().customer.count()).toBe(3)
  })

  test('a call that a hook leaves for later runs on its own', async () => {
    let later
    const afterSave = () => {
      later = new Promise((resume) => setTimeout(resume, 200)).then(() =>
        app.customer.create({ email: 'late@example.com' })
      )
    }
    const app = shop.open('bob', { line: { afterSave } })
    await app.line.update(TENT, { quantity: 3 })

    expect(await later).toMatchObject({ email: 'late@example.com' })
  })

  test('hooks that set each other off are stopped', async () => {
    const afterSave = ({ total }) =>
      app.guardedDb.invoice.update({ ...draft, data: { total: total + 1 } })
    const app = shop.open('bob', { invoice: { afterSave } })

    await expect(app.invoice.update(DRAFT, {})).rejects.toThrow(
      'Hooks keep setting each other off'
    )
  })
})
