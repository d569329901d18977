import type {
  EditActivity,
  EditActivityVariables,
  UpdateActivity,
  UpdateActivityVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ActivityForm from 'src/components/Activity/ActivityForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'
import { editOf } from 'src/lib/form'

export const QUERY: TypedDocumentNode<EditActivity, EditActivityVariables> =
  gql`
    query EditActivity($id: Int!) {
      activity(id: $id) {
        id
        name
        type
        distance
        duration
        notes
        startTime
        endTime
        isPrivate
        target {
          type
          seconds
          meters
        }
        normalizedPower
        isMine
      }
    }
  `

const UPDATE: TypedDocumentNode<UpdateActivity, UpdateActivityVariables> = gql`
  mutation UpdateActivity(
    $id: Int!
    $input: UpdateActivityInput!
    $expected: JSON
  ) {
    updateActivity(id: $id, input: $input, expected: $expected) {
      id
    }
  }
`

export const beforeQuery = withoutCache<EditActivityVariables>
export const isEmpty = ({ activity }: EditActivity): boolean =>
  !activity?.isMine
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ activity }: Found<EditActivity>) => {
  const save = useSave(UPDATE, {
    message: 'Activity saved',
    next: routes.activities(),
  })

  return (
    <ActivityForm
      defaultValues={activity}
      onSave={(values) => save({ id: activity.id, ...editOf(values) })}
    />
  )
}
