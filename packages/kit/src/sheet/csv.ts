import Papa from 'papaparse'

import { phrase } from '../rules/language'

import type { Column } from './columns'
import { decode } from './decode'
import { headerAmong } from './header'
import { FileError, MAX_IMPORT_ROWS } from './limits'
import {
  MAX_COLUMNS,
  TOP_ROWS,
  withoutEmptyEnd,
  type SheetRow,
  type CellGrid,
} from './table'

const DELIMITERS = [',', ';', '\t', '|']

/** In `1, "Smith, J"`, Papa would take the quotes for part of the text. */
const withoutPadding = (text: string, delimiter: string): string => {
  const end = `[\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}\\n]`
  const quoted = new RegExp(
    `(?<=^|${end}) *("[^"]*(?:""[^"]*)*") *(?=${end}|$)`,
    'g'
  )
  return delimiter === ' ' ? text : text.replace(quoted, '$1')
}

/** Up to `most` rows that are not empty, and the number of the first with a stray quote. */
const rowsIn = (text: string, delimiter: string, most: number) => {
  const rows: SheetRow[] = []
  let [number, broken] = [0, 0]
  Papa.parse<string[]>(withoutPadding(text, delimiter), {
    delimiter,
    newline: '\n',
    step({ data, errors }, parser) {
      const cells = withoutEmptyEnd(data).slice(0, MAX_COLUMNS + 1)
      number++
      if (errors.length > 0) broken ||= number
      if (cells.length > 0) rows.push({ number, cells, width: data.length })
      if (rows.length >= most) parser.abort()
    },
  })
  return { rows, broken }
}

/** A CSV file's rows. `columns` help to find its delimiter. */
export const csvTable = (
  bytes: Uint8Array,
  columns: Column[],
  encoding?: string
): CellGrid => {
  const decoded = decode(bytes, encoding)
  // Excel's way to name the delimiter.
  const [hint = '', named] = /^"?sep=(.)"?\r?\n/i.exec(decoded) ?? []
  const text = decoded.slice(hint.length).replace(/\r\n?/g, '\n')

  const [{ delimiter }] = (named ? [named] : DELIMITERS)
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

  const stray = all.rows.find(({ cells }) =>
    cells.some((cell) => cell.includes('\0'))
  )
  if (stray)
    throw new FileError(
      phrase(
        'Row {row} has an invisible character (NUL) that cannot be saved',
        { row: stray.number }
      )
    )
  return { rows: all.rows, delimiter, notes: [] }
}
