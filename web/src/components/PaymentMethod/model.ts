import type { PaymentMethodFields } from 'types/graphql'

import { paymentMethodSchema } from 'src/lib/common/zod'
import { defineModel } from 'src/lib/crud'

import { describe } from './describe'

export const FIELDS = gql`
  fragment PaymentMethodFields on PaymentMethod {
    id
    type
    last4
    email
    bankCode
    createdAt
  }
`

export const model = defineModel<PaymentMethodFields>()({
  name: 'PaymentMethod',
  plural: 'PaymentMethods',
  schema: paymentMethodSchema,
  columns: ['method', 'createdAt'],
  details: ['method', 'bankCode', 'createdAt'],
  fields: { method: { show: describe }, createdAt: { label: 'Added' } },
  title: describe,
  searchable: false,
  create: gql`
    mutation CreatePaymentMethod($input: CreatePaymentMethodInput!) {
      createPaymentMethod(input: $input) {
        id
      }
    }
  `,
  update: gql`
    mutation UpdatePaymentMethod(
      $id: Int!
      $input: UpdatePaymentMethodInput!
      $expected: JSON
    ) {
      updatePaymentMethod(id: $id, input: $input, expected: $expected) {
        id
      }
    }
  `,
  remove: gql`
    mutation DeletePaymentMethod($id: Int!) {
      deletePaymentMethod(id: $id) {
        id
      }
    }
  `,
})
