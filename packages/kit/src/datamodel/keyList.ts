// Many keys as one value of a `contains`, for the SQLite adapter to read back.
// Prisma takes longer to write a thousand values into an IN than SQLite takes to find their rows.

import { randomUUID } from 'node:crypto'

import { shared } from '../rules/shared'

/** Nobody can type it, and so name a column of their choice. */
const MARK = shared('keyList', randomUUID)

export interface KeyList {
  /** The key's name in the database. */
  column: string
  keys: unknown[]
}

/** A filter for any text column of the keys' table. */
export const containingKeys = (list: KeyList): { contains: string } => ({
  contains: MARK + JSON.stringify(list),
})

/** From the pattern that Prisma gives to LIKE. */
export const keyListIn = (pattern: string): KeyList | undefined =>
  pattern.startsWith(`%${MARK}`)
    ? JSON.parse(pattern.slice(MARK.length + 1, -1))
    : undefined
