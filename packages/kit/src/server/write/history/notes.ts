// The steps of a write that note what it does, for ./record.ts to store before the commit.

import { type Column, type Model } from '../../../datamodel'
import { remembered } from '../../../rules/remembered'
import { toWire } from '../../../rules/values'
import type { Consequences, RowsToDelete } from '../../access/cascade'
import { callerNow } from '../../access/runAs'
import { keysMatching, keysWhere } from '../../access/scope'
import { columnsInHistory } from '../../history/columns'
import { addressIn, historyIn } from '../../history/entries'
import { manyToManyOf, storedPairs } from '../../history/links'
import { lossBy } from '../../history/restorable'
import { teamsOfRows } from '../../history/teams'
import type { Context } from '../../models/context'
import { keepsHistory } from '../../models/history'
import type { Pair } from '../../prisma/bulk'
import { keyIn, rowKeyOf, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Transaction } from '../../prisma/transactions'
import type { Change, Write } from '../change'

import type { Journal, Noted } from './journal'
import { record } from './record'

const journals = remembered(
  (_transaction: Transaction): Journal => ({
    noted: new Map(),
    deletedTeams: new Set(),
  })
)

/** A write outside a transaction is of a model that keeps no history. */
export const journalOf = ({ transaction }: Context): Partial<Journal> =>
  transaction ? journals(transaction) : {}

/** For a write that no history has seen: an undo would leave it standing. */
export const markFinal = (context: Context): void => {
  journalOf(context).isFinal = true
}

const notedIn = (context: Context, model: Model): Map<string, Noted> => {
  const transaction = context.transaction as Transaction
  const journal = journals(transaction)
  if (journal.noted.size === 0)
    transaction.beforeCommit.push(() => record(context, journal))
  const own = journal.noted.get(model) ?? new Map<string, Noted>()
  journal.noted.set(model, own)
  return own
}

const noteFor = (context: Context, model: Model, row: Row): Noted => {
  const all = notedIn(context, model)
  const key = keyIn(model, row)
  const noted = all.get(textOfKey(key)) ?? {
    key,
    door: context.door ?? 'mutation',
    user: callerNow().user,
    links: new Map(),
    files: [],
    isIndirect: true,
  }
  all.set(textOfKey(key), noted)
  return noted
}

/** Rows that have just been written. */
export const noteRows = (
  context: Context,
  model: Model,
  changes: Change[],
  { transition, isIndirect }: Pick<Write, 'transition' | 'isIndirect'>
): void => {
  if (changes.length === 0) return
  if (!keepsHistory(context, model)) return markFinal(context)
  for (const { stored, row } of changes) {
    const noted = noteFor(context, model, (stored ?? row) as Row)
    noted.rows = {
      before: stored && { ...stored },
      ...noted.rows,
      after: row && { ...row },
    }
    noted.transition = transition ?? noted.transition
    noted.isIndirect &&= Boolean(isIndirect)
    if (!row || rowKeyOf(model, row) === textOfKey(noted.key)) continue
    const all = notedIn(context, model)
    all.delete(rowKeyOf(model, stored as Row))
    all.set(rowKeyOf(model, row), noted)
  }
}

/** Links of a many-to-many that have come or gone, on both of their rows. */
export const noteLinks = (
  context: Context,
  relation: Column,
  { pairs, isAdded }: { pairs: Pair[]; isAdded: boolean }
): void => {
  const { target, back } = context.policy
  for (const [end, column] of [relation, back(relation)].entries()) {
    const model = target(back(column))
    for (const pair of keepsHistory(context, model) ? pairs : []) {
      const { links } = noteFor(context, model, pair[end])
      const own = links.get(column) ?? new Map<unknown, boolean>()
      const key = toWire(Object.values(pair[1 - end])[0])
      if (own.get(key) === !isAdded) own.delete(key)
      else own.set(key, isAdded)
      links.set(column, own)
    }
  }
}

/** Before an update. To remove a file that is not there changes nothing. */
export const noteFiles = async (
  context: Context,
  model: Model,
  updates: { stored: Row; data: Row }[]
): Promise<void> => {
  if (!keepsHistory(context, model)) return
  for (const name of columnsInHistory(context, model).files) {
    const given = updates.filter(({ data }) => name in data)
    const hadOne = await keysMatching(context, model, {
      keys: given.flatMap<Row>(({ stored, data }) =>
        data[name] === null ? keyIn(model, stored) : []
      ),
      condition: { [name]: { not: null } },
    })
    for (const { stored, data } of given)
      if (data[name] !== null || hadOne.has(rowKeyOf(model, stored)))
        noteFor(context, model, stored).files.push(name)
  }
}

/** Before rows are deleted: their teams and their links, which cannot be found afterwards. */
export const noteSurroundings = async (
  context: Context,
  model: Model,
  { changes, keepsLinks }: { changes: Change[]; keepsLinks?: boolean }
): Promise<void> => {
  if (!keepsHistory(context, model)) return
  const rows = changes.map(({ stored }) => stored as Row)
  const teams = await teamsOfRows(context, model, rows)
  for (const [index, row] of rows.entries())
    noteFor(context, model, row).team = teams[index]

  const keys = rows.map((row) => keyIn(model, row))
  for (const relation of keepsLinks ? [] : manyToManyOf(context, model)) {
    const pairs = await storedPairs(context, relation, keys)
    noteLinks(context, relation, { pairs, isAdded: false })
  }
}

/** Before a delete: whether it is final, and the end of the history of each team that it takes. */
export const noteConsequences = async (
  context: Context,
  start: RowsToDelete,
  consequences?: Consequences
): Promise<void> => {
  const { policy } = context
  if (await lossBy(context, start, consequences)) markFinal(context)
  if (!policy.datamodel.models.some(({ name }) => name === 'HistoryEntry'))
    return
  const doomed = consequences ? [start, ...consequences.taken] : []
  for (const { model, condition } of doomed) {
    if (!policy.teamAt(model)) continue
    for (const key of await keysWhere(context, model, { condition })) {
      const team = addressIn(model, textOfKey(key))
      journalOf(context).deletedTeams?.add(team)
      await historyIn(context).deleteMany({ where: { team } })
    }
  }
}
