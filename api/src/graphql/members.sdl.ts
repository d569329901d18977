export const schema = gql`
  enum AccountType {
    individual
    business
  }

  type Member {
    id: String!
    email: String!
    name: String!
    age: Int
    accountType: AccountType!
    companyName: String
    taxId: String
    phone: String
    website: String
    ftp: Int
  }

  type Query {
    "The logged-in member."
    profile: Member! @requireAuth
  }

  input UpdateProfileInput {
    name: String
    phone: String
    website: String
    ftp: Int
  }

  type Mutation {
    updateProfile(input: UpdateProfileInput!, expected: JSON): Member!
      @requireAuth
  }
`
