// What has happened since a change, and would be lost by undoing it.

import { columnOf, keyColumnsOf, type Column } from '../../../datamodel'
import { humanize, say } from '../../../rules'
import { phrase } from '../../../rules/language'
import { differenceBetween, toWire } from '../../../rules/values'
import { closedColumns } from '../../access/columns'
import { conditionFor, isLive } from '../../access/compile'
import { allOf, through, toWhere } from '../../access/conditions'
import { keysMatching, selecting, tableOf } from '../../access/scope'
import { columnsInHistory } from '../../history/columns'
import { manyToManyOf, storedPairs } from '../../history/links'
import { withFiles } from '../../history/restorable'
import type { Context } from '../../models/context'
import { labelOfColumn } from '../../models/labels'
import { serviceOf } from '../../models/service'
import {
  addressOf,
  amongKeys,
  keyBehind,
  pointingTo,
  rowKeyOf,
  textOfKey,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { nameOfRow } from '../../reads/history/names'

import { columnsIn, groupsOf, type Step } from './steps'

/** A reply names so many, since a whole import may be in the way. */
const MOST_NAMED = 10

/** A step, and the column or list that has changed. Without one, its row has come or gone. */
type Conflict = [step: Step, name?: string]

export const differs = (a: unknown, b: unknown): boolean =>
  Boolean(differenceBetween(toWire(a), toWire(b)))

/** By row: the keys that it is linked to. */
export const linksOf = async (
  context: Context,
  relation: Column,
  steps: Step[]
): Promise<(step: Step) => unknown[]> => {
  const [{ model }] = steps
  const keys = steps.map(({ key }) => key)
  const found = new Map(
    keys.map((key) => [rowKeyOf(model, key), [] as unknown[]])
  )
  for (const [own, other] of await storedPairs(context, relation, keys))
    found.get(textOfKey(own))?.push(...Object.values(other))
  return ({ key }) => found.get(rowKeyOf(model, key)) ?? []
}

export const addressesIn = (keys: unknown = []): Set<string> =>
  new Set((keys as unknown[]).map((key) => addressOf(key)))

const inColumns = (context: Context, step: Step): Conflict[] => {
  const { model, action, before, after, now } = step
  const isThere = context.policy.isPresent(model, now)
  if (isThere === (action === 'create')) return [[step]]
  const gone = Object.keys(before).filter(
    (name) =>
      !columnOf(model, name) && (action === 'update' || before[name] !== null)
  )
  const changed = Object.keys(columnsIn(model, after)).filter(
    (name) => columnOf(model, name) && differs(after[name], now?.[name])
  )
  return [...gone, ...changed].map((name) => [step, name])
}

const inLinks = async (
  context: Context,
  steps: Step[]
): Promise<Conflict[]> => {
  const [{ model, action }] = steps
  const conflicts: Conflict[] = []
  for (const relation of action === 'create'
    ? []
    : manyToManyOf(context, model)) {
    const { name } = relation
    const linked = await linksOf(context, relation, steps)
    for (const step of steps) {
      const [now, removed, added] = [
        linked(step),
        step.before[name],
        step.after[name],
      ].map((keys) => addressesIn(keys))
      const isUnexpected = (key: string): boolean =>
        action === 'delete' ? !added.has(key) : removed.has(key)
      // A link that has gone loses nothing with its row.
      const isMissing =
        action === 'update' && [...added].some((key) => !now.has(key))
      if (isMissing || [...now].some(isUnexpected)) conflicts.push([step, name])
    }
  }
  return conflicts
}

/** For rows that are to be deleted: the files that they hold, and the rows that have come to point to them. */
const inAdditions = async (
  context: Context,
  steps: Step[],
  all: Step[]
): Promise<Conflict[]> => {
  const [{ model }] = steps
  const { target, back, ruleOf } = context.policy
  if (ruleOf(model).softDelete) return []
  const keys = steps.map(({ key }) => key)
  const filed = await keysMatching(context, model, {
    keys,
    condition: withFiles(context, model),
  })
  const conflicts = steps
    .filter(({ key }) => filed.has(textOfKey(key)))
    .map((step): Conflict => [step, columnsInHistory(context, model).files[0]])

  for (const relation of model.fields.filter(({ kind }) => kind === 'object')) {
    const [child, pointer] = [target(relation), back(relation)]
    const from = pointer.relationFromFields ?? []
    if (from.length === 0 || child.isView) continue
    const known = new Set(
      all
        .filter(
          (step) =>
            step.model === child && from.some((name) => name in step.after)
        )
        .map(({ key }) => textOfKey(key))
    )
    const pointedTo = new Set<string>()
    for (const among of amongKeys(keys))
      for (const row of await tableOf(context, child).findMany({
        where: toWhere(
          child,
          allOf(through(pointer, among), isLive(context, child))
        ),
        select: selecting([...keyColumnsOf(child), ...from]),
      }))
        if (!known.has(rowKeyOf(child, row)))
          pointedTo.add(textOfKey(keyBehind(pointer, row) as Row))
    for (const step of steps)
      if (pointedTo.has(textOfKey(pointingTo(pointer, step.now as Row))))
        conflicts.push([step, relation.name])
  }
  return conflicts
}

/** It names only what the user may read. */
const inWords = async (
  context: Context,
  [step, column]: Conflict
): Promise<string> => {
  const { model, key, now, action } = step
  const condition = conditionFor(context, model, 'read')
  const isSeen =
    now &&
    (await keysMatching(context, model, { keys: [key], condition })).size > 0
  const name = isSeen
    ? nameOfRow(context, model, now)
    : say(humanize(model.name))
  if (!column)
    return action === 'create'
      ? phrase('{name} is there already', { name })
      : phrase('{name} has been deleted since', { name })
  const [hidden] = await closedColumns(context, model, {
    rows: [key],
    action: 'read',
  })
  const label = labelOfColumn(serviceOf(context, model), column)
  if (!columnOf(model, column))
    return phrase('{name}: {label} is no longer stored', { name, label })
  if (!isSeen || hidden.includes(column))
    return phrase('{name} has been changed since', { name })
  return phrase('{name}: {label} has been changed since', { name, label })
}

export const laterWorkOn = async (
  context: Context,
  steps: Step[]
): Promise<string[]> => {
  const conflicts = steps.flatMap((step) => inColumns(context, step))
  for (const own of conflicts.length > 0 ? [] : groupsOf(steps)) {
    const found = [
      await inLinks(context, own),
      own[0].action === 'delete' ? await inAdditions(context, own, steps) : [],
    ]
    for (const each of found.flat()) conflicts.push(each)
  }
  const messages = new Set<string>()
  for (const conflict of conflicts.slice(0, MOST_NAMED))
    messages.add(await inWords(context, conflict))
  return [...messages]
}
