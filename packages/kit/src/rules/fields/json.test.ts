import * as z from 'zod'

import { outcome } from '../../../test/rules'

import { json } from './json'

const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)])
const INVALID = ['Data must be valid JSON, at most 10 levels deep']

it.each([[{ a: [1, 'b', null, false] }], [0], [false], [nested(10)]])(
  'keeps %j',
  (value) => {
    expect(outcome(json('Data'), value)).toEqual({ data: value })
  }
)

it.each([
  [nested(11), INVALID],
  [{ a: '\0' }, INVALID],
  [{ '\0': 1 }, INVALID],
  [JSON.parse('{"__proto__":1}'), INVALID],
  [{ at: new Date(0) }, INVALID],
  [NaN, INVALID],
  [null, ['Data is required']],
])('refuses %p', (value, expected) => {
  expect(outcome(json('Data'), value)).toEqual(expected)
})

it('checks the size and the shape', () => {
  const rule = json('Data', {
    max: 9,
    shape: { schema: z.array(z.number()), message: 'Numbers only' },
  })
  expect(outcome(rule, [1, 2, 3, 4])).toEqual({ data: [1, 2, 3, 4] })
  expect(outcome(rule, [1, 2, 3, 44])).toEqual([
    'Data must be at most 9 characters',
  ])
  expect(outcome(rule, ['a'])).toEqual(['Numbers only'])
})
