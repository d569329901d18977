import { address, BOTTLE, JERSEY, order as input, UNKNOWN } from 'test/examples'
import { refusal, request } from 'test/graphql'
import { as } from 'test/members'

import { db } from 'src/lib/db'

import {
  createOrder,
  deleteOrder,
  order,
  ordersCount,
  updateOrder,
} from './orders'

beforeEach(() => mockCurrentUser({ id: 'owner' }))

const row = (productId, quantity = 1) => ({ productId, quantity })
const NOT_PENDING = { root: ['Only a pending order can be changed or deleted'] }

describe('create', () => {
  scenario('works out the total itself', async () => {
    const created = await createOrder({
      input: {
        items: [row(JERSEY, 2), row(BOTTLE)],
        shippingAddress: { ...address, country: 'us' },
        couponCode: 'save10',
        totalCents: 1,
        status: 'shipped',
      },
    })

    expect(created).toMatchObject({
      status: 'pending',
      totalCents: 9724,
      couponCode: 'SAVE10',
      shippingAddress: address,
      items: [
        { product: { name: 'Jersey' }, quantity: 2 },
        { priceCents: 805 },
      ],
    })
  })

  scenario(
    'reports the schema’s and the server’s problems together',
    async () => {
      const items = [row(JERSEY, 0), row(UNKNOWN)]

      expect(
        await refusal(() =>
          createOrder({ input: { ...input, items, couponCode: 'NOSUCH' } })
        )
      ).toEqual({
        'items.0.quantity': ['Quantity must be at least 1'],
        'items.1.productId': ['Product was not found'],
        couponCode: ['Coupon code was not found'],
      })
      expect(await ordersCount()).toBe(2)
    }
  )

  scenario(
    'saves no half order when a product goes after the check',
    async ({ product }) => {
      const gone = { ...product.bottle, id: UNKNOWN }
      jest
        .spyOn(db.product, 'findMany')
        .mockResolvedValueOnce([product.jersey, gone])
      const items = [row(JERSEY), row(UNKNOWN)]

      expect(
        await refusal(() => createOrder({ input: { ...input, items } }))
      ).toEqual({
        'items.1.productId': ['Product was not found'],
      })
      expect([await db.order.count(), await db.orderItem.count()]).toEqual([
        2, 2,
      ])
    }
  )

  scenario('refuses 100,000 rows with one issue', async () => {
    const { issues } = await request(
      'mutation ($input: CreateOrderInput!) { createOrder(input: $input) { id } }',
      { input: { ...input, items: Array(100_000).fill({}) } },
      as('owner')
    )
    expect(issues).toEqual([
      {
        field: 'items',
        message: 'Items must have at most 20 entries',
        code: 'too_big',
      },
    ])
  })
})

describe('update', () => {
  scenario(
    'keeps what is omitted, and totals again',
    async ({ order: { pending } }) => {
      const update = (input) => updateOrder({ id: pending.id, input })

      expect(
        await update({ shippingAddress: { ...address, city: 'Bend' } })
      ).toMatchObject({
        totalCents: 9000,
        city: 'Bend',
        items: [row(JERSEY, 2)],
      })
      expect(
        await update({ items: [row(BOTTLE, 10), row(JERSEY)] })
      ).toMatchObject({
        totalCents: 11745,
        items: [row(BOTTLE, 10), row(JERSEY)],
      })
      expect(await update({ couponCode: null })).toMatchObject({
        totalCents: 13050,
      })
    }
  )

  scenario(
    'keeps the prices that it was placed at',
    async ({ order: { pending } }) => {
      const totalAfter = async (input) =>
        (await updateOrder({ id: pending.id, input })).totalCents
      await db.product.updateMany({ data: { priceCents: 100 } })

      expect(
        await totalAfter({
          items: [row(JERSEY, 2), row(BOTTLE)],
          couponCode: null,
        })
      ).toBe(10_100)
      await totalAfter({ couponCode: 'SAVE10' })
      await db.coupon.updateMany({ data: { percentOff: 50 } })
      expect(await totalAfter({ shippingAddress: address })).toBe(9090)
    }
  )

  scenario(
    'reports the server’s problems with the schema’s here too',
    async ({ order: { pending } }) => {
      const input = { items: [row(UNKNOWN, 0)] }
      expect(
        await refusal(() => updateOrder({ id: pending.id, input }))
      ).toEqual({
        'items.0.quantity': ['Quantity must be at least 1'],
        'items.0.productId': ['Product was not found'],
      })
    }
  )

  scenario(
    'leaves the order alone when refused',
    async ({ order: { pending } }) => {
      const { id } = pending
      const before = await order({ id })

      for (const items of [[row(UNKNOWN)], [], null]) {
        await refusal(() =>
          updateOrder({ id, input: { items, couponCode: null } })
        )
      }
      expect(await order({ id })).toEqual(before)
    }
  )

  scenario(
    'keeps total, rows and coupon in step when updates race',
    async ({ order: { pending } }) => {
      const { id } = pending
      await Promise.all([
        updateOrder({ id, input: { items: [row(BOTTLE, 10)] } }),
        updateOrder({ id, input: { couponCode: null } }),
      ])
      expect(await order({ id })).toMatchObject({
        totalCents: 8050,
        items: [row(BOTTLE, 10)],
      })
    }
  )
})

scenario(
  'changes and deletes a pending order only',
  async ({ order: { pending, shipped } }) => {
    expect(await refusal(() => updateOrder({ id: shipped.id, input }))).toEqual(
      NOT_PENDING
    )
    expect(await refusal(() => deleteOrder({ id: shipped.id }))).toEqual(
      NOT_PENDING
    )

    expect(await deleteOrder({ id: pending.id })).toMatchObject({
      items: [row(JERSEY, 2)],
    })
    expect([await db.order.count(), await db.orderItem.count()]).toEqual([1, 1])
  }
)
