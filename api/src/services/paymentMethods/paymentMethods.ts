import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  paymentMethodSchema,
  updatePaymentMethodSchema,
} from 'src/lib/common/zod'
import { recordsOf } from 'src/lib/records'
import { validateWithZod } from 'src/lib/zodValidation'

const records = recordsOf('paymentMethod')

export const paymentMethods: QueryResolvers['paymentMethods'] = (args) =>
  records.list(args)

export const paymentMethodsCount: QueryResolvers['paymentMethodsCount'] = (
  args
) => records.count(args)

export const paymentMethod: QueryResolvers['paymentMethod'] = ({ id }) =>
  records.find(id)

export const createPaymentMethod: MutationResolvers['createPaymentMethod'] = ({
  input,
}) =>
  records.create({
    input,
    validate: () => validateWithZod(input, paymentMethodSchema),
  })

export const updatePaymentMethod: MutationResolvers['updatePaymentMethod'] = ({
  id,
  input,
  expected,
}) =>
  records.update({
    id,
    input,
    validate: ({ type, last4, email, bankCode }) =>
      validateWithZod(input, updatePaymentMethodSchema, {
        stored: { type, last4, email, bankCode },
        expected,
      }),
  })

export const deletePaymentMethod: MutationResolvers['deletePaymentMethod'] = ({
  id,
}) => records.remove(id)
