export const schema = gql`
  enum Priority {
    LOW
    MEDIUM
    HIGH
  }

  type RowFile {
    name: String!
    type: String!
    url: String!
  }

  type RowFileBytes {
    name: String!
    type: String!
    base64: String!
  }

  type Project {
    id: Int!
    name: String!
    description: String
    priority: Priority!
    tags: [String!]!
    metadata: JSON
    dueDate: DateTime
    createdAt: DateTime!
    updatedAt: DateTime!
    attachment: RowFile
    myActions: [String!]
    hiddenColumns: [String!]
    lockedColumns: [String!]
    rowVersion: String
  }

  type Query {
    projects(
      limit: Int
      offset: Int
      search: String
      filter: JSON
      sort: String
    ): [Project!]! @requireAuth
    projectsCount(search: String, filter: JSON): Int! @requireAuth
    project(id: Int!): Project @requireAuth
    exportProjects(
      offset: Int
      search: String
      filter: JSON
      sort: String
    ): [Project!]! @requireAuth
    projectNewForm: JSON! @requireAuth
    projectFile(id: String!, field: String!): RowFileBytes @requireAuth
  }

  input CreateProjectInput {
    name: String!
    description: String
    priority: Priority!
    tags: [String!]
    metadata: JSON
    dueDate: String
    attachment: File
  }

  input UpdateProjectInput {
    name: String
    description: String
    priority: Priority
    tags: [String!]
    metadata: JSON
    dueDate: String
    attachment: File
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
    createProject(input: CreateProjectInput!): Project! @requireAuth
    updateProject(
      id: Int!
      input: UpdateProjectInput!
      expected: JSON
    ): Project! @requireAuth
    deleteProject(id: Int!): Project! @requireAuth
    importProjects(input: ImportInput!): ImportResult! @requireAuth
  }
`
