import type { Prisma } from '@prisma/client'

import { priceOf, type DeepPartial, type OrderValues } from 'src/lib/common/zod'
import { guardedDb } from 'src/lib/records'
import type { ServerCheck } from 'src/lib/zodValidation'

type Line = { productId: string; quantity: number; priceCents: number }

/** The checks that only the server can make, and the rows with their prices. */
export const findPrices =
  (
    client: Prisma.TransactionClient,
    ordered?: Line[]
  ): ServerCheck<OrderValues, Line[]> =>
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
        ? {
            productId: product.id,
            quantity,
            priceCents: priceOf(product, ordered),
          }
        : []
    })

    if (code && !(await client.coupon.count({ where: { code } })))
      fail('couponCode', 'Coupon code was not found')
    return lines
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
