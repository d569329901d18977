import * as crud from 'src/lib/crud'

import { FIELDS, model } from '../model'
import ProjectForm from '../ProjectForm/ProjectForm'

export const QUERY = gql`
  query FindProject($id: Int!) {
    row: project(id: $id) {
      ...ProjectFields
    }
  }
  ${FIELDS}
`

export const beforeQuery = crud.byId<number>
export const Loading = crud.CellLoading
export const Empty = crud.CellNotFound
export const Failure = crud.CellFailure

export const Success = crud.recordOf(model, ProjectForm)
