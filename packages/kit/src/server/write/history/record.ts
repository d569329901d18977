// The last step before a commit: an entry for each row that differs from what it was.

import { randomUUID } from 'node:crypto'

import type { Model } from '../../../datamodel'
import { CHANGE_IDS } from '../../../protocol/history'
import { propertiesOf } from '../../../rules/unknown'
import { differenceBetween, toWire } from '../../../rules/values'
import { callerNow } from '../../access/runAs'
import { context as request } from '../../framework'
import { columnsInHistory } from '../../history/columns'
import {
  addressIn,
  historyIn,
  pruneHistory,
  storeEntries,
  userKeyOf,
  type StoredEntry,
  type Values,
} from '../../history/entries'
import { isAboutPeople } from '../../history/restorable'
import { teamsOfRows } from '../../history/teams'
import type { Context } from '../../models/context'
import { ownerOf } from '../../models/history'
import { inTurns } from '../../prisma/bulk'
import { keyBehind, rowKeyOf, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { hourly } from '../../receipts/upkeep'
import { readAgain } from '../store/rows'

import type { Journal, Noted } from './journal'

type NewEntry = Omit<StoredEntry, 'id' | 'changeId' | 'createdAt' | 'isUndone'>

const pruneHourly = hourly(pruneHistory)

/** Undefined if nothing differs but the time of the last update. */
const valuesOf = (
  context: Context,
  model: Model,
  { before, after, links, files }: Noted & NonNullable<Noted['rows']>
): Values | undefined => {
  const { all, closed, isWithheld } = columnsInHistory(context, model)
  const sides: Row[] = [{}, {}]
  const withheld = new Set(files)
  let differs = files.length > 0
  for (const column of all) {
    const pair = [before, after].map((row) => toWire(row?.[column.name]))
    if (!differenceBetween(pair[0], pair[1])) continue
    differs ||= !column.isUpdatedAt
    if (pair.some((each) => each !== undefined && isWithheld(column, each)))
      withheld.add(column.name)
    else for (const side of [0, 1]) sides[side][column.name] = pair[side]
  }
  for (const [{ name }, keys] of links)
    for (const [key, isAdded] of keys) {
      differs = true
      ;((sides[Number(isAdded)][name] ??= []) as unknown[]).push(key)
    }
  if (!differs || !(before ?? after)) return undefined
  return {
    before: before && sides[0],
    after: after && sides[1],
    ...(withheld.size > 0 && { withheld: [...withheld] }),
    ...(closed.length > 0 && { closed }),
  }
}

/** Whether an undo could not put this back. For a delete, that is known before it is made. */
const isFinal = (
  context: Context,
  model: Model,
  { action, transition, values }: NewEntry
): boolean =>
  action === 'create'
    ? isAboutPeople(context, model) && !context.policy.membershipOf(model)
    : action === 'update' && Boolean(values.withheld ?? transition)

/** A row that gets another key takes its history along. */
const followKey = async (context: Context, model: Model, rows: Row[]) => {
  const [from, to] = rows.map((row) => rowKeyOf(model, row))
  await historyIn(context).updateMany({
    where: { model: model.name, rowKey: from },
    data: { rowKey: to, isFinal: true },
  })
  await historyIn(context).updateMany({
    where: { parent: addressIn(model, from) },
    data: { parent: addressIn(model, to), isFinal: true },
  })
}

const entriesFor = async (
  context: Context,
  model: Model,
  all: Noted[]
): Promise<NewEntry[]> => {
  const { policy } = context
  const linked = all.filter(({ rows }) => !rows)
  const keys = linked.map(({ key }) => key)
  for (const [at, row] of (
    await readAgain(context, model, { rows: keys })
  ).entries())
    linked[at].rows = { before: row, after: row }

  const last = all.map(({ rows }) => rows?.after ?? rows?.before ?? {})
  const teams = await teamsOfRows(context, model, last)
  const [toTeam] = policy.teamPathOf(model)?.path ?? []
  const owner = ownerOf(context, model)
  const live = (row?: Row) => (policy.isPresent(model, row) ? row : undefined)
  const caller = callerNow()

  const entries: NewEntry[] = []
  for await (const [index, noted] of inTurns([...all.entries()])) {
    const [before, after] = [live(noted.rows?.before), live(noted.rows?.after)]
    const values = valuesOf(context, model, { ...noted, before, after })
    if (!values) continue
    const team = after ? teams[index] : (noted.team ?? teams[index])
    const isRepointed = toTeam?.relationFromFields?.some(
      (name) => after && name in (values.before ?? {})
    )
    if (before && isRepointed)
      values.isMove = (await teamsOfRows(context, model, [before]))[0] !== team

    const rowKey = rowKeyOf(model, last[index])
    const isRenamed = rowKey !== textOfKey(noted.key)
    if (isRenamed) await followKey(context, model, [noted.key, last[index]])
    const parent = owner && keyBehind(owner, last[index])
    const user = caller.user ?? noted.user
    const entry: NewEntry = {
      ...{ model: model.name, rowKey, team, values },
      parent: parent
        ? addressIn(policy.target(owner), textOfKey(parent))
        : null,
      action: !before ? 'create' : after ? 'update' : 'delete',
      door: noted.door,
      transition: noted.transition ?? null,
      userKey: !user && caller.isSystem ? null : userKeyOf({ policy, user }),
      isIndirect: noted.isIndirect,
      isFinal: false,
    }
    entry.isFinal = isRenamed || isFinal(context, model, entry)
    entries.push(entry)
  }
  return entries
}

export const record = async (
  context: Context,
  { noted, deletedTeams, receipt, ...journal }: Journal
): Promise<void> => {
  const all: NewEntry[][] = []
  for (const [model, rows] of noted)
    all.push(await entriesFor(context, model, [...rows.values()]))
  const entries = all.flat().filter(({ team }) => !deletedTeams.has(team ?? ''))
  if (entries.length === 0) return

  entries[0].values.receipt = receipt
  const shared = {
    changeId: randomUUID(),
    createdAt: new Date(),
    isFinal: Boolean(journal.isFinal) || entries.some((each) => each.isFinal),
  }
  const data = entries.map((entry) => ({
    ...entry,
    ...shared,
    values: JSON.stringify(entry.values),
  }))
  await storeEntries(context, data)

  context.transaction?.afterCommit.push(() => {
    const told = propertiesOf(request)[CHANGE_IDS]
    if (Array.isArray(told) && !shared.isFinal) told.push(shared.changeId)
    return pruneHourly(historyIn({ client: context.db }))
  })
}
