export const schema = gql`
  enum ActivityType {
    run
    bike
    swim
    other
  }

  enum ActivityTargetType {
    time
    distance
  }

  type ActivityTarget {
    type: ActivityTargetType!
    seconds: Int
    meters: Float
  }

  type Activity {
    id: Int!
    name: String!
    type: ActivityType!
    distance: Float
    duration: Int!
    notes: String
    startTime: DateTime!
    endTime: DateTime!
    isPrivate: Boolean!
    target: ActivityTarget
    normalizedPower: Float
    "The owner's when it was saved. Only they are shown it."
    ftp: Int
    "Null without a power or an ftp."
    tss: Float
    isMine: Boolean!
    createdAt: DateTime!
  }

  type Query {
    activities(
      limit: Int
      offset: Int
      search: String
      type: ActivityType
      filter: JSON
      sort: String
    ): [Activity!]! @requireAuth
    activitiesCount(search: String, type: ActivityType, filter: JSON): Int!
      @requireAuth
    "One of your own, or another member's that is not private."
    activity(id: Int!): Activity @requireAuth
  }

  input ActivityTargetInput {
    type: ActivityTargetType!
    seconds: Int
    meters: Float
  }

  input CreateActivityInput {
    name: String!
    type: ActivityType!
    distance: Float
    duration: Int!
    notes: String
    startTime: DateTime!
    endTime: DateTime!
    isPrivate: Boolean
    target: ActivityTargetInput
    normalizedPower: Float
  }

  input UpdateActivityInput {
    name: String
    type: ActivityType
    distance: Float
    duration: Int
    notes: String
    startTime: DateTime
    endTime: DateTime
    isPrivate: Boolean
    target: ActivityTargetInput
    normalizedPower: Float
  }

  type Mutation {
    createActivity(input: CreateActivityInput!): Activity! @requireAuth
    updateActivity(
      id: Int!
      input: UpdateActivityInput!
      expected: JSON
    ): Activity! @requireAuth
    deleteActivity(id: Int!): Activity! @requireAuth
  }
`
