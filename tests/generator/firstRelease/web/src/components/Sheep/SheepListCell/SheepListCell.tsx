import type { FindSheepList, FindSheepListVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import SheepActions from 'src/components/Sheep/SheepActions'
import { CellFailure, CellLoading, formatChoice, Table } from 'src/lib/crud'

export const QUERY: TypedDocumentNode<FindSheepList, FindSheepListVariables> =
  gql`
    query FindSheepList($offset: Int, $search: String) {
      sheepList(offset: $offset, search: $search) {
        code
        name
        fleece
        undercoat
      }
      sheepListCount(search: $search)
    }
  `

export const Loading = CellLoading
export const Failure = CellFailure

export const Success = ({ sheepList, sheepListCount }: FindSheepList) => (
  <Table
    rows={sheepList}
    count={sheepListCount}
    columns={{
      Name: (row) => row.name,
      Code: (row) => row.code,
      Fleece: (row) => formatChoice(row.fleece),
      Undercoat: (row) => formatChoice(row.undercoat),
    }}
    linkTo={(row) => routes.sheep({ id: encodeURIComponent(row.code) })}
    actions={(row) => <SheepActions id={row.code} name={row.name} />}
  />
)
