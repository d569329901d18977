// Real refusals, on SQLite and with the production suite on PostgreSQL.

import { randomBytes } from 'node:crypto'

import { isPostgres } from 'heartwood-kit/database'
import { JERSEY } from 'test/examples'
import { refusal } from 'test/graphql'
import * as z from 'zod'

import { db } from 'src/lib/db'
import { env } from 'src/lib/env'
import { withFieldErrors } from 'src/lib/zodValidation'

const refused = (write, options) =>
  refusal(() => withFieldErrors(write, options))
const fields = (...names) =>
  z.object(Object.fromEntries(names.map((name) => [name, z.any()])))

scenario('reports every taken key at once, but not the row’s own', async () => {
  const schema = fields('id', 'email')
  const input = { id: 'owner', email: 'other@example.com' }
  const data = { ...input, name: '', hashedPassword: '', salt: '' }
  const unique = { table: db.member, keys: ['id', 'email'] }

  expect(
    await refused(db.member.create({ data }), { schema, input, unique })
  ).toEqual({
    id: ['Id is already taken'],
    email: ['Email is already taken'],
  })
  const row = { id: 'owner' }
  expect(
    await refused(db.member.update({ where: row, data }), {
      schema,
      input,
      unique: { ...unique, row },
    })
  ).toEqual({ email: ['Email is already taken'] })
})

scenario('blames a child’s duplicate on its list', async ({ order }) => {
  const items = { create: { productId: JERSEY, quantity: 1, priceCents: 1 } }
  const schema = fields('productId').extend({
    items: z.array(fields('productId')),
  })
  const write = db.order.update({
    where: { id: order.pending.id },
    data: { items },
  })
  expect(await refused(write, { schema })).toEqual({
    items: ['Product id is already taken'],
  })
})

scenario(
  'blames a connect to an absent row on its field',
  async ({ order }) => {
    const where = { id: order.pending.id }
    const schema = fields('memberId', 'itemIds')
    const update = (data) =>
      refused(db.order.update({ where, data }), { schema })

    expect(await update({ member: { connect: { id: 'x' } } })).toEqual({
      memberId: ['Member id was not found'],
    })
    expect(await update({ items: { connect: { id: -1 } } })).toEqual({
      itemIds: ['Item ids was not found'],
    })
    expect(await update({ items: { set: [] } })).toEqual({
      itemIds: ['Item ids cannot be changed while other records refer to it'],
    })
  }
)

scenario('says that a key which others refer to is in use', async () => {
  await db.$executeRaw`CREATE TABLE "Held" ("code" TEXT REFERENCES "Coupon" ON UPDATE RESTRICT)`
  await db.$executeRaw`INSERT INTO "Held" VALUES ('SAVE10')`
  const [row, input] = [{ code: 'SAVE10' }, { code: 'NEW' }]
  const messages = await refused(
    db.coupon.update({ where: row, data: input }),
    {
      schema: fields('code'),
      input,
      unique: { table: db.coupon, keys: ['code'], row },
    }
  ).finally(() => db.$executeRaw`DROP TABLE "Held"`)

  expect(messages).toEqual({
    code: ['Code cannot be changed while other records refer to it'],
  })
})

if (isPostgres(env.DATABASE_URL)) {
  it.each([
    [{ code: randomBytes(2000).toString('hex'), percentOff: 1 }, 'code'],
    [{ code: randomBytes(9000).toString('hex'), percentOff: 1 }, 'code'],
    [{ code: 'A', percentOff: 2 ** 40 }, 'percentOff'],
  ])(
    'blames a value that PostgreSQL cannot hold (%#)',
    async (input, field) => {
      const options = { schema: fields('code', 'percentOff'), input }
      expect(await refused(db.coupon.create({ data: input }), options)).toEqual(
        {
          [field]: [expect.stringMatching(/to be stored$/)],
        }
      )
    }
  )
}
