import * as z from 'zod'

import { group, integer, list, text, union } from '..'
import { problems } from '../../../test/rules'

describe('list', () => {
  const row = group('Row', { id: integer('Id'), n: integer('N', { min: 1 }) })
  const unique = { by: ({ id }) => id, message: 'Each once' }
  const schema = z.object({
    rows: list('Rows', row, { min: 1, max: 3, unique }),
  })
  const good = (id) => ({ id, n: 1 })

  it.each([
    [[good(1), good(2), good(3)], {}],
    [
      [good(1), { id: 2, n: 0 }, good(3)],
      { 'rows.1.n': 'N must be at least 1' },
    ],
    [[], { rows: 'Rows must have at least 1 entry' }],
    [undefined, { rows: 'Rows must have at least 1 entry' }],
    ['rows', { rows: 'Rows must be a list' }],
    [[good(1), good('1')], { rows: 'Each once' }],
    [[good(1), { id: 1 }], { rows: 'Each once', 'rows.1.n': 'N is required' }],
    [
      [good(''), good(''), null],
      {
        'rows.0.id': 'Id is required',
        'rows.1.id': 'Id is required',
        'rows.2': 'Row is required',
      },
    ],
  ])('reads %j', (rows, expected) => {
    expect(problems(schema, { rows })).toEqual(expected)
  })

  it('refuses a long list without looking at a row', () => {
    const look = jest.fn(() => true)
    const rule = list('Rows', z.custom(look), { max: 3 })
    expect(problems(rule, Array(100_000).fill(1))).toEqual({
      root: 'Rows must have at most 3 entries',
    })
    expect(look).not.toHaveBeenCalled()
  })
})

describe('union', () => {
  const schema = union('Kind', {
    tag: 'type',
    members: [
      z.object({ type: z.literal('a'), name: text('Name', { max: 5 }) }),
      z.object({ type: z.literal('b'), size: integer('Size') }),
    ],
  })

  it('keeps only the chosen kind’s fields', () => {
    expect(schema.parse({ type: 'b', size: '2', name: 7 })).toEqual({
      type: 'b',
      size: 2,
    })
  })

  it.each([
    [{}, { type: 'Kind is required' }],
    [{ type: 'c' }, { type: 'Kind must be one of: a, b' }],
    [null, { root: 'Kind is required' }],
  ])('refuses %j', (value, expected) => {
    expect(problems(schema, value)).toEqual(expected)
  })
})

it('counts one entry in the singular', () => {
  const one = list('Tags', text('Tag', { max: 9 }), { max: 1 })
  expect(problems(one, ['a', 'b'])).toEqual({
    root: 'Tags must have at most 1 entry',
  })
})
