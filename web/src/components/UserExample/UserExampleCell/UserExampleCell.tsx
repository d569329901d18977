import * as crud from 'src/lib/crud'

import { FIELDS, model } from '../model'
import UserExampleForm from '../UserExampleForm/UserExampleForm'

export const QUERY = gql`
  query FindUserExample($id: Int!) {
    row: userExample(id: $id) {
      ...UserExampleFields
    }
  }
  ${FIELDS}
`

export const beforeQuery = crud.byId<number>
export const Loading = crud.CellLoading
export const Empty = crud.CellNotFound
export const Failure = crud.CellFailure

export const Success = crud.recordOf(model, UserExampleForm)
