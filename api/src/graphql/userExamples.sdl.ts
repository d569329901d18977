export const schema = gql`
  type UserExample {
    id: Int!
    email: String!
    name: String!
    createdAt: DateTime!
    updatedAt: DateTime!
    myActions: [String!]
    hiddenColumns: [String!]
    lockedColumns: [String!]
    rowVersion: String
  }

  type Query {
    userExamples(
      limit: Int
      offset: Int
      search: String
      filter: JSON
      sort: String
    ): [UserExample!]! @publicExample
    userExamplesCount(search: String, filter: JSON): Int! @publicExample
    userExample(id: Int!): UserExample @publicExample
    exportUserExamples(
      offset: Int
      search: String
      filter: JSON
      sort: String
    ): [UserExample!]! @publicExample
    userExampleNewForm: JSON! @publicExample
  }

  input CreateUserExampleInput {
    email: String!
    name: String!
  }

  input UpdateUserExampleInput {
    email: String
    name: String
  }

  input ImportInput {
    rows: JSON!
    key: String
    dryRun: Boolean
    match: String
    names: JSON
    basis: String
  }

  type ImportResult {
    count: Int!
    repeated: Boolean!
    issues: JSON!
    issueCount: Int!
    preview: JSON
  }

  type Mutation {
    createUserExample(input: CreateUserExampleInput!): UserExample!
      @publicExample
    updateUserExample(
      id: Int!
      input: UpdateUserExampleInput!
      expected: JSON
    ): UserExample! @publicExample
    deleteUserExample(id: Int!): UserExample! @publicExample
    importUserExamples(input: ImportInput!): ImportResult! @publicExample
  }
`
