export const schema = gql`
  enum OrderStatus {
    pending
    shipped
  }

  type Address {
    street: String!
    city: String!
    postalCode: String!
    country: String!
  }

  type OrderItem {
    productId: String!
    product: Product!
    quantity: Int!
    "The price of one, when it was ordered."
    priceCents: Int!
  }

  type Order {
    id: Int!
    status: OrderStatus!
    items: [OrderItem!]!
    shippingAddress: Address!
    couponCode: String
    totalCents: Int!
    createdAt: DateTime!
  }

  type Query {
    orders(limit: Int, offset: Int, filter: JSON, sort: String): [Order!]!
      @requireAuth
    ordersCount(filter: JSON): Int! @requireAuth
    order(id: Int!): Order @requireAuth
  }

  input AddressInput {
    street: String!
    city: String!
    postalCode: String!
    country: String!
  }

  input OrderItemInput {
    productId: String!
    quantity: Int!
  }

  input CreateOrderInput {
    items: [OrderItemInput!]!
    shippingAddress: AddressInput!
    couponCode: String
  }

  "Items and the address are each replaced whole."
  input UpdateOrderInput {
    items: [OrderItemInput!]
    shippingAddress: AddressInput
    couponCode: String
  }

  type Mutation {
    createOrder(input: CreateOrderInput!): Order! @requireAuth
    updateOrder(id: Int!, input: UpdateOrderInput!, expected: JSON): Order!
      @requireAuth
    deleteOrder(id: Int!): Order! @requireAuth
  }
`
