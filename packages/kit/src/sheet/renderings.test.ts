import { isRenderingOf } from './renderings'

it.each([
  ['02134', '2134'],
  ['1E5', '1.00E+05'],
  ['1.10', '1.1'],
  ['1234567890123456789', '1.23457E+18'],
  ['1234567890123456789', '1234567890123450000'],
  ['1-2', '2-Jan'],
  ['12:30', '12:30:00 PM'],
  ['true', 'TRUE'],
])('takes %s to have become %s', (stored, cell) =>
  expect(isRenderingOf(stored, cell)).toBe(true)
)

it.each([
  ['02134', '2135'],
  ['2134', '02134'],
  ['1.1', '1.10'],
  ['12345678901', '12345678900'],
  ['1234567890123456789', '2.23457E+18'],
  ['01/02/2031', '02/01/2031'],
  ['A-1', 'A-01'],
])('takes %s to have been edited to %s', (stored, cell) =>
  expect(isRenderingOf(stored, cell)).toBe(false)
)
