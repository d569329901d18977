export type Door = 'mutation' | 'import' | 'guardedDb' | 'invitation' | 'undo'

export const HISTORY_PAGE_SIZE = 20

/** In a reply's `extensions`: the changes that its request has committed, and that can be undone. */
export const CHANGE_IDS = 'changeIds'

/** What one transaction did to one row, as its reader may see it. */
export interface Entry {
  /** Give the last one as `before`, for the next page. */
  id: number
  changeId: string
  at: string
  action: 'create' | 'update' | 'delete'
  door: Door
  transition?: string
  /** A user's name, or the words for the system or a visitor. */
  by: string
  /** The row's key and name. */
  key: string
  name: string
  /** Set for an inline row or a join row, in its parent's history: what such a row is called. */
  part?: string
  values: Changed[]
  mayUndo: boolean
  isUndone: boolean
}

/** One column, or one list of links. For that, `before` has the keys that went and `after` those that came. */
export interface Changed {
  column: string
  label: string
  before?: unknown
  after?: unknown
  /** The same in words. A secret or a file's bytes have neither. */
  from?: string
  to?: string
  isList?: boolean
}
