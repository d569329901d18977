export const schema = gql`
  enum PaymentMethodType {
    creditCard
    paypal
    bankTransfer
  }

  type PaymentMethod {
    id: Int!
    type: PaymentMethodType!
    last4: String
    email: String
    bankCode: String
    createdAt: DateTime!
  }

  type Query {
    paymentMethods(
      limit: Int
      offset: Int
      filter: JSON
      sort: String
    ): [PaymentMethod!]! @requireAuth
    paymentMethodsCount(filter: JSON): Int! @requireAuth
    paymentMethod(id: Int!): PaymentMethod @requireAuth
  }

  "Only the fields of the chosen type are checked and kept."
  input CreatePaymentMethodInput {
    type: PaymentMethodType!
    cardNumber: String
    cvv: String
    email: String
    accountNumber: String
    bankCode: String
  }

  "Replaces the details whole."
  input UpdatePaymentMethodInput {
    type: PaymentMethodType!
    cardNumber: String
    cvv: String
    email: String
    accountNumber: String
    bankCode: String
  }

  type Mutation {
    createPaymentMethod(input: CreatePaymentMethodInput!): PaymentMethod!
      @requireAuth
    updatePaymentMethod(
      id: Int!
      input: UpdatePaymentMethodInput!
      expected: JSON
    ): PaymentMethod! @requireAuth
    deletePaymentMethod(id: Int!): PaymentMethod! @requireAuth
  }
`
