import type * as z from 'zod'

import {
  crossField,
  declareDifferences,
  group,
  integer,
  list,
  optional,
  text,
  updateSchemaFor,
  uuid,
} from '../kit'

const toUpperCase = (value: string): string => value.toUpperCase()

const item = group('Item', {
  productId: uuid('Product'),
  quantity: integer('Quantity', { min: 1, max: 99 }),
})

export const addressSchema = group('Shipping address', {
  street: text('Street', { max: 200 }),
  city: text('City', { max: 100 }),
  postalCode: text('Postal code', { max: 20 }),
  country: text('Country', {
    max: 60,
    normalize: toUpperCase,
    format: {
      valid: /^[A-Z]{2}$/,
      message: 'Country must be a two-letter code, such as US',
    },
  }),
}).check(
  crossField({
    field: 'postalCode',
    reads: ['country'],
    valid: ({ country, postalCode }) =>
      country !== 'US' || /^\d{5}(-\d{4})?$/.test(postalCode),
    message: 'A US postal code looks like 12345 or 12345-6789',
  })
)

export const orderSchema = group('Order', {
  items: list('Items', item, {
    min: 1,
    max: 20,
    unique: {
      by: ({ productId }) => productId,
      message: 'Each product can be listed only once',
    },
  }),
  shippingAddress: addressSchema,
  couponCode: optional(
    text('Coupon code', {
      min: 6,
      max: 12,
      normalize: toUpperCase,
      format: {
        valid: /^[A-Z\d]+$/,
        message: 'Coupon code must be letters and digits only',
      },
    })
  ),
})

declareDifferences(orderSchema, {
  notStored: { shippingAddress: 'Spread over four columns' },
  setByServer: {
    street: 'From shippingAddress',
    city: 'From shippingAddress',
    postalCode: 'From shippingAddress',
    country: 'From shippingAddress',
    totalCents: 'Computed',
    'items.priceCents': 'The product’s price when ordered',
    memberId: 'The logged-in member',
  },
})

export const updateOrderSchema = updateSchemaFor(orderSchema)

export type OrderValues = z.output<typeof orderSchema>

type Priced = { productId: string; priceCents: number }

/** A product that is in the order already keeps the price that it was ordered at. */
export const priceOf = (
  product: { id: string; priceCents: number },
  ordered: readonly Priced[] = []
): number =>
  (ordered.find(({ productId }) => productId === product.id) ?? product)
    .priceCents

/** What an order costs. The discount is rounded to the nearest cent. */
export const orderTotalCents = (
  lines: { priceCents: number; quantity: number }[],
  percentOff = 0
): number => {
  const subtotal = lines.reduce(
    (sum, { priceCents, quantity }) => sum + priceCents * quantity,
    0
  )
  return subtotal - Math.round((subtotal * percentOff) / 100)
}
