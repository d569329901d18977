import * as crud from 'src/lib/crud'

import { FIELDS, model } from '../model'
import PaymentMethodForm from '../PaymentMethodForm/PaymentMethodForm'

export const QUERY = gql`
  query FindPaymentMethod($id: Int!) {
    row: paymentMethod(id: $id) {
      ...PaymentMethodFields
    }
  }
  ${FIELDS}
`

export const beforeQuery = crud.byId<number>
export const Loading = crud.CellLoading
export const Empty = crud.CellNotFound
export const Failure = crud.CellFailure

export const Success = crud.recordOf(model, PaymentMethodForm)
