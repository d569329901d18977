import type { UserExampleFields } from 'types/graphql'

import { userExampleSchema } from 'src/lib/common/zod'
import { defineModel } from 'src/lib/crud'

export const FIELDS = gql`
  fragment UserExampleFields on UserExample {
    id
    email
    name
    createdAt
    updatedAt
    myActions
    hiddenColumns
    lockedColumns
    rowVersion
  }
`

export const model = defineModel<UserExampleFields>()({
  name: 'UserExample',
  plural: 'UserExamples',
  rule: 'userExample',
  schema: userExampleSchema,
  columns: ['name', 'email'],
  matchBy: ['id', 'email'],
  create: gql`
    mutation CreateUserExample($input: CreateUserExampleInput!) {
      createUserExample(input: $input) {
        id
      }
    }
  `,
  newForm: gql`
    query FindUserExampleNewForm {
      form: userExampleNewForm
    }
  `,
  update: gql`
    mutation UpdateUserExample(
      $id: Int!
      $input: UpdateUserExampleInput!
      $expected: JSON
    ) {
      updateUserExample(id: $id, input: $input, expected: $expected) {
        id
      }
    }
  `,
  remove: gql`
    mutation DeleteUserExample($id: Int!) {
      deleteUserExample(id: $id) {
        id
      }
    }
  `,
  importRows: gql`
    mutation ImportUserExamples($input: ImportInput!) {
      result: importUserExamples(input: $input) {
        repeated
        issues
        issueCount
        preview
      }
    }
  `,
  exportRows: gql`
    query ExportUserExamples(
      $offset: Int
      $search: String
      $filter: JSON
      $sort: String
    ) {
      rows: exportUserExamples(
        offset: $offset
        search: $search
        filter: $filter
        sort: $sort
      ) {
        ...UserExampleFields
      }
    }
    ${FIELDS}
  `,
})
