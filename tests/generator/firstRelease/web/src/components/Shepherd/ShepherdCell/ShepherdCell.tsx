import type { FindShepherd, FindShepherdVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ShepherdActions from 'src/components/Shepherd/ShepherdActions'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  Details,
  type Found,
} from 'src/lib/crud'

export const QUERY: TypedDocumentNode<FindShepherd, FindShepherdVariables> =
  gql`
    query FindShepherd($id: String!) {
      shepherd(uid: $id) {
        uid
        name
        email
        phone
      }
    }
  `

export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ shepherd }: Found<FindShepherd>) => (
  <>
    <Details
      values={{
        Name: shepherd.name,
        Email: shepherd.email,
        Phone: shepherd.phone,
      }}
    />
    <ShepherdActions
      id={shepherd.uid}
      name={shepherd.name}
      next={routes.shepherds()}
    />
  </>
)
