import type {
  EditSheep,
  EditSheepVariables,
  UpdateSheep,
  UpdateSheepVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import SheepForm from 'src/components/Sheep/SheepForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'

export const QUERY: TypedDocumentNode<EditSheep, EditSheepVariables> = gql`
  query EditSheep($id: String!) {
    sheep(code: $id) {
      code
      name
      fleece
      undercoat
      price
      weight
      chip
      pedigree
      vaccinated
      grazing
      bornAt
      notes
      keeperId
      shearerId
    }
  }
`

const UPDATE: TypedDocumentNode<UpdateSheep, UpdateSheepVariables> = gql`
  mutation UpdateSheep($id: String!, $input: UpdateSheepInput!) {
    updateSheep(code: $id, input: $input) {
      code
    }
  }
`

export const beforeQuery = withoutCache<EditSheepVariables>
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ sheep }: Found<EditSheep>) => {
  const save = useSave(UPDATE, {
    message: 'Sheep saved',
    next: routes.sheepList(),
  })

  return (
    <SheepForm
      defaultValues={sheep}
      onSave={(input) => save({ id: sheep.code, input })}
    />
  )
}
