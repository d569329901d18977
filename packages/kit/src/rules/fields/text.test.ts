import { outcome } from '../../../test/rules'

import { email, password, phone, text, url, uuid } from './text'

describe('text', () => {
  const name = text('Name', { min: 2, max: 4 })

  it.each([
    ['  ab ', { data: 'ab' }],
    ['abcd', { data: 'abcd' }],
    ['🌳🌳🌳🌳', { data: '🌳🌳🌳🌳' }],
    ['a', ['Name must be at least 2 characters']],
    ['abcde', ['Name must be at most 4 characters']],
    ['', ['Name is required']],
    [' \t\n\u00a0', ['Name is required']],
    [null, ['Name is required']],
    [undefined, ['Name is required']],
    [12, ['Name must be text']],
    ['a\0b', ['Name contains a character that cannot be saved']],
    ['a\ud83c', ['Name contains a character that cannot be saved']],
  ])('reads %j', (value, expected) => {
    expect(outcome(name, value)).toEqual(expected)
  })

  it('normalizes, then checks the length, then the format', () => {
    const code = text('Code', {
      max: 2,
      normalize: (value) => value.toUpperCase(),
      format: { valid: /^[A-Z]+$/, message: 'Letters only' },
    })
    expect(outcome(code, 'gb')).toEqual({ data: 'GB' })
    expect(outcome(code, '123')).toEqual(['Code must be at most 2 characters'])
    expect(outcome(code, '12')).toEqual(['Letters only'])
  })
})

describe('email', () => {
  const longest = `${'a'.repeat(242)}@example.com`

  it.each([
    ['  Ada@Example.COM ', { data: 'ada@example.com' }],
    [longest, { data: longest }],
    [`a${longest}`, ['Email must be at most 254 characters']],
    ['ada@', ['Must be a valid email']],
    ['  ', ['Email is required']],
  ])('reads %j', (value, expected) => {
    expect(outcome(email(), value)).toEqual(expected)
  })
})

it('keeps the spaces in a password, but not a password of spaces', () => {
  const rule = password('Password', { max: 9 })
  expect(outcome(rule, ' a b ')).toEqual({ data: ' a b ' })
  expect(outcome(rule, '   ')).toEqual(['Password is required'])
})

it.each([
  ['https://example.com/a?b=c', true],
  ['HTTP://example.com', true],
  ['javascript:alert(1)', false],
  ['ftp://example.com', false],
  ['example', false],
  ['kim@example.com', false],
  ['mailto:kim@example.com', false],
  ['http:example.com', false],
  ['https://exa mple.com', false],
])('url %s: %s', (value, valid) => {
  expect(url('Site').safeParse(value).success).toBe(valid)
})

it.each([
  ['+44 (0)20 7946-0000', true],
  ['call me', false],
  ['+-()', false],
])('phone %s: %s', (value, valid) => {
  expect(phone().safeParse(value).success).toBe(valid)
})

it('lower-cases a uuid', () => {
  const id = '0B6F1C1E-5D53-4C58-9F0A-0F6D1B7A1001'
  expect(outcome(uuid('Id'), id)).toEqual({ data: id.toLowerCase() })
  expect(outcome(uuid('Id'), 'x')).toEqual(['Id must be a valid id'])
  expect(outcome(uuid('Id'), '')).toEqual(['Id is required'])
})
