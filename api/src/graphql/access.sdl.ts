export const schema = gql`
  type Query {
    "The models of which the caller could read a row, for the navigation."
    readableModels: [String!]! @skipAuth
    "Whether the caller may create a row of this model, for its pages."
    mayCreate(model: String!): Boolean! @skipAuth
    "The teams that the caller can switch between, for the navigation."
    teamChoices: [JSON!]! @skipAuth
  }
`
