import * as z from 'zod'

import {
  crossField,
  declareDifferences,
  email,
  plainFigures,
  text,
  union,
} from '../kit'

const isAmex = (cardNumber: string): boolean => /^3[47]/.test(cardNumber)

const passesLuhn = (digits: string): boolean => {
  const sum = [...digits].reverse().reduce((total, digit, place) => {
    const value = Number(digit) * (place % 2 === 0 ? 1 : 2)
    return total + (value > 9 ? value - 9 : value)
  }, 0)
  return sum % 10 === 0
}

const creditCard = z
  .object({
    type: z.literal('creditCard'),
    cardNumber: text('Card number', {
      max: 32,
      normalize: (value) => plainFigures(value).replace(/[\s-]/g, ''),
      format: {
        valid: /^(3[47]\d{13}|(?!3[47])\d{16})$/,
        message: 'Card number must be 16 digits, or 15 for American Express',
      },
    }).pipe(
      z
        .string()
        .refine(passesLuhn, 'Card number is not valid. Check the digits')
    ),
    cvv: text('CVV', {
      max: 32,
      format: { valid: /^\d{3,4}$/, message: 'CVV must be 3 or 4 digits' },
    }),
  })
  .check(
    crossField({
      field: 'cvv',
      reads: ['cardNumber'],
      valid: ({ cardNumber, cvv }) =>
        cvv.length === (isAmex(cardNumber) ? 4 : 3),
      message: 'CVV must be 3 digits, or 4 for American Express',
    })
  )

const paypal = z.object({
  type: z.literal('paypal'),
  email: email('Email'),
})

const bankTransfer = z.object({
  type: z.literal('bankTransfer'),
  accountNumber: text('Account number', { min: 10, max: 64 }),
  bankCode: text('Bank code', { min: 4, max: 32 }),
})

export const paymentMethodSchema = union('Payment type', {
  tag: 'type',
  members: [creditCard, paypal, bankTransfer],
  labels: { paypal: 'PayPal' },
})

declareDifferences(paymentMethodSchema, {
  notStored: {
    cardNumber: 'Only last4 is stored',
    accountNumber: 'Only last4 is stored',
    cvv: 'Never stored',
  },
  setByServer: { memberId: 'The logged-in member' },
})

/** An edit replaces the details whole: the old numbers are not there to merge with. */
export const updatePaymentMethodSchema = paymentMethodSchema

export type PaymentMethodValues = z.output<typeof paymentMethodSchema>
