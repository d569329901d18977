import * as z from 'zod'

import {
  dateTime,
  group,
  integer,
  json,
  optional,
  text,
  union,
  updateSchemaFor,
  url,
  uuid,
  withDefault,
} from '..'
import { problems } from '../../../test/rules'

describe('optional', () => {
  it.each([integer('N'), dateTime('At'), url('Site'), uuid('Owner')])(
    'makes every blank null, and leaves an omitted field out (%#)',
    (rule) => {
      const schema = z.object({ value: optional(rule) })
      for (const value of ['', '  ', null, NaN]) {
        expect(schema.parse({ value })).toStrictEqual({ value: null })
      }
      expect(schema.parse({})).toStrictEqual({})
    }
  )

  it('does not take 0 for a blank', () => {
    expect(optional(integer('N')).parse(0)).toBe(0)
  })

  it('does not take unreadable JSON for a blank', () => {
    expect(optional(json('Data')).safeParse(NaN).success).toBe(false)
    expect(optional(json('Data')).parse('')).toBeNull()
  })

  it('takes a group of empty controls for a blank', () => {
    const rule = optional(group('Place', { city: text('City', { max: 9 }) }))
    expect(rule.parse({ city: ' ' })).toBeNull()
    expect(rule.parse(null)).toBeNull()
    expect(rule.parse({ city: 'Oslo' })).toEqual({ city: 'Oslo' })
  })

  it('tells an unchosen kind from a forgotten tag', () => {
    const members = [z.object({ type: z.literal('a'), n: integer('N') })]
    const rule = optional(union('Kind', { tag: 'type', members }))
    expect(rule.parse({ type: '', n: 4 })).toBeNull()
    expect(problems(rule, { n: 4 })).toEqual({ type: 'Kind is required' })
  })
})

it('withDefault fills a blank and nothing else', () => {
  const schema = z.object({ n: withDefault(integer('N'), 20) })
  expect(schema.parse({})).toEqual({ n: 20 })
  expect(schema.parse({ n: '' })).toEqual({ n: 20 })
  expect(schema.parse({ n: 0 })).toEqual({ n: 0 })
})

it('withDefault can fall back to empty text, on update too', () => {
  const schema = z.object({ note: withDefault(text('Note', { max: 9 }), '') })
  expect(schema.parse({})).toEqual({ note: '' })
  expect(schema.parse({ note: ' a ' })).toEqual({ note: 'a' })
  expect(updateSchemaFor(schema).parse({})).toStrictEqual({})
  expect(updateSchemaFor(schema).parse({ note: ' ' })).toEqual({ note: '' })
})
