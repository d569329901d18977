import type { PaymentMethod } from 'types/graphql'

import { say } from 'src/lib/common/kit'

export const describe = ({
  type,
  last4,
  email,
}: Pick<PaymentMethod, 'type' | 'last4' | 'email'>): string =>
  ({
    creditCard: say('Card ending in {last4}', { last4: `${last4}` }),
    paypal: `PayPal, ${email}`,
    bankTransfer: say('Bank account ending in {last4}', { last4: `${last4}` }),
  })[type]
