import * as z from 'zod'

import { conflictMessage } from './conflictMessage'
import { formatDate, formatDateTime } from './formatDate'

import { dateOnly, dateTime, text } from '.'

const name = text('Name', { max: 999 })
const viewers = { day: formatDate, instant: formatDateTime }

it.each([
  ['a long text in part', name, 'x'.repeat(201), /“x{200}…”$/],
  ['a blank as cleared', name, null, /cleared this$/],
  ['a day', dateOnly('Due'), '2031-03-09T00:00:00Z', /“Mar 9, 2031”/],
  ['a time', dateTime('At'), '2031-03-15T10:00:00Z', /“Mar 1\d, 2031, \d+:/],
  [
    'a value that its codec would not give as it is stored',
    z.codec(z.number(), z.int(), { decode: Number, encode: Number }),
    1.5,
    /“1.5”/,
  ],
])('quotes %s', (_what, rule, value, message) => {
  expect(conflictMessage(rule, value, viewers)).toMatch(message)
})

it('has no words for a date that is absent', () => {
  expect([formatDate(null), formatDateTime(undefined)]).toEqual([null, null])
})
