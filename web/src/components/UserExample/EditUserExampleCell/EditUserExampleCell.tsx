import type {
  EditUserExample,
  EditUserExampleVariables,
  UpdateUserExample,
  UpdateUserExampleVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import UserExampleForm from 'src/components/UserExample/UserExampleForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'
import { editOf } from 'src/lib/form'

export const QUERY: TypedDocumentNode<
  EditUserExample,
  EditUserExampleVariables
> = gql`
  query EditUserExample($id: Int!) {
    userExample(id: $id) {
      id
      email
      name
    }
  }
`

const UPDATE: TypedDocumentNode<UpdateUserExample, UpdateUserExampleVariables> =
  gql`
    mutation UpdateUserExample(
      $id: Int!
      $input: UpdateUserExampleInput!
      $expected: JSON
    ) {
      updateUserExample(id: $id, input: $input, expected: $expected) {
        id
      }
    }
  `

export const beforeQuery = withoutCache<EditUserExampleVariables>
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ userExample }: Found<EditUserExample>) => {
  const save = useSave(UPDATE, {
    message: 'User example saved',
    next: routes.userExamples(),
  })

  return (
    <UserExampleForm
      defaultValues={userExample}
      onSave={(values) => save({ id: userExample.id, ...editOf(values) })}
    />
  )
}
