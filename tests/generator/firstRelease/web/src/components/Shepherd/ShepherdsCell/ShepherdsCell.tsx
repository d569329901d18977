import type { FindShepherds, FindShepherdsVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ShepherdActions from 'src/components/Shepherd/ShepherdActions'
import { CellFailure, CellLoading, Table } from 'src/lib/crud'

export const QUERY: TypedDocumentNode<FindShepherds, FindShepherdsVariables> =
  gql`
    query FindShepherds($offset: Int, $search: String) {
      shepherds(offset: $offset, search: $search) {
        uid
        name
        email
        phone
      }
      shepherdsCount(search: $search)
    }
  `

export const Loading = CellLoading
export const Failure = CellFailure

export const Success = ({ shepherds, shepherdsCount }: FindShepherds) => (
  <Table
    rows={shepherds}
    count={shepherdsCount}
    columns={{
      Name: (row) => row.name,
      Email: (row) => row.email,
      Phone: (row) => row.phone,
    }}
    linkTo={(row) => routes.shepherd({ id: row.uid })}
    actions={(row) => <ShepherdActions id={row.uid} name={row.name} />}
  />
)
