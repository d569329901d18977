import type {
  EditPaymentMethod,
  EditPaymentMethodVariables,
  UpdatePaymentMethod,
  UpdatePaymentMethodVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import PaymentMethodForm from 'src/components/PaymentMethod/PaymentMethodForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'
import { editOf } from 'src/lib/form'

export const QUERY: TypedDocumentNode<
  EditPaymentMethod,
  EditPaymentMethodVariables
> = gql`
  query EditPaymentMethod($id: Int!) {
    paymentMethod(id: $id) {
      id
      type
      last4
      email
      bankCode
    }
  }
`

const UPDATE: TypedDocumentNode<
  UpdatePaymentMethod,
  UpdatePaymentMethodVariables
> = gql`
  mutation UpdatePaymentMethod(
    $id: Int!
    $input: UpdatePaymentMethodInput!
    $expected: JSON
  ) {
    updatePaymentMethod(id: $id, input: $input, expected: $expected) {
      id
    }
  }
`

export const beforeQuery = withoutCache<EditPaymentMethodVariables>
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ paymentMethod }: Found<EditPaymentMethod>) => {
  const save = useSave(UPDATE, {
    message: 'Payment method saved',
    next: routes.paymentMethods(),
  })

  return (
    <PaymentMethodForm
      defaultValues={paymentMethod}
      onSave={(values) => save({ id: paymentMethod.id, ...editOf(values) })}
    />
  )
}
