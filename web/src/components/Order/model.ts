import type { OrderFields } from 'types/graphql'

import { orderSchema, say } from 'src/lib/common/zod'
import { defineModel, formatChoice } from 'src/lib/crud'

import { formatCents } from './formatCents'

export const FIELDS = gql`
  fragment OrderFields on Order {
    id
    status
    items {
      productId
      quantity
      priceCents
      product {
        id
        name
      }
    }
    shippingAddress {
      street
      city
      postalCode
      country
    }
    couponCode
    totalCents
    createdAt
  }
`

export const model = defineModel<OrderFields>()({
  name: 'Order',
  plural: 'Orders',
  schema: orderSchema,
  columns: ['id', 'createdAt', 'status', 'totalCents'],
  details: [
    'id',
    'status',
    'createdAt',
    'items',
    'shippingAddress',
    'couponCode',
    'totalCents',
  ],
  fields: {
    id: { label: 'Order', show: ({ id }) => say('Order {id}', { id }) },
    createdAt: { label: 'Placed' },
    status: { show: (row) => formatChoice(row.status) },
    items: {
      show: ({ items }) =>
        items
          .map(({ quantity, product, priceCents }) =>
            say('{quantity} × {product} at {price}', {
              quantity,
              product: product.name,
              price: formatCents(priceCents),
            })
          )
          .join('\n'),
    },
    shippingAddress: {
      show: ({ shippingAddress: to }) =>
        `${to.street}\n${to.city} ${to.postalCode}\n${to.country}`,
    },
    totalCents: { label: 'Total', show: (row) => formatCents(row.totalCents) },
  },
  title: ({ id }) => say('order {id}', { id }),
  searchable: false,
  canChange: (row) => row.status === 'pending',
  create: gql`
    mutation CreateOrder($input: CreateOrderInput!) {
      createOrder(input: $input) {
        id
      }
    }
  `,
  update: gql`
    mutation UpdateOrder(
      $id: Int!
      $input: UpdateOrderInput!
      $expected: JSON
    ) {
      updateOrder(id: $id, input: $input, expected: $expected) {
        id
      }
    }
  `,
  remove: gql`
    mutation DeleteOrder($id: Int!) {
      deleteOrder(id: $id) {
        id
      }
    }
  `,
})
