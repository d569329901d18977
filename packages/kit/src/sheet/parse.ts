import { phrase } from '../rules/language'

import type { Column } from './columns'
import { csvTable } from './csv'
import { checkSize } from './decode'
import { headerAmong } from './header'
import { FileError, MAX_IMPORT_ROWS, tooManyRows } from './limits'
import { fillMerged } from './merged'
import {
  MAX_COLUMNS,
  tooManyColumns,
  TOP_ROWS,
  type SheetRow,
  type CellGrid,
} from './table'

export interface Sheet extends CellGrid {
  header: string[]
  /** With the empty cells at its end. */
  headerWidth: number
  /** Where the header may be data: the sheet if it is. */
  headless?: Sheet
}

const isZip = (bytes: Uint8Array): boolean =>
  [0x50, 0x4b, 0x03, 0x04].every((byte, at) => bytes[at] === byte)

const titleNote = ({ number: row }: SheetRow): string =>
  phrase('Row {row} is taken for a title, and left out', { row })

const looksLikeData = (cell: string): boolean =>
  /^[^\p{L}]*\d[^\p{L}]*$|\S@\S+\.\S/u.test(cell.slice(0, 300))

const withoutHeader = (table: CellGrid): Sheet => {
  const width = Math.max(...table.rows.map(({ cells }) => cells.length))
  return {
    ...table,
    header: Array(Math.min(width, table.rows[0].width ?? width)).fill(''),
    headerWidth: table.rows[0].width ?? width,
  }
}

const MOST_SHEETS_TRIED = 5

/** Past a cover or a sheet of notes, to the first whose headings name a field. */
const workbookTableFor = async (
  bytes: Uint8Array,
  columns: Column[],
  name?: string
): Promise<CellGrid> => {
  const { workbookTable } = await import('./workbook')
  const fits = (table?: CellGrid): boolean =>
    headerAmong(table?.rows.slice(0, TOP_ROWS) ?? [], columns).named > 0
  const first = await workbookTable(bytes, name)
  for (const other of name || fits(first)
    ? []
    : (first.sheets ?? []).slice(1, MOST_SHEETS_TRIED)) {
    const table = await workbookTable(bytes, other).catch(() => undefined)
    if (table && fits(table)) return table
  }
  return first
}

/** The header and rows of a CSV file, or of a workbook's first or named sheet. `columns` help to find the header. */
export const parseSheet = async (
  bytes: Uint8Array,
  columns: Column[],
  { sheet: name, encoding }: { sheet?: string; encoding?: string } = {}
): Promise<Sheet> => {
  checkSize(bytes.length)
  const table = isZip(bytes)
    ? await workbookTableFor(bytes, columns, name)
    : csvTable(bytes, columns, encoding)
  if (table.rows.some(({ cells }) => cells.length > MAX_COLUMNS))
    throw tooManyColumns()

  const { number, named } = headerAmong(table.rows.slice(0, TOP_ROWS), columns)
  const above = table.rows.filter((row) => row.number < number)
  const [header, ...rows] = table.rows.slice(above.length)
  const isInDoubt = header && (named === 0 || header.cells.some(looksLikeData))
  if (rows.length === 0 && !isInDoubt)
    throw new FileError(phrase('The file has no rows'))
  if (rows.length > MAX_IMPORT_ROWS) throw new FileError(tooManyRows())

  // Not in a title, which would pass for the header.
  fillMerged(rows, table.merges)

  const heading = header.cells.join('\n')
  const isHeader = ({ cells }: SheetRow): boolean =>
    cells.join('\n') === heading
  const notes = [...table.notes, ...above.map(titleNote)]
  return {
    ...table,
    header: header.cells.map((cell) => cell.trim()),
    headerWidth: header.width ?? header.cells.length,
    rows: rows.filter((row) => !isHeader(row)),
    notes: [...notes, ...rows.filter(isHeader).map(titleNote)],
    headless: isInDoubt
      ? withoutHeader({ ...table, notes, rows: [header, ...rows] })
      : undefined,
  }
}
