export const schema = gql`
  type Shepherd {
    uid: String!
    name: String!
    email: String!
    phone: String
  }

  type Query {
    shepherds(limit: Int, offset: Int, search: String): [Shepherd!]!
      @requireAuth
    shepherdsCount(search: String): Int! @requireAuth
    shepherd(uid: String!): Shepherd @requireAuth
  }

  input CreateShepherdInput {
    name: String!
    email: String!
    phone: String
  }

  input UpdateShepherdInput {
    name: String
    email: String
    phone: String
  }

  type Mutation {
    createShepherd(input: CreateShepherdInput!): Shepherd! @requireAuth
    updateShepherd(uid: String!, input: UpdateShepherdInput!): Shepherd!
      @requireAuth
    deleteShepherd(uid: String!): Shepherd! @requireAuth
  }
`
