import type { Door } from '../../protocol/history'
import type { Scope } from '../access/scope'
import type { forPrisma } from '../forPrisma'
import type { Transaction } from '../prisma/transactions'

import type { Definitions } from './definitions'

/** What `forPrisma` has bound to the app's client. */
export type Helpers = ReturnType<typeof forPrisma<unknown>>

/** All that one request's work on records needs. */
export interface Context extends Scope {
  /** The app's client. `client` is that too, or its open transaction's. */
  db: object
  transaction?: Transaction
  /** For the history. By default, a mutation. */
  door?: Door
  definitions: Definitions
  helpers: Helpers
  /** A file's address has a mark of its bytes, so that an edit notices another of the same name and size. */
  marksFiles?: boolean
}

export const within = (context: Context, transaction?: Transaction): Context =>
  transaction
    ? { ...context, transaction, client: transaction.client }
    : context

/** For what the kit writes by itself, such as a team's first membership. Hooks still see the user. */
export const asSystem = (context: Context): Context => ({
  ...context,
  user: undefined,
  isSystem: true,
  seesDeleted: true,
})
