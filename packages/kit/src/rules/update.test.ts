import * as z from 'zod'

import { problems } from '../../test/rules'

import {
  againstStored,
  createSchemaOf,
  isCrossChecked,
  needsStoredRow,
  sparing,
} from './update'

import {
  checkbox,
  crossField,
  dateTime,
  integer,
  list,
  optional,
  text,
  updateSchemaFor,
  withDefault,
} from '.'

const create = z
  .object({
    name: text('Name', { max: 5 }),
    note: optional(text('Note', { max: 5 })),
    size: withDefault(integer('Size'), 3),
    done: checkbox('Done'),
    tags: list('Tags', text('Tag', { max: 5 }), { max: 2 }),
    plainDefault: z.string().default('x'),
    plainOptional: z.string().optional(),
    start: dateTime('Start'),
    end: dateTime('End'),
  })
  .check(
    crossField({
      field: 'end',
      reads: ['start'],
      valid: ({ start, end }) => end > start,
      message: 'Too early',
    })
  )
const update = updateSchemaFor(create)

it('leaves omitted fields out, defaults included', () => {
  expect(update.parse({ name: ' B ' })).toStrictEqual({ name: 'B' })
  expect(update.parse({ size: undefined }).size).toBeUndefined()
})

it('clears an optional field with null', () => {
  expect(update.parse({ note: '', plainOptional: null, tags: null })).toEqual({
    note: null,
    plainOptional: null,
    tags: [],
  })
})

it('refuses null on a required field, with or without a default', () => {
  const nulls = { name: null, size: null, done: null, plainDefault: null }
  expect(problems(update, nulls)).toEqual({
    name: 'Name is required',
    size: 'Size is required',
    done: 'Done is required',
    plainDefault: 'Plain default is required',
  })
})

it('knows where it came from', () => {
  expect(createSchemaOf(update)).toBe(create)
  expect(createSchemaOf(create)).toBeUndefined()
  expect(needsStoredRow(update)).toBe(true)
  expect(needsStoredRow(updateSchemaFor(z.object({})))).toBe(false)
})

describe('against the stored row', () => {
  const stored = {
    name: 'from before the rule was tightened',
    start: new Date('2031-01-02'),
    end: new Date('2031-01-03'),
  }
  const schemaFor = (patch) => againstStored(update, { patch, stored })

  it.each([
    [{ end: '2031-01-01T00:00:00Z' }, { end: 'Too early' }],
    [{ start: '2031-01-04T00:00:00Z' }, { end: 'Too early' }],
    [
      { end: '2031-01-01T00:00:00Z', name: '' },
      { end: 'Too early', name: 'Name is required' },
    ],
    ['text', { root: 'Input must be an object' }],
  ])('refuses %j', (patch, expected) => {
    expect(problems(schemaFor(patch), patch)).toEqual(expected)
  })

  it('gives the patch alone, and does not judge stored fields again', () => {
    const patch = { size: '4', note: null }
    expect(schemaFor(patch).parse(patch)).toStrictEqual({ size: 4, note: null })
  })
})

describe('a row that a newer rule refuses', () => {
  const stored = { name: 'Too long', low: 9, high: 1, other: 0 }
  const fields = z.object({
    name: text('Name', { max: 5 }),
    low: integer('Low'),
    high: integer('High'),
    other: integer('Other'),
  })
  const ordered = fields.check(
    crossField({
      field: 'high',
      reads: ['low'],
      valid: ({ low, high }) => low <= high,
      message: 'Too low',
    })
  )

  it.each([
    [ordered, { other: 1 }, {}],
    [ordered, { low: 8 }, { high: 'Too low' }],
    [
      fields.refine(({ other }) => other < 1, { path: ['other'], error: 'No' }),
      { other: 1 },
      { other: 'No' },
    ],
  ])('is judged by what an edit touches: %#', (schema, patch, expected) => {
    const untouched = Object.keys(stored).filter((key) => !(key in patch))
    expect(
      problems(sparing(schema, untouched), { ...stored, ...patch })
    ).toEqual(expected)
    expect(
      problems(againstStored(updateSchemaFor(schema), { patch, stored }), patch)
    ).toEqual(expected)
  })

  it('is judged whole by a schema that is no object', () => {
    const either = z.union([fields, z.null()])
    expect(sparing(either, ['name'])).toBe(either)
  })
})

test('a field that no cross-field rule reads is told apart', () => {
  const schema = z
    .object({ a: z.int(), b: z.int() })
    .check(crossField({ field: 'a', reads: [], valid: Boolean, message: 'No' }))

  expect(['a', 'b'].map((key) => isCrossChecked(schema, key))).toEqual([
    true,
    false,
  ])
})
