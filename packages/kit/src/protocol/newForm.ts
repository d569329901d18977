/** What the page for a new row is told. A type, so that it counts as JSON. */
export type NewForm = {
  /** The fields that the caller could set in no new row. */
  lockedColumns: string[]
  /** By field that the caller can set only under some parents: the parent's field, and their keys. */
  openUnder: Record<string, { field: string; keys: string[] }>
  /** A model that the row needs, and of which the caller has none, by its property on `db`. */
  createFirst: string | null
}
