import { mine } from 'src/lib/auth'
import {
  paymentMethodSchema,
  type PaymentMethodValues,
} from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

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

export const paymentMethod = defineRecords('paymentMethod', {
  schema: paymentMethodSchema,
  beforeCreate: (values) => ({ ...toColumns(values), ...mine() }),
  // A union is replaced whole.
  beforeUpdate: (values) => toColumns(values as PaymentMethodValues),
})
