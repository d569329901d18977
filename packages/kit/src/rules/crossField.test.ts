import * as z from 'zod'

import { problems } from '../../test/rules'

import { compile } from './crossField'

import { crossField, integer } from '.'

const shape = { from: integer('From'), to: integer('To'), age: integer('Age') }
const inOrder = crossField({
  field: 'to',
  reads: ['from'],
  valid: ({ from, to }) => to > from,
  message: 'Too early',
})
const schema = z.object(shape).check(inOrder)

describe.each([
  ['as written', schema],
  ['compiled', compile(schema)],
])('a cross-field rule, %s', (_, schema) => {
  it.each([
    [{ from: 1, to: 2, age: 3 }, {}],
    [{ from: 2, to: 2, age: 3 }, { to: 'Too early' }],
    [
      { from: 2, to: 1, age: 'x' },
      { to: 'Too early', age: 'Age must be a number' },
    ],
    [
      { from: 2, to: 1, age: 1.5 },
      { to: 'Too early', age: 'Age must be a whole number' },
    ],
    [{ from: 'x', to: 1, age: 3 }, { from: 'From must be a number' }],
    [null, { root: 'Input is required' }],
  ])('reads %j', (value, expected) => {
    expect(problems(schema, value)).toEqual(expected)
  })
})

it('runs beside an unknown key', () => {
  const strict = z.strictObject(shape).check(inOrder)
  expect(problems(strict, { from: 2, to: 1, age: 3, x: 1 })).toEqual({
    to: 'Too early',
    x: 'This field is not expected',
  })
})

it('is compiled only through the kit', () => {
  // Zod hands back the same schema when it gives up.
  expect(z.compile(schema)).toBe(schema)
  expect(compile(schema)).not.toBe(schema)
})
