import fc from 'fast-check'
import * as z from 'zod'

import { readFile } from '../../test/sheet'
import * as kit from '../rules'
import { de } from '../rules/languages/de'

import { columnsOf } from './columns'
import { exampleCsv, exportCsv } from './write'
import { exportWorkbook } from './writeWorkbook'

const { optional } = kit
const schema = z.object({
  name: kit.text('Name', { max: 50, multiline: true }),
  rate: optional(kit.number('Rate')).prefault(1),
  price: kit.decimal('Price', { places: 3 }),
  done: kit.checkbox('Done'),
  tone: kit.choice('Tone', ['WARM', '-']),
  day: optional(kit.dateOnly('Day')),
  at: kit.dateTime('At'),
  tags: kit.list('Tags', kit.text('Tag', { max: 50, multiline: true }), {
    max: 3,
  }),
  more: optional(kit.json('More')),
  to: kit.group('To', { city: kit.text('City', { max: 50, multiline: true }) }),
  steps: kit.list('Steps', kit.group('Step', { n: kit.integer('N') }), {
    max: 3,
  }),
})

const text = fc.string({
  unit: fc.constantFrom(
    ...'ab1 \n\t,;|"\'=+-@[]ü😀',
    '="',
    'sep=',
    '_x0041_',
    '<&\u0007'
  ),
  minLength: 1,
  maxLength: 6,
})
const instant = fc.date({
  min: new Date(0),
  max: new Date('2100-01-01'),
  noInvalidDate: true,
})
const row = fc
  .record({
    name: text,
    rate: fc.option(
      fc.oneof(
        fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 1000),
        fc.constantFrom(1e21, 1.234e-7)
      )
    ),
    price: fc.integer().map((n) => n / 1000),
    done: fc.boolean(),
    tone: fc.constantFrom('WARM', '-'),
    day: fc.option(instant.map((date) => date.toJSON().slice(0, 10))),
    at: instant,
    tags: fc.array(text, { maxLength: 3 }),
    more: fc.option(fc.oneof(text, fc.integer(), fc.dictionary(text, text))),
    to: fc.record({ city: text }),
    steps: fc.array(fc.record({ n: fc.integer() }), { maxLength: 2 }),
  })
  .map((input) => schema.safeParse(input).data)
  .filter(Boolean)

afterEach(() => kit.setLanguage(undefined))

it.each([
  ['English', undefined, undefined],
  ['German', de, de],
  ['German, and imported in English', de, undefined],
])(
  'an export in %s gives the same values, with no question',
  (_title, writer, reader) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1, maxLength: 3 }),
        async (rows) => {
          kit.setLanguage(writer)
          const files = [
            exportCsv(schema, rows),
            exportWorkbook(rows, columnsOf(schema)),
          ]
          kit.setLanguage(reader)
          for (const file of files)
            expect(await readFile(schema, file)).toEqual(rows)
        }
      ),
      { seed: 1, numRuns: 300 }
    )
)

it('keeps a formula text, and a negative number a number', () => {
  const rows = [{ name: '=HYPERLINK("x")', rate: -2.5, __typename: 'Row' }]
  expect(exportCsv(schema, rows)).toBe(
    '\ufeffname,rate\r\n"\'=HYPERLINK(""x"")",-2.5\r\n'
  )
  kit.setLanguage(de)
  expect(exportCsv(schema, [{ name: '@a', rate: -2.5 }])).toBe(
    '\ufeffname;rate\r\n\'@a;"-2,5"\r\n'
  )
})

it('gives an example that can be imported', async () => {
  expect(await readFile(schema, exampleCsv(schema))).toHaveLength(2)
})
