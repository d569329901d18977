import Papa from 'papaparse'

import { isBlank } from '../rules'
import { phrase } from '../rules/language'

import { matchColumns, type Column } from './columns'
import { decode } from './decode'
import { FileError, MAX_IMPORT_ROWS, tooManyRows } from './limits'

export interface SheetRow {
  /** As a spreadsheet counts it. */
  number: number
  cells: string[]
}

export interface Sheet {
  header: string[]
  rows: SheetRow[]
  /** What was assumed or passed over. */
  notes: string[]
}

const DELIMITERS = [',', ';', '\t', '|']

/** How far down the header may be. */
const TOP_ROWS = 20

const MAX_COLUMNS = 1000

const filled = ({ cells }: SheetRow): number =>
  cells.filter((cell) => !isBlank(cell)).length

/** Up to `most` rows that are not empty, and the number of the first with a stray quote. */
const rowsIn = (text: string, delimiter: string, most: number) => {
  const rows: SheetRow[] = []
  let [number, broken] = [0, 0]
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data: cells, errors }, parser) {
      const width = cells.findLastIndex((cell) => !isBlank(cell)) + 1
      const row = {
        number: ++number,
        cells: cells.slice(0, Math.min(width, MAX_COLUMNS + 1)),
      }
      if (errors.length > 0) broken ||= number
      if (width > 0) rows.push(row)
      if (rows.length >= most) parser.abort()
    },
  })
  return { rows, broken }
}

/** The row that names the most fields, among those with only narrower ones above. */
const headerAmong = (rows: SheetRow[], columns: Column[]) => {
  const [best] = rows
    .filter((row, index) =>
      rows.slice(0, index).every((above) => filled(above) < filled(row))
    )
    .map((row) => ({
      number: row.number,
      width: filled(row),
      named: matchColumns(row.cells, columns).filter(Boolean).length,
    }))
    .sort(
      (a, b) => b.named - a.named || Number(b.width > 1) - Number(a.width > 1)
    )
  return best ?? { number: 0, width: 0, named: 0 }
}

/** A CSV file's header and rows. `columns` help to find its delimiter and its header. */
export const parseSheet = (bytes: Uint8Array, columns: Column[]): Sheet => {
  const decoded = decode(bytes)
  // Excel's way to name the delimiter.
  const [hint = '', named] = /^"?sep=(.)"?\r?\n/i.exec(decoded.text) ?? []
  const text = decoded.text.slice(hint.length).replace(/\r\n?/g, '\n')

  const [{ delimiter, number }] = (named ? [named] : DELIMITERS)
    .map((delimiter) => {
      const { rows } = rowsIn(text, delimiter, TOP_ROWS)
      const header = headerAmong(rows, columns)
      // A file of one column has no delimiter, and its commas are its text's.
      const splits = rows.some(({ cells }) => cells.length > header.width)
      return { ...header, delimiter, splits: Number(splits) }
    })
    .sort(
      (a, b) => b.named - a.named || b.width - a.width || a.splits - b.splits
    )

  const all = rowsIn(text, delimiter, TOP_ROWS + MAX_IMPORT_ROWS + 1)
  if (all.broken) {
    throw new FileError(
      phrase('Row {row} has a quotation mark that is not closed properly', {
        row: all.broken,
      })
    )
  }
  if (all.rows.some(({ cells }) => cells.length > MAX_COLUMNS))
    throw new FileError(
      phrase('There are more than {count} columns', { count: MAX_COLUMNS })
    )
  const above = all.rows.filter((row) => row.number < number)
  const [header, ...rows] = all.rows.slice(above.length)
  if (rows.length === 0) throw new FileError(phrase('The file has no rows'))
  if (rows.length > MAX_IMPORT_ROWS) throw new FileError(tooManyRows())

  const heading = header.cells.join('\n')
  const isHeader = ({ cells }: SheetRow): boolean =>
    cells.join('\n') === heading
  const skipped = [...above, ...rows.filter(isHeader)]
  return {
    header: header.cells.map((cell) => cell.trim()),
    rows: rows.filter((row) => !isHeader(row)),
    notes: [
      ...skipped.map(({ number: row }) =>
        phrase('Row {row} is taken for a title, and left out', { row })
      ),
      ...(decoded.assumed
        ? [
            phrase(
              'The file is read as Windows-1252. If letters look wrong, save it as “CSV UTF-8”'
            ),
          ]
        : []),
    ],
  }
}
