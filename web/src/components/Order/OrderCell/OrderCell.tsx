import * as crud from 'src/lib/crud'

import { FIELDS, model } from '../model'
import OrderForm from '../OrderForm/OrderForm'

export const QUERY = gql`
  query FindOrder($id: Int!) {
    row: order(id: $id) {
      ...OrderFields
    }
  }
  ${FIELDS}
`

export const beforeQuery = crud.byId<number>
export const Loading = crud.CellLoading
export const Empty = crud.CellNotFound
export const Failure = crud.CellFailure

export const Success = crud.recordOf(model, OrderForm)
