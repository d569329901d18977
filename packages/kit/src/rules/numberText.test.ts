import * as z from 'zod'

import { outcome } from '../../test/rules'

import { bigInteger, decimal, integer, number, readable } from '.'

const RULES = {
  number: [number('N'), Number],
  decimal: [decimal('N', { places: 9 }), String],
  'z.number()': [readable(z.number()), Number],
  'z.coerce.number()': [readable(z.coerce.number()), Number],
}

describe.each(Object.entries(RULES))('%s', (_name, [rule, as]) => {
  it.each([
    ['2,5', 2.5],
    ['1.200,50', 1200.5],
    ['1,200.50', 1200.5],
    ['1.200', 1.2],
    ['0,125', 0.125],
    ['1234,567', 1234.567],
    ['1.200.300', 1200300],
    ['12,34,567', 1234567],
    ['1’200.5', 1200.5],
    ['1 200', 1200],
    ['1\u202f200,500', 1200.5],
    ['−5', -5],
    ['\u200e-5', -5],
    ['١٢', 12],
    ['١٬٢٠٠٫٥', 1200.5],
    ['१२', 12],
    ['𝟙𝟚', 12],
    ['１２．５', 12.5],
  ])('reads %s', (text, value) => {
    expect(outcome(rule, text)).toEqual({ data: as(value) })
  })

  it.each([
    ...['1:30', '1/2', '5k', '½', '5²', '1 2', '1,2,3', '12 34', '--5', '5-'],
    ...['1.2.3', '1,200 300', '$5', '.', '1 '.repeat(201)],
  ])('refuses %s', (text) => {
    expect(outcome(rule, text)).toEqual([
      expect.stringMatching(/must be a number$/),
    ])
  })

  it('says what 1,200 could mean', () => {
    expect(outcome(rule, '1,200')[0]).toMatch(
      'could mean two things, 1200 or 1.2'
    )
  })
})

it('does not take 1.000 for a whole 1', () => {
  for (const rule of [integer('N'), bigInteger('N'), readable(z.int())]) {
    expect(outcome(rule, '1.000')[0]).toMatch('two things, 1 or 1000')
  }
  expect(outcome(integer('N'), '3.0')).toEqual({ data: 3 })
})

it.each(['9007199254740993', '0.12345678901234567891', '1e-400'])(
  'drops no digit of %s',
  (text) => {
    expect(outcome(number('N'), text)).toEqual([
      'N has more digits than can be stored',
    ])
  }
)
