import memoize from 'lodash/memoize.js'

import { isBlank } from '../rules'
import { phrase } from '../rules/language'

import {
  FileError,
  MAX_IMPORT_ROWS,
  tooManyRows,
  unreadableWorkbook,
} from './limits'
import {
  MAX_COLUMNS,
  tooManyColumns,
  TOP_ROWS,
  type Merge,
  type SheetRow,
  type CellGrid,
} from './table'
import { daysIn, readerOf, type Cell } from './workbookCells'
import { sharedIn, sheetsIn, type Shared } from './workbookParts'
import { isTrue, unescaped, unpack, walk, type Attributes } from './workbookXml'

/** What a cell's element has in it. */
interface Inside {
  value?: string
  hasFormula?: boolean
  inline?: string
}

const cellReader = ({ formats, texts, calendar, isUncalculated }: Shared) => {
  const readerFor = memoize((style = '0') =>
    readerOf(formats[Number(style)] ?? 0, calendar)
  )

  return (
    { t: type, s: style, r: place = '' }: Attributes,
    inside: Inside
  ): Cell => {
    const { value = '', hasFormula, inline } = inside
    const isMissing = type === 'str' ? inside.value === undefined : !value
    const isPlaceholder = isUncalculated && ['', '0'].includes(value)
    if (hasFormula && (isMissing || isPlaceholder))
      throw new FileError(
        phrase(
          'Cell {place} has a formula with no result. Open the workbook and save it',
          { place }
        )
      )
    if (inline !== undefined || !value) return { text: unescaped(inline ?? '') }
    if (type === 'b') return { text: String(isTrue(value)), isBoolean: true }
    if (type === 'str' || type === 'e') return { text: unescaped(value) }
    if (type === 'd') {
      const days = daysIn(value)
      return days === undefined ? { text: value } : readerFor(style)(days, true)
    }
    const number = Number(value)
    if (type === 's' ? texts[number] === undefined : !Number.isFinite(number))
      throw unreadableWorkbook()
    return type === 's' ? { text: texts[number] } : readerFor(style)(number)
  }
}

const columnAt = (place: string): number =>
  [...place.replace(/\d+$/, '').toUpperCase()].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0
  ) - 1

/** For a range such as `A2:B4`. */
const mergeAt = (range = ''): Merge => {
  const [first, last = first] = range.split(':')
  const [top, bottom] = [first, last].map((place) =>
    Number(place.replace(/^\D+/, ''))
  )
  return { top, bottom, left: columnAt(first), right: columnAt(last) }
}

/** A sheet's rows that are not empty. A row or a cell that does not say where it is follows the one before. */
const rowsIn = (xml: Uint8Array | undefined, shared: Shared) => {
  const read = cellReader(shared)
  const found = { rows: [] as SheetRow[], hiddenRows: 0, merges: [] as Merge[] }
  let [number, column] = [0, -1]
  let cells: Cell[] = []
  let inside: Inside = {}

  walk(xml, ({ tag, parent, attributes, text }) => {
    if (tag === 'mergeCell') found.merges.push(mergeAt(attributes.ref))
    if (tag === 'v' && parent === 'c') inside.value = text
    if (tag === 'f' && parent === 'c') inside.hasFormula = true
    if (tag === 't' && parent !== 'rPh')
      inside.inline = (inside.inline ?? '') + text
    if (tag === 'c') {
      const cell = read(attributes, inside)
      inside = {}
      column = attributes.r ? columnAt(attributes.r) : column + 1
      if (isBlank(cell.text)) return
      if (column >= MAX_COLUMNS) throw tooManyColumns()
      if (column < 0) throw unreadableWorkbook()
      cells[column] = cell
    }
    if (tag !== 'row') return

    number = Number(attributes.r) || number + 1
    if (cells.length > 0) {
      if (isTrue(attributes.hidden)) found.hiddenRows++
      const texts = Array.from(cells, (cell) => cell?.text ?? '')
      found.rows.push({ number, cells: texts, typed: cells })
    }
    if (found.rows.length > TOP_ROWS + MAX_IMPORT_ROWS)
      throw new FileError(tooManyRows())
    ;[cells, column] = [[], -1]
  })
  return found
}

const tableIn = (bytes: Uint8Array, wanted?: string): CellGrid => {
  const parts = unpack(bytes)
  const sheets = sheetsIn(parts)
  const names = sheets.map(({ name }) => name)
  if (wanted !== undefined && !names.includes(wanted))
    throw new FileError(
      phrase('The workbook has these sheets: {names}', {
        names: names.join(', '),
      })
    )
  const shared = sharedIn(parts)
  // By default the first that has anything in it.
  let chosen: (ReturnType<typeof rowsIn> & { name: string }) | undefined
  for (const { name, file } of sheets) {
    if (wanted === undefined ? !chosen?.rows.length : name === wanted)
      chosen = { ...rowsIn(parts[file], shared), name }
  }
  if (!chosen) throw unreadableWorkbook()
  const { name, rows, hiddenRows, merges } = chosen

  return {
    name,
    rows,
    merges,
    sheets: names,
    notes: [
      names.length > 1 &&
        phrase('Of the workbook’s sheets, only “{name}” is read', { name }),
      hiddenRows > 0 &&
        phrase('Hidden rows are read too: {count}', { count: hiddenRows }),
    ].filter((note) => note !== false),
  }
}

/** The rows of one sheet of an .xlsx file, as the spreadsheet shows them. */
export const workbookTable = async (
  bytes: Uint8Array,
  name?: string
): Promise<CellGrid> => {
  try {
    return tableIn(bytes, name)
  } catch (error) {
    throw error instanceof FileError ? error : unreadableWorkbook()
  }
}
