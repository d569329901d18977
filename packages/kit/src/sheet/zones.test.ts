import * as z from 'zod'

import { readFile } from '../../test/sheet'
import { dateTime } from '../rules'

import { columnsOf } from './columns'
import { exportCsv } from './write'
import { exportWorkbook } from './writeWorkbook'

const schema = z.object({ at: dateTime('At') })
// A summer's morning, and both of the night's 02:30s.
const ROWS = ['2031-07-09T07:00', '2031-10-26T00:30', '2031-10-26T01:30'].map(
  (time) => ({ at: `${time}:00.000Z` })
)

const inZone = (timeZone) =>
  jest
    .spyOn(Intl.DateTimeFormat.prototype, 'resolvedOptions')
    .mockReturnValue({ timeZone })
afterEach(() => jest.restoreAllMocks())

test('an export has the viewer’s time under a heading that names the zone, and any viewer reads it back', async () => {
  inZone('Europe/Berlin')
  const [csv, workbook] = [
    exportCsv(schema, ROWS),
    exportWorkbook(ROWS, columnsOf(schema)),
  ]
  expect(csv.trim().split('\r\n')).toEqual([
    'at (Europe/Berlin)',
    '2031-07-09T09:00:00',
    '2031-10-26T02:30:00+02:00',
    '2031-10-26T02:30:00+01:00',
  ])

  inZone('America/Santiago')
  expect(await readFile(schema, csv)).toEqual(ROWS)
  expect(await readFile(schema, workbook)).toEqual(ROWS)
})

test('a time that is retyped is in its heading’s zone', async () => {
  const read = (cell) => readFile(schema, `at (Europe/Berlin)\n${cell}`)

  expect(await read('2031-07-09 10:00')).toEqual([
    { at: '2031-07-09T08:00:00.000Z' },
  ])
  expect((await read('2031-03-30 02:30')).problems[0]).toMatch(
    'clocks go forward'
  )
})
