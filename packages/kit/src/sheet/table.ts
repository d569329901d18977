import { isBlank } from '../rules'
import { phrase } from '../rules/language'

import { FileError } from './limits'

/** What a workbook knows of a cell beside its text. */
export interface TypedCell {
  /** With all its digits, and its currency or per cent sign. */
  number?: string
  /** The same, with only the decimal places that are shown. */
  rounded?: string
  date?: string
  isBoolean?: boolean
}

export interface SheetRow {
  /** As a spreadsheet counts it. */
  number: number
  /** Without the empty ones at its end. */
  cells: string[]
  /** With them, in a CSV file. */
  width?: number
  /** In a workbook, by column. */
  typed?: (TypedCell | undefined)[]
}

/** Cells that a workbook shows as one: by their rows' numbers, and their columns from 0. */
export type Merge = Record<'top' | 'bottom' | 'left' | 'right', number>

/** A file's rows, before any is taken for the header. */
export interface CellGrid {
  rows: SheetRow[]
  /** What was assumed or passed over. */
  notes: string[]
  delimiter?: string
  /** In a workbook: this sheet's name, and every sheet's. */
  name?: string
  sheets?: string[]
  merges?: Merge[]
}

/** How far down the header may be. */
export const TOP_ROWS = 20

export const MAX_COLUMNS = 1000

export const tooManyColumns = (): FileError =>
  new FileError(
    phrase('There are more than {count} columns', { count: MAX_COLUMNS })
  )

export const withoutEmptyEnd = (cells: string[]): string[] =>
  cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1)
