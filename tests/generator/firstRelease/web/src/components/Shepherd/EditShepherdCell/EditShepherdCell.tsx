import type {
  EditShepherd,
  EditShepherdVariables,
  UpdateShepherd,
  UpdateShepherdVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ShepherdForm from 'src/components/Shepherd/ShepherdForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'

export const QUERY: TypedDocumentNode<EditShepherd, EditShepherdVariables> =
  gql`
    query EditShepherd($id: String!) {
      shepherd(uid: $id) {
        uid
        name
        email
        phone
      }
    }
  `

const UPDATE: TypedDocumentNode<UpdateShepherd, UpdateShepherdVariables> = gql`
  mutation UpdateShepherd($id: String!, $input: UpdateShepherdInput!) {
    updateShepherd(uid: $id, input: $input) {
      uid
    }
  }
`

export const beforeQuery = withoutCache<EditShepherdVariables>
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ shepherd }: Found<EditShepherd>) => {
  const save = useSave(UPDATE, {
    message: 'Shepherd saved',
    next: routes.shepherds(),
  })

  return (
    <ShepherdForm
      defaultValues={shepherd}
      onSave={(input) => save({ id: shepherd.uid, input })}
    />
  )
}
