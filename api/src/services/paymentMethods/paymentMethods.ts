import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { mine } from 'src/lib/auth'
import {
  paymentMethodSchema,
  updatePaymentMethodSchema,
  type PaymentMethodValues,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  listQuery,
  lockRow,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

const lastFour = (number: string): string =>
  [...number.replace(/[\s\p{Cf}]/gu, '')].slice(-4).join('')

/** All that is kept. The nulls clear what another kind left behind. */
const toColumns = (values: PaymentMethodValues) => {
  const blank = { type: values.type, last4: null, email: null, bankCode: null }
  switch (values.type) {
    case 'creditCard':
      return { ...blank, last4: lastFour(values.cardNumber) }
    case 'paypal':
      return { ...blank, email: values.email }
    case 'bankTransfer':
      return {
        ...blank,
        last4: lastFour(values.accountNumber),
        bankCode: values.bankCode,
      }
  }
}

const listOf = (args: unknown) =>
  listQuery(args, db.paymentMethod, {
    schema: paymentMethodSchema,
    where: mine(),
  })

export const paymentMethods: QueryResolvers['paymentMethods'] = (args = {}) =>
  db.paymentMethod.findMany(listOf(args))

export const paymentMethodsCount: QueryResolvers['paymentMethodsCount'] = (
  args = {}
) => db.paymentMethod.count({ where: listOf(args).where })

export const paymentMethod: QueryResolvers['paymentMethod'] = ({ id }) =>
  db.paymentMethod.findUnique({ where: { id, ...mine() } })

export const createPaymentMethod: MutationResolvers['createPaymentMethod'] =
  async ({ input }) => {
    const data = toColumns(validateWithZod(input, paymentMethodSchema))
    return db.paymentMethod.create({ data: { ...data, ...mine() } })
  }

export const updatePaymentMethod: MutationResolvers['updatePaymentMethod'] =
  async ({ id, input, expected }) => {
    const write = db.$transaction(async (tx) => {
      const { type, last4, email, bankCode } = await tx.paymentMethod.update(
        lockRow({ id, ...mine() })
      )
      const values = validateWithZod(input, updatePaymentMethodSchema, {
        stored: { type, last4, email, bankCode },
        expected,
      })
      return tx.paymentMethod.update({ where: { id }, data: toColumns(values) })
    })
    return withFieldErrors(write)
  }

export const deletePaymentMethod: MutationResolvers['deletePaymentMethod'] = ({
  id,
}) => withFieldErrors(db.paymentMethod.delete({ where: { id, ...mine() } }))
