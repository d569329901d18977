import { formatAmount } from './formatAmount'

test.each([
  ['1204.9', { places: 2 }, '1,204.90'],
  [1204, {}, '1,204'],
  ['0.125', { places: 2 }, '0.125'],
  ['90071992547409931.01', {}, '90,071,992,547,409,931.01'],
  ['-5', { places: 2, currency: 'EUR' }, '-€5.00'],
])('%s with %j is %s', (amount, options, text) =>
  expect(formatAmount(amount, options)).toBe(text)
)
