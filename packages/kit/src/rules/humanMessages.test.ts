import * as z from 'zod'

import { problems } from '../../test/rules'

import { humanize } from './humanMessages'
import { fieldIssues } from './issues'

it.each([
  [z.string(), undefined, 'Shoe size is required'],
  [z.string().min(1), '', 'Shoe size is required'],
  [z.string(), 1, 'Shoe size must be text'],
  [z.symbol(), 1, 'Shoe size must be a valid value'],
  [z.string().min(2), 'a', 'Shoe size must be at least 2 characters'],
  [z.array(z.int()).max(0), [1], 'Shoe size must have at most 0 entries'],
  [z.number().gt(1), 1, 'Shoe size must be more than 1'],
  [z.number().lt(1), 1, 'Shoe size must be less than 1'],
  [z.enum(['s', 'm']), 'x', 'Shoe size must be one of: s, m'],
  [z.email(), 'x', 'Must be a valid email'],
  [z.uuid(), 'x', 'Shoe size is not valid'],
  [z.string('Its own words'), 1, 'Its own words'],
])('words a plain Zod rule (%#)', (rule, shoeSize, message) => {
  expect(problems(z.object({ shoeSize: rule }), { shoeSize })).toEqual({
    shoeSize: message,
  })
})

it('reports the closest member of a plain union', () => {
  const schema = z.object({
    size: z.union([
      z.object({ a: z.int('A'), b: z.int('B') }),
      z.object({ c: z.int('C') }),
    ]),
  })
  expect(problems(schema, { size: {} })).toEqual({ 'size.c': 'C' })
})

it.each([
  [z.string().min(2), 'a', { size: 'Size must be at least 2 characters' }],
  [z.array(z.string()), [1], { 'size.0': 'Size must be text' }],
  [z.string().min(2, 'Input is short'), 'a', { size: 'Input is short' }],
])(
  'labels a union’s member, and leaves its own words (%#)',
  (rule, size, expected) => {
    const schema = z.object({
      size: z.union([z.boolean(), rule.pipe(z.any())]),
    })
    expect(problems(schema, { size })).toEqual(expected)
  }
)

it('finds the member in an error that was parsed with Zod’s own words', () => {
  const member = z.object({ a: z.int('A') })
  const fields = (...own) =>
    fieldIssues(z.union([z.null(), member], ...own).safeParse({}).error).map(
      ({ field, message }) => `${field}: ${message}`
    )
  expect([fields(), fields('Neither')]).toEqual([['a: A'], ['root: Neither']])
})

it('keeps a sign and a range in a label', () => {
  expect(['A-', '1-5', 'ship-to'].map(humanize)).toEqual([
    'A-',
    '1-5',
    'Ship to',
  ])
})
