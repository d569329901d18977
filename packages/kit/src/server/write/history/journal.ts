// What a transaction has done so far to the rows that keep a history.

import type { Column, Model } from '../../../datamodel'
import type { Door } from '../../../protocol/history'
import type { Context } from '../../models/context'
import type { Row } from '../../prisma/table'

/** One row, however often it has been written. */
export interface Noted {
  key: Row
  door: Door
  /** Whom its first write was made as. */
  user?: Context['user']
  /** Missing if only its links have changed, from their other end. */
  rows?: { before?: Row; after?: Row }
  /** By many-to-many and key: whether that link has come or gone. */
  links: Map<Column, Map<unknown, boolean>>
  /** The files that have been replaced or removed, which `rows` do not show. */
  files: string[]
  transition?: string
  isIndirect: boolean
  /** Of a deleted row, since its way there has gone with it. */
  team?: string | null
}

export interface Journal {
  /** By model and key. */
  noted: Map<Model, Map<string, Noted>>
  deletedTeams: Set<string>
  /** Something has been done that no undo could reverse. */
  isFinal?: boolean
  /** For an import. */
  receipt?: string
}
