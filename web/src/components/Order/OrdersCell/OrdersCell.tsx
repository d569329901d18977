import { CellFailure, CellLoading, tableOf } from 'src/lib/crud'

import { FIELDS, model } from '../model'

export const QUERY = gql`
  query FindOrders($offset: Int, $filter: JSON, $sort: String) {
    rows: orders(
      offset: $offset

      filter: $filter
      sort: $sort
    ) {
      ...OrderFields
    }
    count: ordersCount(filter: $filter)
  }
  ${FIELDS}
`

export const Loading = CellLoading
export const Failure = CellFailure

export const Success = tableOf(model)
