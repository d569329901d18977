import type {
  EditProject,
  EditProjectVariables,
  UpdateProject,
  UpdateProjectVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import ProjectForm from 'src/components/Project/ProjectForm'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'
import { editOf } from 'src/lib/form'

export const QUERY: TypedDocumentNode<EditProject, EditProjectVariables> = gql`
  query EditProject($id: Int!) {
    project(id: $id) {
      id
      name
      description
      priority
      tags
      metadata
      dueDate
    }
  }
`

const UPDATE: TypedDocumentNode<UpdateProject, UpdateProjectVariables> = gql`
  mutation UpdateProject(
    $id: Int!
    $input: UpdateProjectInput!
    $expected: JSON
  ) {
    updateProject(id: $id, input: $input, expected: $expected) {
      id
    }
  }
`

export const beforeQuery = withoutCache<EditProjectVariables>
export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ project }: Found<EditProject>) => {
  const save = useSave(UPDATE, {
    message: 'Project saved',
    next: routes.projects(),
  })

  return (
    <ProjectForm
      defaultValues={project}
      onSave={(values) => save({ id: project.id, ...editOf(values) })}
    />
  )
}
