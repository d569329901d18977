import { order, UNKNOWN } from 'test/examples'
import { request } from 'test/graphql'
import { as } from 'test/members'

import { db } from 'src/lib/db'

const place = (input, member = 'owner') =>
  request(
    'mutation ($input: CreateOrderInput!) { createOrder(input: $input) { id createdAt } }',
    { input },
    { ...as(member), 'idempotency-key': 'key' }
  )
const placed = async () => (await db.order.count()) - 2

afterEach(() => db.saveReceipt.deleteMany())

// First, since a process prunes only once an hour.
scenario('a save prunes the receipts of more than a week ago', async () => {
  const aged = (days) => ({
    id: `${days}`,
    request: '',
    createdAt: new Date(Date.now() - days * 86_400_000),
  })
  await db.saveReceipt.createMany({ data: [aged(6), aged(8)] })
  await place(order)

  expect(
    await db.saveReceipt.findMany({ where: { request: '' } })
  ).toMatchObject([{ id: '6' }])
})

scenario('the same save gives the same reply, and one row', async () => {
  const [first, second] = await Promise.all([place(order), place(order)])

  expect(second.text).toBe(first.text)
  expect((await place(order)).text).toBe(first.text)
  expect(await placed()).toBe(1)
})

scenario('another member’s key is their own', async () => {
  await place(order)
  await place(order, 'other')

  expect(await placed()).toBe(2)
})

scenario(
  'other values under a used key are neither saved nor dropped in silence',
  async () => {
    await place(order)

    expect(
      (await place({ ...order, couponCode: 'SAVE10' })).issues
    ).toMatchObject([{ field: 'root', code: 'already_saved' }])
    expect(await placed()).toBe(1)
  }
)

scenario('a refusal leaves the key free', async () => {
  for (const items of [[{ productId: UNKNOWN, quantity: 1 }], 'none'])
    expect((await place({ ...order, items })).code).toBe('BAD_USER_INPUT')
  await place(order)

  expect(await placed()).toBe(1)
})

scenario(
  'a save that went down with its process is not made again',
  async () => {
    await place(order)
    await db.saveReceipt.updateMany({
      data: { reply: null, createdAt: new Date(Date.now() - 600_000) },
    })

    expect((await place(order)).issues).toMatchObject([{ code: 'maybe_saved' }])
    expect(await placed()).toBe(1)
  }
)

const stored = async () => JSON.stringify(await db.saveReceipt.findMany())

scenario('a receipt cannot be made or read without the secret', async () => {
  const { data } = await place(order)
  const first = await db.saveReceipt.findFirst()
  expect(await stored()).not.toContain(data.createOrder.createdAt)

  await db.saveReceipt.deleteMany()
  process.env.RECEIPT_SECRET = 'another'
  await place(order).finally(() => delete process.env.RECEIPT_SECRET)
  const second = await db.saveReceipt.findFirst()
  expect(second.id).toBe(first.id)
  expect(second.request).not.toBe(first.request)
  expect((await place(order)).issues).toMatchObject([{ code: 'already_saved' }])
})

it('keeps a short receipt of a stranger’s long reply, and still saves once', async () => {
  const send = () =>
    request(
      `mutation { ${'a'.repeat(500_000)}: createUserExample(input: { email: "a@b.co", name: "A" }) { id } }`,
      {},
      { 'idempotency-key': 'key' }
    )
  expect((await send()).errors).toBeUndefined()
  expect((await stored()).length).toBeLessThan(500)
  expect((await send()).messages).toEqual({ root: ['This was saved already'] })
  await db.userExample.deleteMany()
})
