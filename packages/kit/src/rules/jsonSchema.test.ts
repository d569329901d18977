import Ajv from 'ajv/dist/2020'
import addFormats from 'ajv-formats'
import fc from 'fast-check'
import * as z from 'zod'

import { toWire } from './values'

import * as kit from '.'

const compile = (schema) =>
  addFormats(new Ajv({ strictTypes: false, strictTuples: false })).compile(
    kit.jsonSchemaOf(schema)
  )

const tree = z.object({
  name: z.string(),
  get children() {
    return z.array(tree)
  },
})
const trees = fc.letrec((teamPath) => ({
  tree: fc.record({
    name: fc.string(),
    children: fc.array(teamPath('tree'), {
      maxLength: 2,
      depthIdentifier: 'tree',
    }),
  }),
})).tree

const text = fc.oneof(
  fc.string({ maxLength: 8 }),
  fc.string({ unit: 'grapheme', maxLength: 8 })
)
const number = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.double({ min: -20, max: 20 })
)
const instant = fc.date({
  min: new Date('1000-01-01'),
  max: new Date('9999-01-01'),
})
const pair = {
  a: kit.integer('A', { min: 1 }),
  b: kit.optional(kit.text('B', { max: 2 })),
}

// A rule, what people might give it, and for each limit that it states a value that breaks it.
const CASES = {
  text: [kit.text('T', { min: 2, max: 4 }), text, ['a', 'abcde', 5, null]],
  pattern: [
    kit.text('T', { max: 9, format: { valid: /^\d+$/, message: 'M' } }),
    fc.nat().map(String),
    ['1a'],
  ],
  email: [
    kit.email('E', { max: 60 }),
    fc.oneof(
      fc.emailAddress(),
      fc.constantFrom('Jörg@Bücher.example', 'a@b-.co', 'a@b.xn--p1ai')
    ),
    ['a@', 'a b@c.de', 'a..b@c.de', `${'a'.repeat(60)}@b.co`],
  ],
  url: [
    kit.url('U'),
    fc.oneof(
      fc.webUrl({ withQueryParameters: true, withFragments: true }),
      text.map((path) => `www.example.com/${path}`)
    ),
    ['ftp://a.de', 'https://'],
  ],
  phone: [
    kit.phone(),
    fc.constantFrom('+1 (555) 01.2', '030/12 Ext. 4', '５５５ x1'),
    ['call me'],
  ],
  uuid: [kit.uuid('I'), fc.uuid(), ['1']],
  integer: [kit.integer('N', { min: -3, max: 9 }), number, [-4, 10, 1.5, '1']],
  number: [kit.number('N', { above: 0, max: 9 }), number, [0, 9.01]],
  decimal: [
    kit.decimal('D', { places: 2, min: -9, max: 9 }),
    fc.integer({ min: -999, max: 999 }).map((n) => n / 100),
    ['1.005', 'a'],
  ],
  bigInteger: [
    kit.bigInteger('B'),
    fc.bigInt(-(2n ** 63n), 2n ** 63n),
    ['1.5', '1'.repeat(20)],
  ],
  dateTime: [
    kit.dateTime('D'),
    instant,
    ['2031-03-09T10:00', '0999-01-01T00:00:00Z'],
  ],
  dateOnly: [
    kit.dateOnly('D'),
    instant.map((date) => date.toJSON()?.slice(0, 10)),
    ['2031-02-30', '2031-03-09T10:00:00.000Z'],
  ],
  choice: [
    kit.withDefault(kit.choice('C', ['A', 'B']), 'A'),
    fc.constantFrom('A', 'B', ''),
    ['C'],
  ],
  emptyDefault: [
    kit.withDefault(kit.text('T', { min: 2, max: 4 }), ''),
    text,
    ['a'],
  ],
  checkbox: [kit.checkbox('C'), fc.boolean(), ['yes']],
  accepted: [kit.accepted('A', 'M'), fc.boolean(), [false]],
  json: [kit.json('J'), fc.jsonValue(), [null]],
  shapedJson: [
    kit.json('J', {
      shape: { schema: z.record(z.string(), z.number()), message: 'M' },
    }),
    fc.dictionary(text, fc.integer()),
    [{ a: 'b' }, []],
  ],
  list: [
    kit.list('L', kit.group('G', pair), { min: 1, max: 2 }),
    fc.array(fc.record({ a: fc.nat(), b: text }, { requiredKeys: ['a'] }), {
      maxLength: 3,
    }),
    [
      [],
      [{ a: 1 }, { a: 1 }, { a: 1 }],
      [{}],
      [{ a: 0 }],
      [{ a: 1, b: 'abc' }],
    ],
  ],
  union: [
    kit.optional(
      kit.union('U', {
        tag: 'is',
        members: [
          z.object({ is: z.literal('x'), ...pair }),
          z.object({ is: z.literal('y') }),
        ],
      })
    ),
    fc.record({ is: fc.constantFrom('x', 'y', ''), a: number }),
    [{ is: 'z' }, { is: 'x' }, {}],
  ],
  update: [
    kit.updateSchemaFor(z.object(pair)),
    fc.record({ a: number, b: fc.option(text) }, { requiredKeys: [] }),
    [{ a: null }, { b: 'abc' }],
  ],
  plain: [
    z.strictObject({
      n: z.coerce.number().int().min(1),
      s: z.array(z.string().max(3)).max(2).optional(),
    }),
    fc.record(
      { n: number, s: fc.array(text, { maxLength: 2 }) },
      { requiredKeys: ['n'] }
    ),
    [
      { n: 0 },
      { n: 1, x: 1 },
      { n: 1, s: ['', '', ''] },
      { n: 1, s: ['abcd'] },
    ],
  ],
  tuple: [
    z.tuple([z.date(), z.bigint()]),
    fc.tuple(instant, fc.bigInt()),
    [
      ['a', '1'],
      ['2031-03-09T10:00:00Z', 'a'],
      ['2031-03-09T10:00:00Z', '1', 1],
    ],
  ],
  codec: [z.stringbool(), fc.constantFrom('yes', 'no', true), [1]],
  either: [
    z.union([z.number(), z.string().min(2)]),
    fc.oneof(number, text),
    ['a', true],
  ],
  both: [
    z.object({ a: z.number() }).and(z.object({ b: z.string() })),
    fc.record({ a: number, b: text }),
    [{ a: 1 }],
  ],
  tree: [tree, trees, [{ name: 'a', children: [{ name: 1, children: [] }] }]],
}

