import { Prisma } from '@prisma/client'
import * as z from 'zod'

import { listedFields } from './listArgs'
import { sameValue } from './values'

import * as kit from '.'

const name = kit.text('Name', { max: 4 })
const size = kit.choice('Size', ['s', 'xl'], { labels: { xl: 'Huge' } })
const goal = kit.union('Goal', {
  tag: 'type',
  members: [z.object({ type: z.literal('time'), at: kit.dateTime('At') })],
})
const rows = kit.list('Rows', z.object({ name, size }), { max: 9 })
const AT = '2031-03-09T10:30:00.000Z'
const money = z.codec(z.number(), z.number(), {
  decode: (n) => n,
  encode: (n) => n,
})

it.each([
  [name, 'café ', 'cafe\u0301', true],
  [name, 'far too long', 'far too long', true],
  [name, 'far too long', 'longer still', false],
  [name, '', null, true],
  [kit.decimal('N', { places: 2 }), new Prisma.Decimal('9.9'), '9,90', true],
  [kit.bigInteger('N'), 5n, '5', true],
  [kit.json('J'), { a: 1, b: [] }, { b: [], a: 1 }, true],
  [kit.json('J'), { a: '' }, {}, false],
  [z.json(), { a: 1 }, { a: 2 }, false],
  [money, 1, 2, false],
  [
    goal,
    { type: 'time', at: new Date(AT) },
    { __typename: 'G', type: 'time', at: AT },
    true,
  ],
  [kit.optional(goal), { type: '', at: AT }, null, true],
  [rows, [{ name: 'a' }], [{ name: 'a' }, { name: 'b' }], false],
  [rows, [], null, true],
  [undefined, 'a', 'b', false],
])('compares two values of a field (%#)', (rule, a, b, same) => {
  expect(sameValue(rule, a, b)).toBe(same)
})

it.each([
  [kit.list('Sizes', size, { max: 9 }), ['s', 'xl'], 'S, Huge'],
  [
    rows,
    [{ name: 'a', size: 'xl', id: 1 }, { name: 'b' }],
    'Name: a, Size: Huge; Name: b',
  ],
  [
    goal,
    { type: 'time', at: new Date(AT) },
    'Goal: Time, At: 2031-03-09 10:30 UTC',
  ],
  [kit.dateOnly('Day'), '2031-03-09T00:00:00.000Z', '2031-03-09'],
  [kit.checkbox('On'), false, 'No'],
  [kit.checkbox('On'), true, 'Yes'],
  [kit.json('J'), { a: 1 }, '{"a":1}'],
  [undefined, [1n], '["1"]'],
  [name, null, ''],
])('puts a value in words (%#)', (rule, value, words) => {
  expect(kit.describeValue(rule, value)).toBe(words)
})

it.each([
  [kit.decimal('Price', { places: 2 }), '9.9', '9.90'],
  [kit.decimal('Rate', { places: 6 }), '9', '9'],
  [kit.number('Price', { places: 2 }), 0.125, '0.125'],
  [kit.number('Size'), 1e21, '1e+21'],
])(
  'shows money with its places, and never rounds (%#)',
  (rule, value, words) => {
    expect(kit.describeValue(rule, value)).toBe(words)
  }
)

it('works a default out each time', () => {
  jest.useFakeTimers({ now: new Date(2031, 2, 9, 23, 30) })
  expect(kit.withDefault(kit.dateOnly('On'), kit.today).parse('')).toBe(
    '2031-03-09T00:00:00.000Z'
  )
  expect(kit.withDefault(kit.dateTime('At'), kit.now).parse('')).toBe(
    new Date().toJSON()
  )
  jest.useRealTimers()
})

it('sorts a list by its plain fields, and filters it by choices and checkboxes', () => {
  const { sortable, filterable } = listedFields(
    z.object({ name, size, rows, on: kit.checkbox('On') })
  )
  expect([...sortable.keys()].slice(3)).toEqual(['name', 'size', 'on'])
  expect([...filterable.keys()]).toEqual(['size', 'on'])
})
