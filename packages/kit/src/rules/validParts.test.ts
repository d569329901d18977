import * as z from 'zod'

import { email, integer, list, validParts } from '.'

const schema = z.object({
  email: email(),
  rows: list('Rows', z.object({ a: integer('A'), b: integer('B') }), {
    max: 2,
  }),
})

it.each([
  [
    { email: 'A@b.co', rows: [{ a: '1', b: 'x' }, 7] },
    { email: 'a@b.co', rows: [{ a: 1 }, undefined] },
  ],
  [{ email: 'x', rows: [{}, {}, {}] }, {}],
  [null, {}],
])('finds the valid parts of %j', (input, expected) => {
  expect(validParts(input, schema)).toStrictEqual(expected)
})
