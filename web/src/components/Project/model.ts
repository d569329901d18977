import type { ProjectFields } from 'types/graphql'

import { projectSchema } from 'src/lib/common/zod'
import { defineModel } from 'src/lib/crud'

export const FIELDS = gql`
  fragment ProjectFields on Project {
    id
    name
    description
    priority
    tags
    metadata
    dueDate
    createdAt
    updatedAt
    attachment {
      name
      type
      url
    }
    myActions
    hiddenColumns
    lockedColumns
    rowVersion
  }
`

export const model = defineModel<ProjectFields>()({
  name: 'Project',
  plural: 'Projects',
  rule: 'project',
  schema: projectSchema,
  columns: ['name', 'priority', 'dueDate'],
  matchBy: ['id'],
  create: gql`
    mutation CreateProject($input: CreateProjectInput!) {
      createProject(input: $input) {
        id
      }
    }
  `,
  newForm: gql`
    query FindProjectNewForm {
      form: projectNewForm
    }
  `,
  update: gql`
    mutation UpdateProject(
      $id: Int!
      $input: UpdateProjectInput!
      $expected: JSON
    ) {
      updateProject(id: $id, input: $input, expected: $expected) {
        id
      }
    }
  `,
  remove: gql`
    mutation DeleteProject($id: Int!) {
      deleteProject(id: $id) {
        id
      }
    }
  `,
  importRows: gql`
    mutation ImportProjects($input: ImportInput!) {
      result: importProjects(input: $input) {
        repeated
        issues
        issueCount
        preview
      }
    }
  `,
  exportRows: gql`
    query ExportProjects(
      $offset: Int
      $search: String
      $filter: JSON
      $sort: String
    ) {
      rows: exportProjects(
        offset: $offset
        search: $search
        filter: $filter
        sort: $sort
      ) {
        ...ProjectFields
      }
    }
    ${FIELDS}
  `,
})
