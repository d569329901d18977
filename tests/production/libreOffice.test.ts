// An export goes through LibreOffice and back, as the import page would send it.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import { after, before, beforeEach, test } from 'node:test'

import * as z from 'zod'

import {
  firstPaths,
  namedColumns,
} from '../../packages/kit/src/crud/import/request'
import {
  forSheet,
  sheetColumnsOf,
} from '../../packages/kit/src/crud/sheetColumns'
import * as kit from '../../packages/kit/src/rules'
import { toWire } from '../../packages/kit/src/rules/values'
import { parseSheet } from '../../packages/kit/src/sheet/parse'
import { readingOf } from '../../packages/kit/src/sheet/read'
import { exportCsv } from '../../packages/kit/src/sheet/write'
import { exportWorkbook } from '../../packages/kit/src/sheet/writeWorkbook'
import { openModels, RECEIPTS } from '../../packages/kit/test/models'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

const schema = z.object({
  sku: kit.text('Sku', { max: 30 }),
  name: kit.text('Name', { max: 30, multiline: true }),
  code: kit.text('Code', { max: 30 }),
  serial: kit.bigInteger('Serial'),
  weight: kit.number('Weight'),
  price: kit.decimal('Price', { places: 2 }),
  isSold: kit.checkbox('Sold'),
  day: kit.dateOnly('Day'),
  seenAt: kit.dateTime('Seen'),
  vendorId: kit.integer('Vendor'),
})
const model = {
  schema,
  matchBy: ['sku'],
  related: { vendorId: { name: 'vendor' } },
}
const columns = sheetColumnsOf(model)

const CODES = [
  '02134',
  '1E5',
  '1.10',
  '8944500123456789012',
  '1-2',
  '50%',
  'true',
  '=1+1',
  '+49 30',
]

let models, parts
before(async () => {
  models = await openModels(`
    model Vendor {
      id    Int    @id
      name  String
      parts Part[]
    }
    model Part {
      sku      String   @id
      name     String
      code     String
      serial   BigInt
      weight   Float
      price    Decimal
      isSold   Boolean
      day      DateTime
      seenAt   DateTime
      vendorId Int
      vendor   Vendor   @relation(fields: [vendorId], references: [id])
    }
    ${RECEIPTS}`)
  parts = models
    .under({ part: { all: 'anyone' }, vendor: { all: 'anyone' } })
    .serviceOf('part', {
      schema,
      related: { vendor: ['name'] },
      orderBy: [{ sku: 'asc' }],
    })
})
after(() => models.close())

beforeEach(async () => {
  await models.empty()
  await models.db.vendor.create({ data: { id: 1, name: '007' } })
  await models.db.part.createMany({
    data: CODES.map((code, n) => ({
      code,
      // Two of them are one number to a spreadsheet.
      sku: n === 1 ? '200' : `020${n}`,
      name: n === 0 ? 'Before' : `Two\nlines ${n}`,
      serial: 1234567890123456789n + BigInt(n),
      weight: n === 0 ? 0.1234567890123456 : 2.5,
      price: '19.90',
      isSold: n % 2 === 0,
      day: new Date(n === 0 ? '1885-03-08' : '2031-03-09'),
      seenAt: new Date('2031-03-09T10:00:10.250Z'),
      vendorId: 1,
    })),
  })
})

const folder = scratchFolder('office')
// Commas, double quotes and UTF-8, which its dialog would propose.
const UTF_8 = '44,34,76'
const convert = (file, to) =>
  shellIn(folder).ok(
    `soffice -env:UserInstallation=file://${folder}/profile --headless ${file.endsWith('.csv') ? `--infilter=CSV:${UTF_8}` : ''} --convert-to '${to === 'csv' ? `csv:Text - txt - csv (StarCalc):${UTF_8}` : to}' ${file}`,
    { LC_ALL: 'en_US.UTF-8' }
  )

/** Opens the export, edits one cell in LibreOffice's own format, and saves it. */
const edited = async (from, to) => {
  const rows = (await parts.exportRows()).map((row) => ({
    ...forSheet(model, row),
    rowVersion: row.rowVersion,
  }))
  fs.writeFileSync(
    `${folder}/parts.${from}`,
    from === 'csv'
      ? exportCsv(schema, rows, columns)
      : exportWorkbook(rows, columns)
  )
  convert(`parts.${from}`, 'fods')
  fs.rmSync(`${folder}/parts.${from}`)
  filesIn(folder).edit('parts.fods', (text) =>
    text.replace('>Before<', '>After<')
  )
  convert('parts.fods', to)
  return fs.readFileSync(`${folder}/parts.${to}`)
}

const send = async (file, answers, dryRun) => {
  const sheet = await parseSheet(file, columns)
  const paths = firstPaths(sheet, columns)
  const { open, rows, readRow } = readingOf(sheet, schema, {
    paths,
    answers,
    columns,
    isUpdate: true,
  })
  assert.deepEqual(open, [])
  return parts.importRows({
    dryRun,
    match: 'sku',
    names: namedColumns(paths, columns, answers),
    rows: (await Promise.all(rows.map(readRow))).map(({ input }) =>
      toWire(input)
    ),
  })
}
const stored = () => models.db.part.findMany({ orderBy: { sku: 'asc' } })

for (const [from, to] of [
  ['xlsx', 'xlsx'],
  ['csv', 'csv'],
  ['csv', 'xlsx'],
]) {
  test(`of an export as ${from}, saved as ${to}, one cell is edited and one value changes`, async () => {
    const [first, ...others] = await stored()
    const file = await edited(from, to)

    const { issues, preview } = await send(file, {}, true)
    assert.deepEqual([issues, preview.questions, preview.updated], [[], [], 1])
    assert.deepEqual(
      preview.renderings.map(({ field }) => field).sort(),
      from === 'csv' ? ['code', 'serial', 'vendor', 'weight'] : []
    )
    await send(file, {})
    assert.deepEqual(await stored(), [{ ...first, name: 'After' }, ...others])
  })
}

test('a rendering is stored once the person says so', async () => {
  const answers = { 'renderings code': 'file', exponents: 'keep' }
  await send(await edited('csv', 'csv'), answers)
  assert.equal((await stored())[0].code, '2134')
})
