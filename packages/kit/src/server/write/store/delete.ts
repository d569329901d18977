// A delete, with the rows that its cascades remove or unlink.

import uniqBy from 'lodash/uniqBy.js'

import { columnOf, type Column, type Model } from '../../../datamodel'
import { phrase } from '../../../rules/language'
import {
  consequencesOf,
  foreignKeysTo,
  modelsTakenWith,
  UNLINKING,
  type RowsToDelete,
} from '../../access/cascade'
import { isLive } from '../../access/compile'
import { allOf, toWhere, type Condition } from '../../access/conditions'
import { selecting, tableOf } from '../../access/scope'
import { refusal } from '../../errors'
import { asSystem, type Context } from '../../models/context'
import { isWatched, readersOf } from '../../models/declared'
import { keepsHistory } from '../../models/history'
import { serviceOf, type Service } from '../../models/service'
import { amongKeys, keyIn, rowKeyOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { throwRefusals, type Change, type Run, type Write } from '../change'
import { noteWritten } from '../declared/commit'
import { refuseFrozen } from '../declared/frozen'
import { noteConsequences, noteSurroundings } from '../history/notes'
import { hasHooks, runAfterHooks, runBeforeHooks } from '../hooks'
import { lockMatching } from '../locks'
import { lockTarget } from '../target'
import { keepingTeams } from '../teams'
import { watchLinks, watchTargets, withoutGain } from '../widening'

const inUse = (): Error =>
  refusal(
    phrase('This cannot be deleted while other records refer to it'),
    'in_use'
  )

/** What a team's rows declare of each other ends with the team. */
const needsChanges = (
  { context, spec: { model }, options }: Service,
  start: Model
): boolean => {
  const { teamAt, teamPathOf, target } = context.policy
  const team = teamAt(start)
  if (hasHooks(options, 'delete') || options.afterCommit) return true
  if (!team) return isWatched(context, model)
  return [
    ...readersOf(context, model).map(target),
    ...(keepsHistory(context, model) ? [model] : []),
  ].some((each) => teamPathOf(each)?.team !== team)
}

/** The rows that a cascade takes, as changes, for each model whose hooks or declarations need them. `known` are changes already. */
const hookedAmong = async (
  context: Context,
  taken: RowsToDelete[],
  known: RowsToDelete
) => {
  const all = []
  for (const model of new Set(taken.map((each) => each.model))) {
    const service = serviceOf(asSystem(context), model)
    if (!needsChanges(service, known.model)) continue
    const write: Write = {
      service,
      action: 'delete',
      isIndirect: true,
      changesFor: () => [],
    }
    const rowsOf = ({ condition }: RowsToDelete) =>
      lockTarget({
        ...write,
        target: { within: allOf(condition, isLive(context, model)) },
      })
    const addressOf = (row: Row): string => rowKeyOf(model, row)
    const own = model === known.model ? await rowsOf(known) : []
    const rows = [own]
    for (const each of taken)
      if (each.model === model) rows.push(await rowsOf(each))
    const changes = uniqBy(rows.flat(), addressOf)
      .slice(own.length)
      .map(
        (stored): Change => ({ stored, values: {}, checked: {}, issues: [] })
      )
    all.push({ write, changes })
  }
  return all
}

/** Does what the database would, where a hook or a declaration has to know of it. */
const unlink = async (
  context: Context,
  { relation, keys }: { relation: Column; keys: Row[] },
  run: Run
): Promise<void> => {
  const { target, back } = context.policy
  const service = serviceOf(asSystem(context), target(back(relation)))
  if (
    !hasHooks(service.options, 'update') &&
    !isWatched(context, service.spec.model)
  )
    return
  const values = (relation.relationFromFields ?? []).map((name) => [
    name,
    relation.relationOnDelete === 'SetDefault'
      ? (columnOf(service.spec.model, name)?.default ?? null)
      : null,
  ])
  const input = () => Object.fromEntries(values)
  await run({
    ...{ service, action: 'update', target: { keys } },
    ...{ isParsed: true, isChecked: true, isIndirect: true },
    ignoresFrozen: target(relation) === context.policy.login,
    changesFor: (rows) => rows.map((stored) => ({ stored, input })),
  })
}

/** Whether something is written before the rows go, which could change what a filter finds. */
export const writesBeforeDelete = (context: Context, start: Model): boolean => {
  const isHooked = (model: Model, action: 'update' | 'delete'): boolean =>
    hasHooks(serviceOf(context, model).options, action) ||
    isWatched(context, model)
  return (
    Boolean(context.policy.teamAt(start)) ||
    modelsTakenWith(context, start).some(
      (model) =>
        isHooked(model, 'delete') ||
        foreignKeysTo(context, model, UNLINKING).some(([other]) =>
          isHooked(other, 'update')
        )
    )
  )
}

/** Deletes or stamps the rows that meet a condition, and gives their number. */
export const deleteMatching = async (
  context: Context,
  model: Model,
  condition: Condition,
  run: Run
): Promise<number> => {
  const { teamAt, membershipOf, ruleOf } = context.policy
  const table = tableOf(context, model)
  const where = toWhere(model, condition)
  const { softDelete } = ruleOf(model)
  const start = { model, condition }
  if (softDelete) {
    await noteConsequences(context, start)
    const data = { [softDelete]: new Date() }
    return (await table.updateMany({ where, data })).count
  }

  const consequences = await consequencesOf(context, start, (rows) =>
    lockMatching(context, rows.model, {
      condition: rows.condition,
      mode: 'delete',
    })
  )
  const { taken, unlinked, blocking } = consequences
  if (blocking.length > 0) throw inUse()
  const hooked = await hookedAmong(context, taken, start)
  for (const { write, changes } of hooked) {
    // A team or a user goes with all that is theirs.
    if (!teamAt(model) && model !== context.policy.login)
      await refuseFrozen(write, changes)
    throwRefusals(changes)
    await runBeforeHooks(write, changes)
    throwRefusals(changes)
    await noteSurroundings(context, write.service.spec.model, { changes })
  }
  await noteConsequences(context, start, consequences)

  let work = async (): Promise<number> => {
    for (const each of unlinked) await unlink(context, each, run)
    const { members, person } = teamAt(model) ?? {}
    // Whatever the schema says, or a team could never go: its last manager cannot leave.
    if (members && person && !person.isList)
      await tableOf(context, members.model).deleteMany({
        where: { [members.back.name]: { is: where } },
      })
    return (await table.deleteMany({ where })).count
  }
  for (const doomed of taken) {
    const back = membershipOf(doomed.model)?.members?.back
    if (!back) continue
    const rows = await tableOf(context, doomed.model).findMany({
      where: toWhere(doomed.model, doomed.condition),
      select: selecting(back.relationFromFields ?? []),
    })
    const inner = work
    work = () => keepingTeams(context, { model: doomed.model, rows }, inner)
  }
  const watches = unlinked.flatMap(({ relation, keys, isFollowed }) =>
    isFollowed ? [] : watchLinks(context, relation, { keys, fields: [] })
  )
  const count = await withoutGain(context, watches, work)

  for (const { write, changes } of hooked) {
    noteWritten(write, changes)
    await runAfterHooks(write, changes)
    throwRefusals(changes)
  }
  return count
}

export const deleteRows = async (
  { context, spec: { model } }: Service,
  changes: Change[],
  run: Run
): Promise<void> => {
  const rows = changes.map(({ stored }) => stored as Row)
  const keepsLinks = Boolean(context.policy.ruleOf(model).softDelete)
  await noteSurroundings(context, model, { changes, keepsLinks })
  return withoutGain(
    context,
    watchTargets(context, model, { rows }),
    async () => {
      for (const among of amongKeys(rows.map((row) => keyIn(model, row))))
        await deleteMatching(context, model, among, run)
    }
  )
}
