// The one way to lock, in one order: team, parent, row.

import sortBy from 'lodash/sortBy.js'

import {
  belongsTo,
  columnOf,
  foreignKeyColumnsOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import { isPlainObject } from '../../rules/values'
import { conditionFor } from '../access/compile'
import { toWhere, type Condition, type Where } from '../access/conditions'
import { LOGIC } from '../access/filters'
import { keysWhere, selecting, tableOf } from '../access/scope'
import type { Context } from '../models/context'
import { freezersOf, readersOf, relationsRead } from '../models/declared'
import { amongKeys, keyBehind, keyTest, textOfKey } from '../prisma/keys'
import {
  givenRows,
  isPlain,
  ownProviderOf,
  providerOf,
  type RawClient,
} from '../prisma/rawRows'
import type { Row } from '../prisma/table'

/** From the weakest: the row stays, and in its team; nobody else writes it; nobody else comes to point to it. */
const MODES = {
  keep: 'FOR KEY SHARE',
  write: 'FOR NO KEY UPDATE',
  delete: 'FOR UPDATE',
}
type Mode = keyof typeof MODES

interface Lock {
  model: Model
  keys: Row[]
  mode: Mode
}

/** On SQLite, a transaction holds the one write lock from its start. */
export const needsLocks = ({ client }: Context): boolean =>
  providerOf(client) !== 'sqlite'

/** An update that changes nothing, not even an `@updatedAt`. */
const touch = async (context: Context, model: Model, key: Row) => {
  const table = tableOf(context, model)
  const stamps = model.fields
    .filter(({ isUpdatedAt }) => isUpdatedAt)
    .map(({ name }) => name)
  const select = selecting(stamps)
  const kept =
    stamps.length > 0 ? await table.findFirst({ where: key, select }) : {}
  await table.updateMany({ where: key, data: { ...kept, ...key } })
}

const acquire = async (context: Context, { model, keys, mode }: Lock) => {
  const { client, policy } = context
  const names = Object.keys(keys[0])
  if (
    !ownProviderOf(client) ||
    !names.every((name) => isPlain(columnOf(model, name)))
  ) {
    for (const key of sortBy(keys, textOfKey)) await touch(context, model, key)
    return
  }
  const { own, given, json, column, value } = givenRows(
    client,
    { datamodel: policy.datamodel, model },
    { names, rows: keys }
  )
  const columns = names.map((name) => `own.${column(name)}`)
  await (client as RawClient).$executeRawUnsafe(
    `SELECT 1 FROM ${own} WHERE (${columns}) IN (SELECT ${names.map(value)} FROM ${given})
     ORDER BY ${columns} ${MODES[mode]}`,
    json
  )
}

/** The parts of some filters, out of their AND, OR and NOT. */
const partsOf = (filters: unknown[]): [string, unknown][] =>
  filters
    .filter(isPlainObject)
    .flatMap(Object.entries)
    .flatMap(([name, part]): [string, unknown][] =>
      [...LOGIC, 'is', 'isNot'].includes(name)
        ? partsOf([part].flat())
        : [[name, part]]
    )

/** What is on the way up from some rows. */
interface Climb {
  model: Model
  /** What a rule asks of them. */
  filters: unknown[]
  /** They are the rows that are written, and not rows above those. */
  isWritten?: boolean
}

interface Above extends Omit<Climb, 'model'> {
  relation: Column
  mode: Mode
}

/** The relations by which rows have a parent, each with its lock. */
const parentsOf = (context: Context, { model, filters, isWritten }: Climb) => {
  const { target, followed, login, teamAt, membershipOf, ruleOf } =
    context.policy
  const parts = partsOf(filters)
  const { afterSave, afterDelete } = context.definitions.of(model) ?? {}
  const isHooked = isWritten && Boolean(afterSave ?? afterDelete)
  const watched =
    isWritten && context.definitions.hasDeclared()
      ? [readersOf, freezersOf, relationsRead].flatMap((relationsOf) =>
          relationsOf(context, model)
        )
      : []
  return belongsTo(model).flatMap((relation): Above | [] => {
    const parent = target(relation)
    const asked = parts.flatMap(([name, part]) =>
      name === relation.name ? [part] : []
    )
    // Its totals may change, and then so may those above it.
    if (watched.includes(relation))
      return { relation, mode: 'write', filters: asked, isWritten }
    // An after hook may keep a total on any row that its own cannot be without.
    const isParent =
      followed(model).includes(relation) ||
      (isHooked && relation.isRequired && followed(parent).length > 0)
    if (parent === login || (!isParent && asked.length === 0)) return []

    const steady = [
      ...keyColumnsOf(parent),
      ...foreignKeyColumnsOf(parent),
      ruleOf(parent).softDelete,
    ]
    const isRead = partsOf(asked).some(
      ([name]) =>
        columnOf(parent, name)?.kind !== 'object' && !steady.includes(name)
    )
    // Children take turns, so that a hook's total is right. A team's rows do not, but its people do.
    const takesTurns =
      isWritten &&
      isParent &&
      (!teamAt(parent) || membershipOf(model) === teamAt(parent))
    const mode: Mode = isRead || takesTurns ? 'write' : 'keep'
    return { relation, mode, filters: asked }
  })
}

const climbOf = (context: Context, model: Model): Climb => ({
  model,
  isWritten: true,
  filters: (['create', 'update', 'delete'] as const).map((action) =>
    conditionFor(context, model, action)
  ),
})

/** Those of a lock's rows that the transaction does not hold as strongly yet. They count as held from now on. */
const unheld = (context: Context, { model, keys, mode }: Lock): Row[] => {
  const held = context.transaction?.locks ?? new Map<string, number>()
  const strength = Object.keys(MODES).indexOf(mode)
  const columns = Object.keys(keys[0] ?? {})
  return keys
    .filter(keyTest(tableOf(context, model), columns))
    .filter((key) => {
      const name = `${model.name} ${columns} ${textOfKey(key)}`
      return (held.get(name) ?? -1) < strength && held.set(name, strength)
    })
}

/** The locks for the parents of the rows that meet one of `filters`, and for theirs. */
const locksAbove = async (
  context: Context,
  climb: Climb,
  filters: Where[]
): Promise<Lock[]> => {
  const by = parentsOf(context, climb).flatMap(
    ({ relation }) => relation.relationFromFields ?? []
  )
  const rows: Row[][] = []
  for (const where of by.length > 0 ? filters : [])
    rows.push(
      (await tableOf(context, climb.model).groupBy({
        by: [...new Set(by)],
        where,
      })) as Row[]
    )
  return locksBehind(context, parentsOf(context, climb), rows.flat())
}

const locksFor = async (
  context: Context,
  lock: Lock,
  climb: Climb
): Promise<Lock[]> => {
  const keys = unheld(context, lock)
  if (keys.length === 0) return []
  const above = await locksAbove(context, climb, amongKeys(keys))
  return [...above, { ...lock, keys }]
}

const locksBehind = async (
  context: Context,
  relations: Above[],
  rows: Row[]
): Promise<Lock[]> => {
  const locks: Lock[] = []
  for (const { relation, mode, ...climb } of relations) {
    const model = context.policy.target(relation)
    const keys = rows.flatMap<Row>((row) => keyBehind(relation, row) ?? [])
    locks.push(
      ...(await locksFor(context, { model, keys, mode }, { model, ...climb }))
    )
  }
  return locks
}

const acquireAll = async (context: Context, locks: Lock[]): Promise<void> => {
  const { followed, target, teamAt } = context.policy
  const depthOf = (model: Model): number =>
    teamAt(model)
      ? 0
      : 1 + Math.max(0, ...followed(model).map((each) => depthOf(target(each))))
  for (const lock of sortBy(
    locks,
    ({ model }) => depthOf(model),
    ({ model }) => model.name
  ))
    await acquire(context, lock)
}

/** Locks rows, after their team and their parents. */
export const lockRows = async (
  context: Context,
  model: Model,
  { keys, mode }: Omit<Lock, 'model'>
): Promise<void> => {
  if (!needsLocks(context)) return
  const climb =
    mode === 'keep' ? { model, filters: [] } : climbOf(context, model)
  await acquireAll(
    context,
    await locksFor(context, { model, keys, mode }, climb)
  )
}

export const lockMatching = async (
  context: Context,
  model: Model,
  { condition, mode }: { condition: Condition; mode: Mode }
): Promise<void> => {
  if (!needsLocks(context)) return
  const keys = await keysWhere(context, model, { condition })
  await lockRows(context, model, { keys, mode })
}

/** For one statement on many rows, which locks those itself. */
export const lockAboveMatching = async (
  context: Context,
  model: Model,
  condition: Condition
): Promise<void> => {
  if (!needsLocks(context)) return
  const filters = [toWhere(model, condition)]
  await acquireAll(
    context,
    await locksAbove(context, climbOf(context, model), filters)
  )
}

/** For rows that another writer may have moved while this one waited for them. */
export const lockParents = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<void> => {
  const parents = parentsOf(context, climbOf(context, model))
  await acquireAll(context, await locksBehind(context, parents, rows))
}

/** Locks what these values are about to point to: a parent as one, and any other row so that it stays in its team. */
export const lockBehind = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<void> => {
  if (!needsLocks(context)) return
  const { followed, target } = context.policy
  const others = belongsTo(model)
    .filter((relation) => followed(target(relation)).length > 0)
    .map((relation) => ({ relation, mode: 'keep' as const, filters: [] }))
  const relations = [...parentsOf(context, climbOf(context, model)), ...others]
  await acquireAll(context, await locksBehind(context, relations, rows))
}

/** Has this transaction wait for any other that has asked for one of these names. */
export const takeTurns = async (
  { client }: Context,
  names: string[]
): Promise<void> => {
  if (providerOf(client) !== 'postgresql' || names.length === 0) return
  // Names share few locks, since the server has room for only some thousands.
  await (client as RawClient).$executeRawUnsafe(
    `SELECT pg_advisory_xact_lock(hashtext('heartwood'), slot) FROM (
       SELECT DISTINCT hashtext(name) & 255 AS slot FROM json_array_elements_text($1::text::json) AS name ORDER BY slot
     ) AS slots`,
    JSON.stringify([...new Set(names)])
  )
}

/** The name for rows that have these values. A foreign key goes by the row that it leads to, whichever model holds it. */
export const turnOf = (
  { policy }: Context,
  model: Model,
  values: Row
): string => {
  const relation = belongsTo(model).find(
    ({ relationFromFields }) =>
      String(relationFromFields) === String(Object.keys(values))
  )
  return `${(relation ? policy.target(relation) : model).name} ${textOfKey(values)}`
}

/** Has the moves within one team's tree take turns. Locks on rows would wait for each other, from both ends of a ring. */
export const lockTree = (
  context: Context,
  { relation, team }: { relation: Column; team: unknown }
): Promise<void> =>
  takeTurns(context, [`${relation.type}.${relation.name} ${team ?? ''}`])
