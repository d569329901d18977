import type { Prisma } from '@prisma/client'

import type { DeepPartial, OrderValues } from 'src/lib/common/zod'
import { guardedDb } from 'src/lib/records'
import type { ServerCheck } from 'src/lib/zodValidation'

interface Prices {
  /** The rows with their prices, if rows were sent. */
  lines: { productId: string; quantity: number; priceCents: number }[]
  percentOff: number
}

/** The checks that only the server can make, and the prices that they come across. */
export const findPrices =
  (client: Prisma.TransactionClient): ServerCheck<OrderValues, Prices> =>
  async ({ items = [], couponCode: code }, fail) => {
    const products = await client.product.findMany({
      where: {
        id: { in: items.flatMap((item) => item?.productId ?? []) },
      },
    })
    const lines = items.flatMap(({ productId, quantity } = {}, row) => {
      const product = products.find(({ id }) => id === productId)
      if (productId && !product) {
        fail(`items.${row}.productId`, 'Product was not found')
      }
      return product && quantity
        ? { productId: product.id, quantity, priceCents: product.priceCents }
        : []
    })

    const coupon = code
      ? await client.coupon.findUnique({
          where: { code },
        })
      : null
    if (code && !coupon) fail('couponCode', 'Coupon code was not found')

    return { lines, percentOff: coupon?.percentOff ?? 0 }
  }

/** For when a product or the coupon goes between the check and the write. */
export const relationsOf = ({
  items = [],
  couponCode: code,
}: DeepPartial<OrderValues>) => ({
  ...Object.fromEntries(
    items.map(({ productId: id } = {}, row) => [
      `items.${row}.productId`,
      () => guardedDb.product.count({ where: { id } }),
    ])
  ),
  couponCode: () => !code || guardedDb.coupon.count({ where: { code } }),
})
