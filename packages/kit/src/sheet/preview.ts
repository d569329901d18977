// What the import page and the server say to each other, beside the rows.

/** The field, and the export's column, that says how a row was when it was read. */
export const VERSION = 'rowVersion'

/** The field in which a row has, by path, the cells that a spreadsheet may have rewritten. */
export const AS_SHOWN = 'cellsAsShown'

/** By relation: what its column holds. With `either`, the server finds out or asks. */
export type NamedColumns = Record<string, 'name' | 'key' | 'either'>

export interface PreviewChange {
  field: string
  /** Values as the graph has them, or for a relation its rows' names. A new row has no `from`. */
  from?: unknown
  to: unknown
  isNamed?: boolean
}

export interface Preview {
  created: number
  updated: number
  unchanged: number
  /** Rows that someone has changed since the export, and that the file does not. */
  newer: number
  /** Rows of an export that are no longer there, and that the file does not change. */
  gone?: number
  /** Stands for the rows that would be updated, as they are now. */
  basis: string
  /** The relations whose columns could hold names or keys, and with a `topic` the columns that have lost digits, or may mean no value. */
  questions: { field: string; cell: string; topic?: 'exponents' | 'nulls' }[]
  /** For each column, the first cell that is taken for a rendering of its stored value, and so for no edit. */
  renderings?: { field: string; cell: string; stored: string }[]
  /** The first of the new rows, and of the changed ones. */
  rows: { index: number; isNew: boolean; changes: PreviewChange[] }[]
}
