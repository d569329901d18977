import * as z from 'zod'

import { problems } from '../../test/rules'
import { validateWithChecks, validateWithZod } from '../server'

import * as kit from '.'

enum Size {
  Small,
  ExtraLarge,
}
const day = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
})
const epoch = z.codec(z.number(), z.date(), {
  decode: (time) => new Date(time),
  encode: (date) => date.getTime(),
})
const cents = z.codec(z.string().regex(/^\$\d+$/), z.int(), {
  decode: (text) => Number(text.slice(1)) * 100,
  encode: (value) => `$${value / 100}`,
})
const ISO = '2031-03-09T00:00:00.000Z'
const tagged = z.union([
  z.object({ type: z.literal('a'), x: z.int(), y: z.int() }),
  z.object({ type: z.literal('b') }),
])

/** Three times, since the second use compiles the schema. */
const parsed = (rule, input) => {
  const schema = z.object({ value: rule })
  const results = [1, 2, 3].map(() => validateWithZod(input, schema).value)
  expect(results[2]).toEqual(results[0])
  return results[0]
}
const refused = (rule, value) =>
  problems(kit.readable(z.object({ value: rule })), { value })

it.each([
  [z.coerce.number().optional(), '', undefined],
  [z.coerce.number().optional(), null, null],
  [z.coerce.number().nullable(), ' ', null],
  [z.number().default(4), '', 4],
  [z.string().pipe(z.coerce.number()), '2,5', 2.5],
  [z.coerce.boolean(), 'No', false],
  [z.coerce.boolean(), 1, true],
  [z.coerce.boolean(), '', false],
  [z.coerce.string(), 5, '5'],
  [z.coerce.date(), 0, new Date(0)],
  [z.coerce.bigint(), '9 007 199 254 740 993', 9007199254740993n],
  [z.bigint(), 5, 5n],
  [z.date(), ISO, new Date(ISO)],
  [z.iso.datetime(), new Date(ISO), ISO],
  [z.iso.date(), new Date(ISO), '2031-03-09'],
  [z.email().optional(), '', undefined],
  [z.string().optional(), '', ''],
  [z.enum(['a']).optional(), '', undefined],
  [z.enum(Size), '1', Size.ExtraLarge],
  [z.stringbool(), 'yes', true],
  [z.stringbool(), false, false],
  [day, new Date(ISO), new Date(ISO)],
  [epoch, ISO, new Date(ISO)],
  [cents, '$3', 300],
  [cents, 300, 300],
  [z.union([z.number(), z.string()]), '5', '5'],
  [z.object({ a: z.email() }).optional(), { a: '' }, undefined],
  [tagged.optional(), { type: '', x: 1 }, undefined],
  [z.tuple([z.int()], z.number()), ['1', '2,5'], [1, 2.5]],
  [z.preprocess((text) => text.replace('k', '000'), z.number()), '5k', 5000],
  [kit.optional(z.coerce.number()), '', null],
  [kit.list('Value', z.coerce.number(), { max: 2 }), ['2,5'], [2.5]],
])('reads a plain field (%#)', (rule, value, expected) => {
  expect(parsed(rule, { value })).toEqual(expected)
})

it('keeps a default under .optional(), and makes it anew each time', () => {
  let count = 0
  const schema = z.object({
    n: z.coerce
      .number()
      .default(() => ++count)
      .optional(),
  })
  const [first, second] = [1, 2].map(() => validateWithZod({}, schema).n)
  expect(second).toBeGreaterThan(first)
})

it.each([
  [z.coerce.number(), '', 'Value is required'],
  [z.coerce.number(), null, 'Value is required'],
  [z.coerce.number('Own words'), '', 'Own words'],
  [z.coerce.date(), null, 'Value is required'],
  [z.coerce.date(), '03/04/2031', 'Value must be a date'],
  [z.coerce.string(), undefined, 'Value is required'],
  [z.coerce.string(), {}, 'Value must be text'],
  [z.coerce.boolean(), 'maybe', 'Value must be yes or no'],
  [z.coerce.boolean(), {}, 'Value must be yes or no'],
  [z.bigint(), '1,5', 'Value must be a whole number'],
  [z.bigint(), 0.5, 'Value must be a whole number'],
  [z.enum(Size), '7', 'Value must be one of: 0, 1'],
  [cents, '3', 'Value is not valid'],
  [cents, true, 'Value must be text'],
  [
    z.union([z.int(), z.email()], 'A number or an email'),
    {},
    'A number or an email',
  ],
  [z.union([z.int(), z.boolean()]), {}, 'Value must be a number'],
  [
    z.union([z.literal('a'), z.literal('b')]),
    'c',
    'Value must be one of: a, b',
  ],
])('refuses a plain field (%#)', (rule, value, message) => {
  expect(refused(rule, value)).toEqual({ value: message })
})

