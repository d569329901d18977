import { currentLocale } from './language'

/** A number that may have a fraction, with its digits in groups and none of them rounded. */
export const formatAmount = (
  amount: string | number,
  { places = 0, currency }: { places?: number; currency?: string }
): string => {
  const digits = Math.min(
    20,
    Math.max(places, /\.(\d+)$/.exec(String(amount))?.[1].length ?? 0)
  )
  return new Intl.NumberFormat(currentLocale(), {
    ...(currency && { style: 'currency', currency }),
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    // It takes text too, which keeps every digit of a Decimal.
  }).format(amount as number)
}
