import { addressSchema, orderTotalCents } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

export const order = defineRecords('order', {
  // Of the form's fields, only these are columns of the order.
  schema: addressSchema,
  computed: {
    totalCents: {
      from: ['items', 'coupon'],
      value: ({ items, coupon }) => orderTotalCents(items, coupon?.percentOff),
    },
  },
})
