export const schema = gql`
  enum Fleece {
    WHITE
    JET_BLACK
  }

  type Sheep {
    code: String!
    name: String!
    fleece: Fleece!
    undercoat: Fleece
    price: String!
    weight: Float
    chip: String!
    pedigree: JSON
    vaccinated: Boolean!
    grazing: Boolean!
    bornAt: DateTime
    notes: String
    createdAt: DateTime!
    updatedAt: DateTime!
    keeperId: String!
    shearerId: String
    keeper: SheepKeeperOption
    shearer: SheepShearerOption
  }

  type SheepKeeperOption {
    uid: String!
    name: String!
  }

  type SheepShearerOption {
    uid: String!
    name: String!
  }

  type Query {
    sheepList(limit: Int, offset: Int, search: String): [Sheep!]! @requireAuth
    sheepListCount(search: String): Int! @requireAuth
    sheep(code: String!): Sheep @requireAuth
    sheepKeeperOptions(search: String, chosen: String): [SheepKeeperOption!]!
      @requireAuth
    sheepShearerOptions(search: String, chosen: String): [SheepShearerOption!]!
      @requireAuth
  }

  input CreateSheepInput {
    code: String!
    name: String!
    fleece: Fleece
    undercoat: Fleece
    price: String!
    weight: Float
    chip: String!
    pedigree: JSON
    vaccinated: Boolean
    grazing: Boolean
    bornAt: DateTime
    notes: String
    keeperId: String!
    shearerId: String
  }

  input UpdateSheepInput {
    code: String
    name: String
    fleece: Fleece
    undercoat: Fleece
    price: String
    weight: Float
    chip: String
    pedigree: JSON
    vaccinated: Boolean
    grazing: Boolean
    bornAt: DateTime
    notes: String
    keeperId: String
    shearerId: String
  }

  type Mutation {
    createSheep(input: CreateSheepInput!): Sheep! @requireAuth
    updateSheep(code: String!, input: UpdateSheepInput!): Sheep! @requireAuth
    deleteSheep(code: String!): Sheep! @requireAuth
  }
`
