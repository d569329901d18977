import * as z from 'zod'

import { readFile } from '../../test/sheet'
import { number, optional, text } from '../rules'

import { MAX_IMPORT_ROWS } from './limits'

const schema = z.object({
  name: text('Full name', { max: 50, multiline: true }),
  unitPrice: optional(number('Price')),
})
const read = (file) => readFile(schema, file)

const CLEAN = 'name,unitPrice\n"Müller, €",2.5\n"Two\nlines",\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')

it.each([
  ['clean', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', utf16(`\ufeff${CLEAN}`)],
  ['UTF-16, big-endian', utf16(`\ufeff${CLEAN}`).swap16()],
  ['mixed line ends', CLEAN.replace('\n', '\r').replaceAll('\n', '\r\n')],
  [
    'semicolons and a decimal comma',
    'name;unitPrice\nMüller, €;2,5\n"Two\nlines";',
  ],
  ['tabs', 'name\tunitPrice\nMüller, €\t2.5\n"Two\nlines"\t'],
  ['Excel’s hint', `sep=,\r\n${CLEAN}`],
  ['a title', `As of today\n\n${CLEAN}`],
  ['a title that is a label', `Price,\n,\n${CLEAN}`],
  [
    'empty rows and columns',
    '\nname,,unitPrice,\n,,,\n"Müller, €",,2.5,\n\n"Two\nlines"\n \n',
  ],
  [
    'labels in another case and order',
    'PRICE, full_name \n2.5,"Müller, €"\n,"Two\nlines"',
  ],
])('reads a file with %s', async (_title, file) => {
  expect(await read(file)).toEqual([
    { name: 'Müller, €', unitPrice: 2.5 },
    { name: 'Two\nlines', unitPrice: null },
  ])
})

it.each([
  ['a broken workbook', 'PK\x03\x04', /workbook cannot be read/],
  ['an old workbook', [0xd0, 0xcf, 0x11, 0xe0], /workbook/],
  ['nothing', '', /no rows/],
  ['a header alone', 'name\n', /no rows/],
  ['an open quote', 'name\nA\n"B\nC\n', /Row 3 has a quotation mark/],
  [
    'too many rows',
    `name\n${'A\n'.repeat(MAX_IMPORT_ROWS + 1)}`,
    /more than 10,000 rows/,
  ],
  [
    'too many columns',
    `name,${'a,'.repeat(1000)}\nA`,
    /more than 1000 columns/,
  ],
  ['too many bytes', Buffer.alloc(5e6 + 1, 'a'), /larger than 5 MB/],
])('refuses %s', (_title, file, message) =>
  expect(read(file)).rejects.toThrow(message)
)

it('takes as many rows as it says', async () => {
  expect(await read(`name\n${'A\n'.repeat(MAX_IMPORT_ROWS)}`)).toHaveLength(
    MAX_IMPORT_ROWS
  )
})

it('counts rows as a spreadsheet does, and drops no cell', async () => {
  expect(await read('Title\nname,price\n\n"A\nB",x\nC,2,5\n')).toEqual({
    problems: [
      '4: Price must be a number',
      '5: This row has more cells than the header',
    ],
  })
})

it('needs one column for a required field', async () => {
  expect(await read('price,Price\n1,2')).toEqual({
    mismatches: [
      'No column is matched to Full name, which is required',
      'Two columns are matched to Price',
    ],
  })
})

it('keeps the commas in a file of one column', async () => {
  expect(await read('name\nOak, red\n')).toEqual([{ name: 'Oak, red' }])
})

describe('with three columns', () => {
  const three = z.object({
    name: text('Name', { max: 50 }),
    amount: optional(number('Amount')),
    code: optional(text('Code', { max: 50 })),
  })
  const rowsOf = (lines, answers) =>
    readFile(three, `name,amount,code\n${lines}`, answers)
  const nuts = { name: 'Nuts', amount: 1, code: null }

  it.each(['Nuts,1,200.50,', 'Nuts,5,big,\nBolts,5,'])(
    'finds a cell too many in %j',
    async (lines) =>
      expect(await rowsOf(lines)).toEqual({
        problems: ['2: This row has more cells than the header'],
      })
  )

  it('takes a comma at the end of every row', async () =>
    expect(await rowsOf('Nuts,1,,\nNuts,1,,')).toEqual([nuts, nuts]))

  it('reads quotes after a space', async () =>
    expect(await readFile(three, 'amount,name,code\n1, "Smith, J", ')).toEqual([
      { ...nuts, name: 'Smith, J' },
    ]))

  it.each(['Total,2.00', ',2'])('points out the last row %s', async (last) => {
    const lines = `Nuts,1\nNuts,1\n${last}`
    expect(await rowsOf(lines)).toEqual({ asks: ['total'] })
    expect(await rowsOf(lines, { total: 'skip' })).toEqual([nuts, nuts])
  })

  it('points out a quote that swallows rows', async () =>
    expect(await rowsOf('"Nuts,1,a\nBolts,2,b\nPipe 2",3,c')).toEqual({
      asks: ['quotes'],
    }))

  it('asks before it takes a bank’s first row for headings', async () => {
    const file = 'Nuts,1\nNuts,1'
    expect(await readFile(three, file)).toEqual({ asks: ['header'] })
    expect(
      await readFile(three, file, { header: 'no', paths: ['name', 'amount'] })
    ).toEqual([
      { name: 'Nuts', amount: 1 },
      { name: 'Nuts', amount: 1 },
    ])
  })
})

it('does not take a stray zero byte for UTF-16', () =>
  expect(read(`${CLEAN}a\0b,1`)).rejects.toThrow(
    'Row 4 has an invisible character'
  ))

it.each([
  ['windows-1252', Buffer.from('name\nM\xfcller\x80', 'latin1'), 'Müller€'],
  ['windows-1250', Buffer.from('name\nDvo\xf8\xe1k', 'latin1'), 'Dvořák'],
  ['macintosh', Buffer.from('name\nM\x9fller', 'latin1'), 'Müller'],
  ['utf-16le', utf16('name\nDvořák'), 'Dvořák'],
])(
  'reads a file in %s once that is chosen from its samples',
  async (encoding, file, name) => {
    await expect(read(file)).rejects.toMatchObject({
      samples: { [encoding]: name },
    })
    expect(await readFile(schema, file, { encoding })).toEqual([{ name }])
  }
)
