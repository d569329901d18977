// Rows that can be read, but may not be what the person takes them for.

import { isBlank } from '../rules'
import { readingsByMark } from '../rules/numberText'

import { simplified } from './columns'
import { figuresIn } from './numbers'
import type { Sheet } from './parse'
import { VERSION } from './preview'
import type { SheetRow } from './table'

const TOTAL =
  /^(grand|sub)?(totals?|totale?s?|sum|summe|gesamt(summe|betrag)?|insgesamt|suma(total)?|totalgeneral)$/

/** The last row, if it is called a total, or has hardly a word and adds a column up. */
export const totalIn = ({ rows, header }: Sheet): SheetRow | undefined => {
  const [last, above] = [rows[rows.length - 1], rows.slice(0, -1)]
  const isExported = !isBlank(last?.cells[header.indexOf(VERSION)])
  if (above.length === 0 || isExported) return undefined
  if (last.cells.some((cell) => TOTAL.test(simplified(cell)))) return last

  if (last.cells.filter((cell) => /\p{L}/u.test(cell)).length > 1)
    return undefined

  const isSum = (index: number, mark: 'point' | 'comma'): boolean => {
    const valueIn = ({ cells }: SheetRow): number =>
      Number(readingsByMark(figuresIn(cells[index] ?? '').figures)[mark] ?? 0)
    const parts = valueIn(last) ? above.map(valueIn).filter(Boolean) : []
    return (
      parts.length > 1 &&
      Math.abs(parts.reduce((a, b) => a + b) - valueIn(last)) < 1e-6
    )
  }
  const isSparse = above[0].cells.some(
    (_cell, index) =>
      isBlank(last.cells[index]) &&
      above.every(({ cells }) => !isBlank(cells[index]))
  )
  return isSparse &&
    last.cells.some(
      (_cell, index) => isSum(index, 'point') || isSum(index, 'comma')
    )
    ? last
    : undefined
}

/** A cell of several lines, each of which would be a whole row without its quotes. */
export const swallowedIn = ({
  rows,
  header,
  delimiter,
}: Sheet): string | undefined => {
  if (!delimiter || header.length < 2) return undefined
  for (const { cells, width = 0 } of rows) {
    const cell = cells.find((each) => each.includes('\n'))
    const lines =
      cell &&
      (cells.join(delimiter) + delimiter.repeat(width - cells.length)).split(
        '\n'
      )
    if (
      lines &&
      lines.every(
        (line) => !line || line.split(delimiter).length >= header.length
      )
    )
      return cell
  }
}

/** Gives a test for a row that is too long. An empty cell too many counts, unless every row has one and none may hide a split number. */
export const tooLongIn = ({
  rows,
  header,
  headerWidth,
  delimiter,
}: Sheet): ((row: SheetRow) => boolean) => {
  const isHabit = rows.every(({ width }) => width === rows[0].width)
  const hasSplitNumber = ({ cells }: SheetRow): boolean =>
    delimiter === ',' &&
    cells.some(
      (cell, index) =>
        /^\d/.test(cells[index + 1] ?? '') &&
        Object.values(
          readingsByMark(figuresIn(`${cell},${cells[index + 1]}`).figures)
        ).some(Boolean)
    )
  return (row) =>
    row.cells.length > header.length ||
    ((row.width ?? 0) > headerWidth && (!isHabit || hasSplitNumber(row)))
}
