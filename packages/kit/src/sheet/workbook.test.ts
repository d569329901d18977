import * as z from 'zod'

import { readFile } from '../../test/sheet'
import { formatted, workbook } from '../../test/workbook'
import * as kit from '../rules'

import { parseSheet } from './parse'

const text = kit.text('X', { max: 20 })
const number = kit.optional(kit.number('X'))
const money = kit.decimal('X', { places: 2 })

const cell = async (rule, value, answers, options) => {
  const result = await readFile(
    z.object({ x: rule }),
    workbook({ One: [['x'], [value]] }, options),
    answers
  )
  return result.asks ?? result.problems ?? result[0].x
}

it.each([
  [number, 1.234, 1.234],
  [kit.decimal('X', { places: 2 }), 0.1 + 0.2, '0.3'],
  [number, ['', '<f>1+1</f><v>2</v>'], 2],
  [text, 4006381333931, '4006381333931'],
  [text, formatted('00000', 123), '00123'],
  [kit.checkbox('X'), ['t="b"', '<v>1</v>'], true],
  [kit.dateOnly('X'), formatted(22, 47916), '2031-03-09T00:00:00.000Z'],
  [
    kit.dateTime('X'),
    formatted(22, 47916.604166666),
    '2031-03-09T14:30:00.000Z',
  ],
  [number, '1.234', ['decimal']],
  [number, formatted(9, 0.07), ['percent']],
  [number, ['t="e"', '<v>#N/A</v>'], ['nulls']],
  [text, 4.00638133393101e17, ['exponents']],
  [text, '8.94450012345679E+018', ['exponents']],
  [text, formatted('00000\\-0000', 21341234), '02134-1234'],
  [text, formatted('"INV-"0000', 42), 'INV-0042'],
  [text, formatted('[h]:mm', 1.1041666667), '26:30'],
  [text, formatted('yyyy\\-mm\\-dd', -5410), '1885-03-08'],
  [text, formatted('ddmmyy', 47916), '090331'],
  [text, formatted(14, 47916), '2031-03-09'],
  [text, formatted(';;;', 5), '5'],
  [text, formatted(21, '09:30:00', 'd'), '09:30:00'],
  [
    kit.dateTime('X'),
    formatted(22, '2031-03-09T14:30:00', 'd'),
    '2031-03-09T14:30:00.000Z',
  ],
  [kit.dateOnly('X'), formatted('mmm yy', 47916), '2031-03-09T00:00:00.000Z'],
  [kit.dateOnly('X'), formatted(14, 1), '1900-01-01T00:00:00.000Z'],
  [kit.text('X', { max: 9, multiline: true }), 'a_x000D_\r\nb', 'a\nb'],
  [number, formatted('0.00_%', 12.5), 12.5],
  [number, formatted('0.00', 23.7881), 23.7881],
  [kit.integer('X'), formatted('#,##0 [$€-407]', 1200), 1200],
  [money, formatted('0.00" €"', 23.7881), ['rounding']],
])(
  'reads case %# as the spreadsheet shows it, or asks',
  async (rule, value, wanted) =>
    expect(await cell(rule, value, { zone: 'utc' })).toEqual(wanted)
)

it('stores a number as it is shown once that is agreed to', async () =>
  expect(
    await cell(money, formatted('0.00', 23.7881), { rounding: 'shown' })
  ).toBe('23.79'))

it.each(['1', 'true'])(
  'counts days from 1904 with date1904="%s"',
  async (flag) => {
    const settings = `date1904="${flag}"`
    expect(await cell(text, formatted(14, 46454), {}, { settings })).toBe(
      '2031-03-09'
    )
  }
)

it('asks about currencies that only the formats have', async () => {
  const cells = ['[$$-409]0.00', '0.00 [$€-407]'].map((each) => [
    formatted(each, 10),
  ])
  expect(
    await readFile(z.object({ x: money }), workbook({ One: [['x'], ...cells] }))
  ).toEqual({
    asks: ['currencies'],
  })
})

it('reads UTF-16, cells with no place, and an empty row at the very end', async () => {
  const rowOf = (...texts) =>
    `<row>${texts.map((each) => `<c t="str"><v>${each}</v></c>`).join('')}</row>`
  const file = workbook(
    {
      One: `${rowOf('y', 'x')}${rowOf('', 'ü')}<row r="1048576"><c r="Z1048576" s="0"/></row>`,
    },
    { encode: (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le') }
  )
  expect(await readFile(z.object({ x: text }), file)).toEqual([{ x: 'ü' }])
})

it('reads the first sheet that has rows, says so, and takes another by name', async () => {
  const file = workbook({ Empty: [], One: [['x'], ['a']], Two: [['x'], ['b']] })
  expect(await parseSheet(file, [])).toMatchObject({
    rows: [{ cells: ['a'] }],
    notes: [expect.stringContaining('only “One”')],
  })
  expect(await readFile(z.object({ x: text }), file, { sheet: 'Two' })).toEqual(
    [{ x: 'b' }]
  )
})

it.each([
  [
    'a formula that was never worked out',
    [['x'], [['', '<f>1+1</f>']]],
    /Cell A2 has a formula/,
  ],
  [
    'too many rows',
    '<row><c><v>1</v></c></row>'.repeat(10_100),
    /more than 10,000 rows/,
  ],
  [
    'a cell far to the right',
    '<row r="1"><c r="XFD1"><v>1</v></c></row>',
    /more than 1000 columns/,
  ],
  [
    'a small file that unpacks to a large one',
    ' '.repeat(50e6),
    /unpacks to more than 50 MB/,
  ],
])('refuses %s', (_title, One, message) =>
  expect(parseSheet(workbook({ One }), [])).rejects.toThrow(message)
)

it('refuses a file that unpacks to more than it declares', async () => {
  const file = workbook({ One: [['x'], ['a'], ['b'], ['c']] })
  const size = file.lastIndexOf('PK\x01\x02') + 24
  file.writeUInt32LE(file.readUInt32LE(size) - 60, size)
  await expect(parseSheet(file, [])).rejects.toThrow(/cannot be read/)
})

it('passes over a cover sheet', async () => {
  const file = workbook({ Cover: [['Made today']], Data: [['x'], ['a']] })
  expect(await readFile(z.object({ x: text }), file)).toEqual([{ x: 'a' }])
})

it('refuses a formula that a program has left to be worked out', async () => {
  const One = [
    ['a', 'b'],
    ['A', ['', '<f>1+1</f><v>0</v>']],
  ]

  await expect(
    parseSheet(workbook({ One }, { calculation: 'fullCalcOnLoad="1"' }), [])
  ).rejects.toThrow('Cell B2 has a formula with no result')
  expect((await parseSheet(workbook({ One }), [])).rows[0].cells).toEqual([
    'A',
    '0',
  ])
})

it('gives each of some merged cells their value, but a title no width', async () => {
  const One = [['Title'], ['a', 'b', 'c'], ['Acme', 'x', 'y'], ['', 'wide', '']]
  const { header, rows } = await parseSheet(
    workbook({ One }, { merges: ['A1:C1', 'A3:A4', 'B4:C4'] }),
    []
  )

  expect([header, ...rows.map(({ cells }) => cells)]).toEqual([
    ['a', 'b', 'c'],
    ['Acme', 'x', 'y'],
    ['Acme', 'wide', 'wide'],
  ])
})
