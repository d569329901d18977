import { CellFailure, CellLoading, tableOf } from 'src/lib/crud'

import { FIELDS, model } from '../model'

export const QUERY = gql`
  query FindPaymentMethods($offset: Int, $filter: JSON, $sort: String) {
    rows: paymentMethods(
      offset: $offset

      filter: $filter
      sort: $sort
    ) {
      ...PaymentMethodFields
    }
    count: paymentMethodsCount(filter: $filter)
  }
  ${FIELDS}
`

export const Loading = CellLoading
export const Failure = CellFailure

export const Success = tableOf(model)
