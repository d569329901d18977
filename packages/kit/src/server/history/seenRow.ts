// A row that an entry is about, stored or deleted, as the user may see it today.

import memoize from 'lodash/memoize.js'
import omit from 'lodash/omit.js'

import type { Model } from '../../datamodel'
import { limitedColumns } from '../access/columns'
import { conditionFor } from '../access/compile'
import { allOf, textOf, type Condition } from '../access/conditions'
import { exists, tableOf } from '../access/scope'
import type { Context } from '../models/context'
import type { Row } from '../prisma/table'

import { deletedRowMeets, deletedRowOf } from './deletedRows'
import { findEntries, keyAt, type StoredEntry } from './entries'
import { teamsOfRows } from './teams'

export interface SeenRow {
  model: Model
  rowKey: string
  /** Without the columns that are `hidden`. */
  row: Row
  hidden: string[]
  isDeleted: boolean
  /** Set if it is deleted. */
  lastEntry?: StoredEntry
  team(): Promise<string | null>
  meets(condition: Condition): Promise<boolean>
}

/** A row that is stamped as deleted is judged as if it were not. */
export const withDeleted = (context: Context): Context => ({
  ...context,
  seesDeleted: true,
})

const findRow = async (context: Context, model: Model, rowKey: string) => {
  const key = keyAt(context, model, rowKey)
  if (!key) return undefined
  const row = await tableOf(context, model).findFirst({ where: key })
  const isDeleted = !context.policy.isPresent(model, row)
  const [lastEntry] = isDeleted
    ? await findEntries(context, { model: model.name, rowKey }, 1)
    : []
  if (row)
    return {
      ...{ row, isDeleted, lastEntry },
      team: async () => (await teamsOfRows(context, model, [row]))[0],
      meets: (condition: Condition) =>
        exists(context, model, allOf(key, condition)),
    }
  if (lastEntry?.action !== 'delete') return undefined
  const deleted = deletedRowOf(model, lastEntry)
  return {
    ...{ row: deleted.row, isDeleted, lastEntry },
    team: async () => lastEntry.team,
    meets: (condition: Condition) =>
      deletedRowMeets(context, deleted, condition),
  }
}

/** Undefined for a row that the user may not read, as for one that has never been. */
export const seenRow = async (
  context: Context,
  model: Model,
  rowKey: string
): Promise<SeenRow | undefined> => {
  const found = await findRow(context, model, rowKey)
  const readable = conditionFor(withDeleted(context), model, 'read')
  if (!found) return undefined
  // Each of its entries asks the same, and rules are often alike.
  const meets = memoize(found.meets, textOf)
  if (!(await meets(readable))) return undefined
  const hidden: string[] = []
  for (const [name, condition] of limitedColumns(context, model, 'read'))
    if (!(await meets(condition))) hidden.push(name)
  const row = omit(found.row, hidden)
  return { ...found, model, rowKey, hidden, row, meets }
}
