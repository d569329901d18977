import type {
  EditOrder,
  EditOrderVariables,
  UpdateOrder,
  UpdateOrderVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import OrderForm from 'src/components/Order/OrderForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'
import { editOf } from 'src/lib/form'

export const QUERY: TypedDocumentNode<EditOrder, EditOrderVariables> = gql`
  query EditOrder($id: Int!) {
    order(id: $id) {
      id
      items {
        productId
        quantity
      }
      shippingAddress {
        street
        city
        postalCode
        country
      }
      couponCode
    }
  }
`

const UPDATE: TypedDocumentNode<UpdateOrder, UpdateOrderVariables> = gql`
  mutation UpdateOrder($id: Int!, $input: UpdateOrderInput!, $expected: JSON) {
    updateOrder(id: $id, input: $input, expected: $expected) {
      id
    }
  }
`

export const beforeQuery = withoutCache<EditOrderVariables>
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ order }: Found<EditOrder>) => {
  const save = useSave(UPDATE, {
    message: 'Order saved',
    next: routes.orders(),
  })

  return (
    <OrderForm
      defaultValues={order}
      onSave={(values) => save({ id: order.id, ...editOf(values) })}
    />
  )
}
