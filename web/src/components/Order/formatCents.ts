import { currentLocale } from 'src/lib/common/kit'

export const formatCents = (cents: number): string =>
  (cents / 100).toLocaleString(currentLocale(), {
    style: 'currency',
    currency: 'USD',
  })
