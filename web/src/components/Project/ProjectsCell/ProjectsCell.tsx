import { CellFailure, CellLoading, tableOf } from 'src/lib/crud'

import { FIELDS, model } from '../model'

export const QUERY = gql`
  query FindProjects(
    $offset: Int
    $search: String
    $filter: JSON
    $sort: String
  ) {
    rows: projects(
      offset: $offset
      search: $search
      filter: $filter
      sort: $sort
    ) {
      ...ProjectFields
    }
    count: projectsCount(search: $search, filter: $filter)
  }
  ${FIELDS}
`

export const Loading = CellLoading
export const Failure = CellFailure

export const Success = tableOf(model)
