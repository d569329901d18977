import { outcome } from '../../../test/rules'

import { dateOnly, dateTime } from './date'

const INVALID = ['Start must be a valid date and time']

it.each([
  ['2031-03-09T10:00:00+05:30', { data: '2031-03-09T04:30:00.000Z' }],
  [new Date(0), { data: '1970-01-01T00:00:00.000Z' }],
  ['2031-03-09T10:00:00', INVALID],
  ['2031-02-30T10:00:00Z', INVALID],
  ['0099-01-01T00:00:00Z', INVALID],
  ['9999-12-31T23:00:00-05:00', INVALID],
  [new Date(NaN), INVALID],
  ['', ['Start is required']],
])('dateTime reads %p', (value, expected) => {
  expect(outcome(dateTime('Start'), value)).toEqual(expected)
})

it.each([
  ['2031-03-09', { data: '2031-03-09T00:00:00.000Z' }],
  [new Date('2031-03-09'), { data: '2031-03-09T00:00:00.000Z' }],
  ['2031-03-09T00:00:00+05:30', ['Due must be a date with no time']],
  ['2031-02-29', ['Due must be a valid date']],
  ['09/03/2031', ['Due must be a valid date']],
  [null, ['Due is required']],
])('dateOnly reads %p', (value, expected) => {
  expect(outcome(dateOnly('Due'), value)).toEqual(expected)
})
