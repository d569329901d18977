// A row's history, and a model's deleted rows, under today's rules.

import isMatch from 'lodash/isMatch.js'
import memoize from 'lodash/memoize.js'
import * as z from 'zod'

import type { Model } from '../../../datamodel'
import { HISTORY_PAGE_SIZE, type Entry } from '../../../protocol/history'
import { integer, optional, text } from '../../../rules'
import { teamsOf } from '../../access/compile'
import { keysWhere } from '../../access/scope'
import {
  addressIn,
  findEntries,
  userKeyOf,
  type StoredEntry,
} from '../../history/entries'
import { seenRow, type SeenRow } from '../../history/seenRow'
import type { Context } from '../../models/context'
import { keepsHistory } from '../../models/history'
import { keyFor, type Id, type Service } from '../../models/service'
import { textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { validateWithZod } from '../../validation/validate'
import { zoneRule } from '../summary'

import { describer } from './describe'

/** Bounds the search among entries that are not the user's to see. */
const MOST_PAGES_READ = 25

const MOST_TEAMS = 400

const argsSchema = z.object({
  before: optional(integer('Before')),
  zone: zoneRule,
  within: optional(text('Team', { max: 1000 })),
})

const requireHistory = ({ context, spec: { model } }: Service): void => {
  if (!keepsHistory(context, model))
    throw new TypeError(
      `${model.name} keeps no history. Give its defineRecords \`history: true\`.`
    )
}

interface Search {
  where: Row
  fits(entry: StoredEntry, seen: SeenRow): boolean
  isPart?(entry: StoredEntry): boolean
  /** A row that has been looked up already. */
  known?: SeenRow
}

const pageOf = async (
  context: Context,
  args: unknown,
  { where, fits, isPart, known }: Search
): Promise<Entry[]> => {
  const { before, zone } = validateWithZod(args, argsSchema)
  const describe = describer(context, zone ?? 'UTC')
  const rowAt = memoize(
    ({ model: name, rowKey }: StoredEntry) => {
      const model = context.policy.modelCalled(name)
      if (known && known.model === model && known.rowKey === rowKey)
        return known
      return model && seenRow(context, model, rowKey)
    },
    ({ model, rowKey }) => `${model} ${rowKey}`
  )

  const page: Entry[] = []
  let last = before ?? undefined
  for (let round = 0; round < MOST_PAGES_READ; round++) {
    const entries = await findEntries(
      context,
      { AND: [where, { id: { lt: last } }] },
      HISTORY_PAGE_SIZE
    )
    for (const entry of entries) {
      const seen = await rowAt(entry)
      const shown =
        seen &&
        fits(entry, seen) &&
        (await describe(entry, seen, isPart?.(entry)))
      if (shown && page.push(shown) === HISTORY_PAGE_SIZE) return page
    }
    if (entries.length < HISTORY_PAGE_SIZE) break
    last = entries[HISTORY_PAGE_SIZE - 1].id
  }
  return page
}

/** The entry with which a row's own life starts. Before that, its key was another row's. */
const startOf = async (
  context: Context,
  { model, rowKey, isDeleted }: SeenRow
): Promise<{ id: number; changeId?: string }> => {
  const events = await findEntries(context, {
    ...{ model: model.name, rowKey },
    action: { in: ['create', 'delete'] },
  })
  const start = events.find((event, index) => {
    const [later, earlier] = [events[index - 1], events[index + 1]]
    if (event.action === 'delete') return later ? !event.isUndone : !isDeleted
    return !(event.door === 'undo' && earlier?.isUndone)
  })
  return start?.action === 'delete'
    ? { id: start.id + 1 }
    : (start ?? { id: 0 })
}

/** Newest first, with the entries of its inline rows and join rows. Those from its time in another team are that team's. */
export const historyOf = async (
  service: Service,
  args: { id: Id }
): Promise<Entry[]> => {
  requireHistory(service)
  const {
    context,
    spec: { model },
  } = service
  const key = keyFor(service, args.id)
  const seen = key && (await seenRow(context, model, textOfKey(key)))
  if (!seen) return []

  const own = { model: model.name, rowKey: seen.rowKey }
  const team = await seen.team()
  const { id, changeId } = await startOf(context, seen)
  return pageOf(context, args, {
    where: { OR: [own, { parent: addressIn(model, seen.rowKey) }] },
    fits: (entry) =>
      (entry.id >= id || entry.changeId === changeId) &&
      (entry.team === team || (!entry.team && Boolean(entry.parent))),
    isPart: (entry) => !isMatch(entry, own),
    known: seen,
  })
}

/** The rows that were deleted and are not back, newest first. Outside a team, those that the user has deleted. */
export const deletedRowsOf = async (
  service: Service,
  args: unknown
): Promise<Entry[]> => {
  requireHistory(service)
  const {
    context,
    spec: { model },
  } = service
  const { team } = context.policy.teamPathOf(model) ?? {}
  const { within } = validateWithZod(args, argsSchema)
  const teams = team
    ? await keysWhere(context, team.model, {
        condition: teamsOf(context, team, true),
        take: MOST_TEAMS,
      })
    : []
  const addresses = teams
    .map(textOfKey)
    .filter((key) => !within || key === within)
    .map((key) => addressIn(team?.model as Model, key))
  const deletes = { model: model.name, action: 'delete' }
  const where = {
    OR: [
      { ...deletes, team: { in: addresses } },
      {
        ...deletes,
        team: null,
        userKey: context.isSystem ? undefined : userKeyOf(context),
      },
    ],
    ...{ isIndirect: false, isUndone: false },
  }
  return pageOf(context, args, {
    where,
    fits: (entry, { lastEntry }) => entry.id === lastEntry?.id,
  })
}
