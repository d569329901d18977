// What a transaction has changed so far, for the steps that run once for all of it.

import type { Model } from '../../../datamodel'
import { remembered } from '../../../rules/remembered'
import type { Context } from '../../models/context'
import { rowKeyOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Transaction } from '../../prisma/transactions'
import type { Change } from '../change'

/** Where a failure goes: what a person changed, and its field. */
export interface Blame {
  change: Change
  field: string
}

/** One row, however often it has been written. */
export interface Touched {
  /** Undefined before a create, and after a delete. */
  before?: Row
  after?: Row
  transition?: string
  /** Its own last change, and those of other rows that have changed its computed columns. */
  own?: Change
  others: Blame[]
  isChecked?: boolean
}

/** The rows with these values, whose computed columns may be out of date. */
export interface Stale {
  model: Model
  key: Row
  blame: Blame[]
}

interface Ledger {
  /** How many writes are under way, one inside the other. */
  depth: number
  /** Its steps before the commit have been arranged. */
  isDue?: boolean
  stale: Stale[]
  touched: Map<Model, Map<string, Touched>>
}

const ledgers = remembered(
  (_transaction: Transaction): Ledger => ({
    depth: 0,
    stale: [],
    touched: new Map(),
  })
)

export const ledgerOf = ({ transaction }: Context): Ledger =>
  ledgers(transaction as Transaction)

export const entryFor = (
  context: Context,
  model: Model,
  { stored, row = stored }: Pick<Change, 'stored' | 'row'>
): Touched => {
  const { touched } = ledgerOf(context)
  const entries = touched.get(model) ?? new Map<string, Touched>()
  const address = rowKeyOf(model, row as Row)
  const entry = entries.get(address) ?? { before: stored, others: [] }
  touched.set(model, entries.set(address, entry))
  return entry
}

/** Whether this transaction has created a row. */
export const isNewIn = (context: Context, model: Model, row: Row): boolean => {
  const entry = ledgerOf(context).touched.get(model)?.get(rowKeyOf(model, row))
  return Boolean(entry && !entry.before)
}
