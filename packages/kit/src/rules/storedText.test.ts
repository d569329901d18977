import { outcome } from '../../test/rules'

import { email, password, phone, text, url } from '.'

const name = text('Name', { max: 500 })
const SCOTLAND = '🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}'

it.each([
  ['cafe\u0301', 'café'],
  ['\u202a1234\u202c', '1234'],
  ['\ufeff a\u200d\u00ad', 'a'],
  ['a\r\nb\rc\u2028d', 'a\nb\nc\nd'],
])('stores %j as %j', (typed, data) => {
  expect(outcome(name, typed)).toEqual({ data })
})

it.each(['می\u200cخواهم', '👩\u200d🌾', 'I ❤️', SCOTLAND, 'അവന്\u200d'])(
  'keeps what belongs to a word or an emoji: %s',
  (data) => {
    expect(outcome(name, `${data}\u200b `)).toEqual({ data })
  }
)

it.each(['\u200b', '\u3164 \u2800', '\ufe0f'])(
  'takes %j for a blank',
  (typed) => {
    expect(outcome(name, typed)).toEqual(['Name is required'])
  }
)

it('counts a line end once', () => {
  const lines = Array(50).fill('x'.repeat(9))
  expect(name.parse(`x${lines.join('\r\n')}`)).toHaveLength(500)
})

it('never touches a password', () => {
  const typed = '\u200bcafe\u0301\r\n'
  expect(password('Password', { max: 99 }).parse(typed)).toBe(typed)
})

it.each([
  ['Kim@Bücher.example', 'kim@xn--bcher-kva.example'],
  ['kim@xn--bcher-kva.example', 'kim@xn--bcher-kva.example'],
  ['kim@straße.example', 'kim@xn--strae-oqa.example'],
  ['r&d@example.com', 'r&d@example.com'],
  ['Jo\u0308rg@example.com', 'jörg@example.com'],
  ['a@пример.рф', 'a@xn--e1afmkfd.xn--p1ai'],
])('stores the email %s', (typed, data) => {
  expect(outcome(email(), typed)).toEqual({ data })
})

it.each([
  ...['a', 'a.@b.co', 'a..b@b.co', 'a@b@c.co', 'a@bü.co/x', 'a@bü.co:80'],
  ...['a@b\ufffd.co', 'a\u200bb@b.co', '<a>@b.co'],
])('refuses the email %j', (typed) => {
  expect(outcome(email(), typed)).toEqual(['Must be a valid email'])
})

it.each([
  ['\u202a+1\u00a0555\u2011010\u202c', '+1 555-010'],
  ['555.010.0199', '555.010.0199'],
  ['030/1234 x12', '030/1234 x12'],
  ['０３０ ext. 4', '030 ext. 4'],
])('stores the phone %j', (typed, data) => {
  expect(outcome(phone(), typed)).toEqual({ data })
})

it.each([
  ['www.example.com', 'https://www.example.com'],
  ['Bücher.example:8443/Ä?b', 'https://xn--bcher-kva.example:8443/Ä?b'],
  ['HTTP://Example.com/A', 'http://example.com/A'],
  ['https://Kim:Pw@example.com', 'https://Kim:Pw@example.com'],
])('stores the address %s', (typed, data) => {
  expect(outcome(url('Site'), typed)).toEqual({ data })
})
