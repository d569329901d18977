import { Prisma } from '@prisma/client'

import { outcome } from '../../../test/rules'
import { UNREADABLE } from '../blank'

import { bigInteger, decimal, integer, number } from './number'

describe('integer', () => {
  const age = integer('Age', { min: 13, max: 120 })

  it.each([
    [13, { data: 13 }],
    [' 120 ', { data: 120 }],
    [12, ['Age must be at least 13']],
    [121, ['Age must be at most 120']],
    [1.5, ['Age must be a whole number']],
    ['', ['Age is required']],
    [NaN, ['Age is required']],
    ['0x20', ['Age must be a number']],
    ['1,5', ['Age must be a whole number']],
    [true, ['Age must be a number']],
    [Infinity, ['Age must be a number']],
    [UNREADABLE, ['Age must be a number']],
  ])('reads %p', (value, expected) => {
    expect(outcome(age, value)).toEqual(expected)
  })

  it('stays within an Int column', () => {
    expect(outcome(integer('N'), 2 ** 31)).toEqual([
      'N must be at most 2147483647',
    ])
  })
})

describe('number', () => {
  it('refuses the bound given as `above`', () => {
    const distance = number('Distance', { above: 0 })
    expect(outcome(distance, '0.5')).toEqual({ data: 0.5 })
    expect(outcome(distance, 0)).toEqual(['Distance must be more than 0'])
  })

  it('turns -0, which JSON cannot carry, into 0', () => {
    expect(number('N').parse('-0')).toBe(0)
  })
})

describe('decimal', () => {
  const price = decimal('Price', { places: 2 })

  it.each([
    ['19.99', { data: '19.99' }],
    [19.99, { data: '19.99' }],
    [0.07, { data: '0.07' }],
    [new Prisma.Decimal('0.07'), { data: '0.07' }],
    ['+0100.500', { data: '100.5' }],
    ['100', { data: '100' }],
    ['-.5', { data: '-0.5' }],
    ['-0.00', { data: '0' }],
    ['9999999999999.99', { data: '9999999999999.99' }],
    ['10000000000000.01', ['Price can have at most 15 digits']],
    [1.005, ['Price can have at most 2 decimal places']],
    ['1e3', ['Price must be a number']],
    ['.', ['Price must be a number']],
    [{}, ['Price must be a number']],
    [' ', ['Price is required']],
  ])('reads %p', (value, expected) => {
    expect(outcome(price, value)).toEqual(expected)
  })

  it('keeps to its range', () => {
    const share = decimal('Share', { places: 2, min: 0, max: 1 })
    expect(outcome(share, '-0.01')).toEqual(['Share must be at least 0'])
    expect(outcome(share, '1.01')).toEqual(['Share must be at most 1'])
  })
})

it.each([
  ['9223372036854775807', { data: '9223372036854775807' }],
  [-5n, { data: '-5' }],
  [7, { data: '7' }],
  ['9223372036854775808', ['N is too large']],
  [2 ** 60, ['N must be a whole number']],
  ['1.5', ['N must be a whole number']],
])('bigInteger reads %p', (value, expected) => {
  expect(outcome(bigInteger('N'), value)).toEqual(expected)
})
