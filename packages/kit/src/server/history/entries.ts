// The rows of HistoryEntry: one for each row that a transaction has changed.

import Decimal from 'decimal.js'
import chunk from 'lodash/chunk.js'
import mapValues from 'lodash/mapValues.js'

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import type { Door, Entry } from '../../protocol/history'
import { modelNamed } from '../access/policy'
import { tableOf, type Scope } from '../access/scope'
import { BATCH, insertInOrder, inTurns } from '../prisma/bulk'
import { readKey, rowKeyOf } from '../prisma/keys'
import { givenRows, takesOwnWrites, type RawClient } from '../prisma/rawRows'
import { tableNamed, type Delegate, type Row } from '../prisma/table'

const KEPT_DAYS = 365

/** An entry's `values`, which are stored as JSON. */
export interface Values {
  /** By column: all for a create or a delete, and otherwise those that differ. By many-to-many: the keys that went or came. */
  before?: Row
  after?: Row
  /** The secrets and files that it has changed, by name alone. */
  withheld?: string[]
  /** The columns that not every reader saw then. One that is renamed or removed has no rule left to ask. */
  closed?: string[]
  /** The row has come from another team. */
  isMove?: boolean
  /** The receipt of its import. */
  receipt?: string
}

export interface StoredEntry {
  id: number
  changeId: string
  model: string
  rowKey: string
  /** Rows as `addressIn` gives them. */
  parent: string | null
  team: string | null
  action: Entry['action']
  door: Door
  transition: string | null
  /** Null for the system, and empty for a visitor. */
  userKey: string | null
  /** It has only followed from another row's change, as a total or a cascade does. */
  isIndirect: boolean
  /** Its transaction has done something that cannot be undone. */
  isFinal: boolean
  isUndone: boolean
  values: Values
  createdAt: Date
}

export const historyIn = ({ client }: Pick<Scope, 'client'>): Delegate => {
  const table = tableNamed(client, 'historyEntry')
  if (table) return table
  throw new TypeError(
    'A history needs the model HistoryEntry. Scaffold the model with --update, and migrate.'
  )
}

/** In their order. Prisma takes longer over an entry than over its row, so SQL of our own goes first. */
export const storeEntries = async (
  scope: Scope,
  rows: Row[]
): Promise<void> => {
  const { client, policy } = scope
  const model = modelNamed(policy.datamodel, 'historyEntry')
  if (!model || !takesOwnWrites(client))
    return void (await insertInOrder(historyIn(scope), {
      data: rows,
      isRead: false,
    }))
  const names = Object.keys(rows[0])
  for await (const some of inTurns(chunk(rows, BATCH), 1)) {
    const { table, given, json, column, value } = givenRows(
      client,
      { datamodel: policy.datamodel, model },
      { names, rows: some }
    )
    await (client as RawClient).$executeRawUnsafe(
      `INSERT INTO ${table} (${names.map(column)}) SELECT ${names.map(value)} FROM ${given}`,
      json
    )
  }
}

/** The newest first. */
export const findEntries = async (
  scope: Scope,
  where: Row,
  take?: number
): Promise<StoredEntry[]> =>
  (
    await historyIn(scope).findMany({ where, take, orderBy: { id: 'desc' } })
  ).map(
    (row) => ({ ...row, values: JSON.parse(String(row.values)) }) as StoredEntry
  )

export const addressIn = ({ name }: Model, rowKey: string): string =>
  `${name} ${rowKey}`

export const userKeyOf = ({
  policy: { login },
  user,
}: Pick<Scope, 'policy' | 'user'>): string => {
  if (!user) return ''
  const isRow = login && keyColumnsOf(login).every((name) => name in user)
  return isRow ? rowKeyOf(login, user) : String(user.id ?? user.sub)
}

/** Undefined if the model's key has changed since, so that no row could have it. */
export const keyAt = (
  scope: Scope,
  model: Model,
  rowKey: string
): Row | undefined =>
  readKey(tableOf(scope, model), keyColumnsOf(model), rowKey)

const revived = (column: Column | undefined, value: unknown): unknown => {
  if (column?.isList && Array.isArray(value))
    return value.map((each) => revived({ ...column, isList: false }, each))
  if (typeof value !== 'string') return value
  if (column?.type === 'DateTime') return new Date(value)
  if (column?.type === 'BigInt') return BigInt(value)
  // Its JSON may have an exponent.
  return column?.type === 'Decimal' ? new Decimal(value).toFixed() : value
}

/** An entry's `before` or `after`, as Prisma takes such values. */
export const asRow = (model: Model, values: Row = {}): Row =>
  mapValues(values, (value, name) => revived(columnOf(model, name), value))

export const keptSince = (): Date =>
  new Date(Date.now() - KEPT_DAYS * 86_400_000)

/** Keys rise with time, so the old entries are found without an index on it. */
export const pruneHistory = async (table: Delegate): Promise<void> => {
  const since = keptSince()
  const firstKept = await table.findFirst({
    where: { createdAt: { gte: since } },
    orderBy: { id: 'asc' },
    select: { id: true },
  })
  await table.deleteMany({
    where: firstKept
      ? { id: { lt: firstKept.id } }
      : { createdAt: { lt: since } },
  })
}
