import { Prisma } from '@prisma/client'
import * as z from 'zod'

import { lockRow, ZodValidationError } from '../..'
import { queriesOf, refusalOf } from '../../../../test/models'
import {
  ACME,
  BETA,
  DEFINITIONS,
  DRAFT,
  KIOSK,
  TENT,
  withShop,
} from '../../../../test/shop'
import { integer } from '../../../rules'

const shop = withShop()
const { db } = shop
const tent = { where: { id: TENT } }

test('it stores what the schema parsed, and throws its error', async () => {
  const { customer } = shop.open('bob').guardedDb

  expect(
    await customer.create({ data: { email: ' New@Example.com ' } })
  ).toMatchObject({ email: 'new@example.com', shopId: ACME })
  await expect(
    customer.create({ data: { email: 'no' } })
  ).rejects.toBeInstanceOf(ZodValidationError)
})

test('a taken value is Prisma’s error, with the mutation’s message', async () => {
  const { guardedDb, customer } = shop.open('bob')
  const data = { email: 'kiosk@example.com' }
  const error = await guardedDb.customer.create({ data }).catch((each) => each)

  expect(error).toBeInstanceOf(Prisma.PrismaClientKnownRequestError)
  expect(error).toMatchObject({ code: 'P2002', message: 'Validation failed' })
  expect(error.extensions.properties.messages).toEqual(
    await refusalOf(customer.create(data))
  )
})

test('an increment is judged by its result', async () => {
  const beforeUpdate = jest.fn((values) => values)
  const { line } = shop.open('bob', { line: { beforeUpdate } }).guardedDb
  const data = { quantity: { increment: 5 }, price: { multiply: '19.99' } }
  await line.update({ ...tent, data })

  expect(beforeUpdate.mock.calls[0][0]).toEqual({ quantity: 7, price: '19.99' })
  expect(await refusalOf(line.updateMany({ ...tent, data }))).toMatchObject({
    quantity: ['Quantity must be at most 9'],
  })
})

test('a stored value is not converted a second time', async () => {
  const cents = z.codec(z.number().max(5), z.int(), {
    decode: (dollars) => dollars * 100,
    encode: (stored) => stored / 100,
  })
  const schema = DEFINITIONS.invoice.schema.extend({ total: cents })
  const { invoice } = shop.open('bob', { invoice: { schema } }).guardedDb
  const set = (total) =>
    invoice.update({ where: { id: DRAFT }, data: { total } })

  expect(await set(400)).toMatchObject({ total: 400 })
  expect(await refusalOf(set(600))).toHaveProperty('total')
})

test('bytes are judged as a file, and fill the columns beside them', async () => {
  const { payment } = shop.open('bob').guardedDb
  const create = (text) =>
    payment.create({
      data: { invoiceId: DRAFT, slip: Buffer.from(text), slipName: 'a.txt' },
    })

  const { slip, ...row } = await create('Paid')
  expect(row).toMatchObject({ slipName: 'a.txt', slipSize: 4 })
  expect(Buffer.from(slip).toString()).toBe('Paid')
  expect(await refusalOf(create('Paid in full'))).toHaveProperty('slip')
})

test('a field that its update schema lacks is judged by the create’s', async () => {
  const updateSchema = z.object({ quantity: integer('Quantity', { max: 3 }) })
  const { line } = shop.open('bob', { line: { updateSchema } }).guardedDb

  expect(
    await refusalOf(line.update({ ...tent, data: { quantity: 4, item: '' } }))
  ).toEqual({
    quantity: ['Quantity must be at most 3'],
    item: ['Item is required'],
  })
})

test('a new row’s children are its inline rows, for its schema and its hook', async () => {
  const beforeCreate = (values) => ({ ...values, total: values.lines.length })
  const { invoice } = shop.open('bob', { invoice: { beforeCreate } }).guardedDb
  const create = (length) =>
    invoice.create({
      data: {
        title: 'New',
        lines: {
          create: Array(length).fill({ item: ' Oar', quantity: 1, code: 'x' }),
        },
      },
      include: { lines: true },
    })

  expect(await create(1)).toMatchObject({
    total: 1,
    lines: [{ item: 'Oar', code: 'x' }],
  })
  expect(await refusalOf(create(4))).toHaveProperty('lines')
})

test('a model that is only inline rows has their schema', async () => {
  const { line } = shop.open('bob', { line: null }).guardedDb
  const data = { item: 'Oar', quantity: 500, invoiceId: 1 }

  expect(await refusalOf(line.create({ data }))).toEqual({
    quantity: ['Quantity must be at most 9'],
    invoiceId: ['Invoice was not found'],
  })
})

test('to lock a row runs no hook', async () => {
  const afterSave = jest.fn()
  const { line } = shop.open('bob', { line: { afterSave } }).guardedDb

  expect(await line.update(lockRow({ id: TENT }))).toMatchObject({
    item: 'Tent',
  })
  expect(afterSave).not.toHaveBeenCalled()
})

describe('a write to many rows', () => {
  const addInvoices = () =>
    db().invoice.createMany({
      data: Array(900).fill({ title: 'Many', shopId: ACME }),
    })

  test.each([
    ['an input', { title: ' Same ' }, { title: 'Same' }],
    ['a foreign key', { customerId: KIOSK }, { customerId: KIOSK }],
    [
      'an increment of what is no input',
      { total: { increment: 1 } },
      { total: 2 },
    ],
  ])('takes as many statements for any number: %s', async (_, data, where) => {
    const { invoice } = shop.open('bob').guardedDb
    const few = await queriesOf(() => invoice.updateMany({ data }))
    await addInvoices()

    expect(await queriesOf(() => invoice.updateMany({ data }))).toBe(few)
    expect(await db().invoice.count({ where })).toBe(data.total ? 2 : 902)
  })

  test('so does a delete, and its team’s', async () => {
    const { guardedDb } = shop.open('ada')
    const counts = async () => {
      const where = { title: { not: 'Kept' } }
      await db().invoice.create({ data: { title: 'Kept', shopId: BETA } })
      const own = await queriesOf(() => guardedDb.invoice.deleteMany({ where }))
      return [
        own,
        await queriesOf(() => guardedDb.shop.delete({ where: { id: BETA } })),
      ]
    }
    const few = await counts()
    await shop.reset()
    await db().invoice.createMany({
      data: Array(900).fill({ title: 'Kept', shopId: BETA }),
    })

    expect(await counts()).toEqual(few)
  })

  test('is held to the schema, and to each row’s team', async () => {
    await db().invoice.create({ data: { title: 'Far', shopId: BETA } })
    const { invoice } = shop.open('ada').guardedDb

    expect(
      await refusalOf(
        invoice.updateMany({ data: { title: '', customerId: KIOSK } })
      )
    ).toEqual({
      title: ['Title is required'],
      customerId: ['Customer was not found'],
    })
  })

  test('reads the rows for a cross-field rule', async () => {
    const { line } = shop.open('bob').guardedDb

    expect(
      await refusalOf(line.updateMany({ ...tent, data: { returned: 3 } }))
    ).toEqual({
      returned: ['More came back than went out'],
    })
  })
})