describe.each(Object.entries(CASES))('%s', (_name, [rule, inputs, broken]) => {
  const schema = z.object({ field: rule })
  const accepts = compile(schema)

  it('accepts every value that the schema gives', () => {
    let given = 0
    fc.assert(
      fc.property(inputs, (field) => {
        const { data } = kit.readable(schema).safeParse({ field })
        if (data) given++
        return !data || accepts(JSON.parse(JSON.stringify(toWire(data))))
      }),
      { seed: 1, numRuns: 200 }
    )
    expect(given).toBeGreaterThan(10)
  })

  it('refuses each limit that it states, when broken', () => {
    expect(broken.filter((field) => accepts({ field }))).toEqual([])
  })
})

it('has labels, descriptions and fixed defaults', () => {
  let serial = 0
  const { $schema, title, required, properties } = kit.jsonSchemaOf(
    kit.group('Order', {
      size: kit.withDefault(
        kit.choice('Size', ['XL'], { labels: { XL: 'Huge' } }),
        'XL'
      ),
      shipTo: z.string().describe('A name'),
      at: kit.withDefault(kit.dateTime('At'), kit.now),
      serial: z.number().default(() => serial++),
    })
  )
  expect([$schema, title, required]).toEqual([
    'https://json-schema.org/draft/2020-12/schema',
    'Order',
    ['shipTo'],
  ])
  expect(properties.size).toEqual({
    title: 'Size',
    description: 'XL: Huge',
    type: 'string',
    enum: ['XL'],
    default: 'XL',
  })
  expect(properties.shipTo).toMatchObject({
    title: 'Ship to',
    description: 'A name',
  })
  expect(['default' in properties.at, 'default' in properties.serial]).toEqual([
    false,
    false,
  ])
})

it('names the rules that it cannot express', () => {
  const formatted = (valid) =>
    kit.text('T', { max: 9, format: { valid, message: 'Like so' } })
  const said = []
  const { $comment } = kit.jsonSchemaOf(
    z
      .object({
        fine: kit.optional(kit.email()),
        anyCase: formatted(/a/i),
        loose: formatted(new RegExp('\\-')),
        code: formatted(Boolean),
        refined: kit.integer('N').refine(Boolean),
        piped: kit.text('T', { max: 9 }).pipe(z.string().min(2)),
        cents: z.number().transform((n) => n * 100),
        price: kit.decimal('P', { places: 2, min: 0 }),
        rows: kit.list('L', z.string(), {
          max: 2,
          unique: { by: String, message: 'No repeats' },
        }),
      })
      .refine(Boolean),
    (path, rule) => said.push(`${path}: ${rule}`)
  )
  expect($comment).toBe('Not expressed: a rule across fields')
  expect(said).toEqual([
    ': a rule across fields',
    'anyCase: Like so',
    'loose: Like so',
    'code: Like so',
    'refined: a check written as code',
    'piped: a further step, such as a transform',
    'cents: a further step, such as a transform',
    'price: at most 15 digits',
    'price: at least 0',
    'rows: No repeats',
  ])
})