it('blames the field of a tagged member, and the tag only when it is wrong', () => {
  expect(refused(tagged, { type: 'a' })).toEqual({
    'value.x': 'X is required',
    'value.y': 'Y is required',
  })
  expect(refused(tagged, { type: 'c' })).toEqual({
    'value.type': 'Type must be one of: a, b',
  })
  expect(refused(tagged, { type: '' })).toEqual({
    'value.type': 'Type is required',
  })
})

it('reads a schema that holds itself', () => {
  const tree = z.object({
    size: z.coerce.number(),
    get twigs() {
      return z.array(tree)
    },
    next: z.lazy(() => tree).optional(),
  })
  const twig = { size: '2,5', twigs: [] }
  expect(
    validateWithZod({ size: 1, twigs: [twig], next: twig }, tree)
  ).toMatchObject({
    twigs: [{ size: 2.5 }],
    next: { size: 2.5 },
  })
})

it('leaves a schema of the kit’s rules as it is', () => {
  const schema = z.object({ n: kit.optional(kit.integer('N')) })
  expect(kit.readable(schema)).toBe(schema)
})

it('clears a plain optional field in an update', () => {
  const update = kit.updateSchemaFor(
    z.object({ age: z.coerce.number().optional() })
  )
  expect(validateWithZod({ age: '' }, update)).toEqual({ age: null })
  expect(validateWithZod({}, update)).toStrictEqual({})
})

it('finds fields through .and(), z.lazy, a record and a tuple', () => {
  const schema = z
    .object({ pair: z.tuple([z.string(), z.int()]), size: z.enum(Size) })
    .and(z.lazy(() => z.object({ by: z.record(z.string(), z.date()) })))
  const infoAt = (path) => kit.fieldInfo(kit.schemaAt(schema, path))

  expect(['pair.1', 'by.any'].map((path) => infoAt(path).kind)).toEqual([
    'integer',
    'dateTime',
  ])
  expect(infoAt('size').options[1]).toEqual({
    value: '1',
    label: 'Extra large',
  })
  expect(kit.fieldInfo(z.coerce.string()).required).toBe(true)
  expect(kit.validParts({ pair: ['a', 'x'], size: 0 }, schema)).toEqual({
    pair: ['a', undefined],
    size: 0,
  })
})

it('awaits an async rule in validateWithChecks, and elsewhere says so', async () => {
  const schema = z.object({
    name: z.string().refine(async (name) => name !== 'taken', 'Taken'),
  })
  const check = async () => undefined

  expect(() => validateWithZod({ name: 'a' }, schema)).toThrow(
    'await validateWithChecks'
  )
  await expect(
    validateWithChecks({ name: 'taken' }, schema, { check })
  ).rejects.toMatchObject({
    issues: [{ field: 'name', message: 'Taken' }],
  })
})

it('reads a whole number in a form’s way, and leaves other types alone', () => {
  expect(parsed(z.enum(Size), { value: 0 })).toBe(Size.Small)
  expect(parsed(z.iso.datetime(), { value: ISO })).toBe(ISO)
  expect(kit.fieldInfo(z.literal([1, 2])).options[0].label).toBe('1')
})

it('knows a plain list, and a union that has no tag', () => {
  const loose = z.union([z.object({ a: z.int() }), z.string()])
  expect(kit.fieldInfo(z.array(z.int())).kind).toBe('list')
  expect(kit.fieldInfo(kit.schemaAt(loose, 'a')).kind).toBe('integer')
  expect(parsed(z.boolean().optional(), { value: true })).toBe(true)
})
