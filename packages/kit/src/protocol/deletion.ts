/** What a delete would do beyond its own rows, as the server tells the pages. */
export interface Deletion {
  /** Rows that go with them. */
  deleted: Tally[]
  /** Rows that stay, and no longer refer to them. */
  unlinked: Tally[]
  /** Rows that are in the way. */
  blocking: Tally[]
  isBlocked: boolean
  /** Whether it can be undone, for a model with a history. */
  warning?: string
}

/** Only rows that the caller may read are counted. */
export interface Tally {
  /** Such as "Tickets". */
  label: string
  count: number
  /** There are more than were counted. */
  isMore?: boolean
  /** There are also some that the caller may not read. */
  hasHidden?: boolean
}

/** How many rows can be asked about, and so selected, at once. */
export const MOST_SELECTED = 1000
