import * as crud from 'src/lib/crud'

import ActivityForm from '../ActivityForm/ActivityForm'
import { FIELDS, model } from '../model'

export const QUERY = gql`
  query FindActivity($id: Int!) {
    row: activity(id: $id) {
      ...ActivityFields
    }
  }
  ${FIELDS}
`

export const beforeQuery = crud.byId<number>
export const Loading = crud.CellLoading
export const Empty = crud.CellNotFound
export const Failure = crud.CellFailure

export const Success = crud.recordOf(model, ActivityForm)
