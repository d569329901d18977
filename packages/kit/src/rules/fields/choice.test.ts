import { outcome } from '../../../test/rules'

import { accepted, checkbox, choice } from './choice'

it.each([
  ['run', { data: 'run' }],
  ['fly', ['Type must be one of: run, bike']],
  ['', ['Type is required']],
])('choice reads %p', (value, expected) => {
  expect(outcome(choice('Type', ['run', 'bike']), value)).toEqual(expected)
})

it.each([
  [true, { data: true }],
  [false, { data: false }],
  [undefined, { data: false }],
  ['false', ['Private must be yes or no']],
])('checkbox reads %p', (value, expected) => {
  expect(outcome(checkbox('Private'), value)).toEqual(expected)
})

it.each([
  [true, { data: true }],
  [false, ['Tick it']],
  [undefined, ['Tick it']],
  ['true', ['Tick it']],
])('accepted reads %p', (value, expected) => {
  expect(outcome(accepted('Terms', 'Tick it'), value)).toEqual(expected)
})
