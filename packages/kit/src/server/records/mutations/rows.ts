// Writes of one model's own columns, under its rule. They run inside a transaction.

import isEqual from 'lodash/isEqual.js'

import {
  belongsTo,
  columnOf,
  keyColumnsOf,
  type Model,
} from '../../../datamodel'
import { cascadeOf, unlinkedBy } from '../../access/cascade'
import { conditionFor, leadsToCaller } from '../../access/compile'
import { anyOf, toWhere, type Condition } from '../../access/conditions'
import { requireRanks } from '../../access/ranks'
import { keysMatching, selecting, tableOf } from '../../access/scope'
import { keepingManagers, lockTeams, teamsBehind } from '../../access/teams'
import {
  watchLinks,
  watchNewRows,
  watchRow,
  watchTargets,
  withoutGain,
  type Watch,
} from '../../access/widening'
import { notAllowed } from '../../errors'
import { toBigInt } from '../../prisma/columns'
import { amongKeys, keyIn, textOfKey, uniqueWhere } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { insertInOrder } from '../../writes/bulk'
import { canUpdateAll, updateAll, type Update } from '../../writes/updateAll'
import { changedIn } from '../checks/edits'
import type { Context } from '../context'

/** Parsed values as Prisma takes them. */
export const toColumns = (context: Context, model: Model, values: Row): Row => {
  const data: Row = {}
  for (const [name, value] of Object.entries(values)) {
    const { type, isRequired } = columnOf(model, name) ?? {}
    if (value === undefined) continue
    if (type === 'Json' && !isRequired)
      data[name] = context.helpers.toJsonColumn(value)
    else data[name] = type === 'BigInt' ? toBigInt(value as string) : value
  }
  return data
}

/** Throws unless each of these rows meets the condition. */
export const requireAllowed = async (
  context: Context,
  model: Model,
  { rows, condition }: { rows: Row[]; condition: Condition }
): Promise<void> => {
  if (condition === true || rows.length === 0) return
  const keys = rows.map((row) => keyIn(model, row))
  const met = await keysMatching(context, model, { keys, condition })
  if (!keys.every((key) => met.has(textOfKey(key)))) throw notAllowed()
}

/** Prisma would call a relation missing, and not say why. */
const refuseNoAuthor = (
  { policy }: Context,
  model: Model,
  rows: Row[]
): void => {
  const name = belongsTo(model)
    .filter((each) => each.isRequired && policy.target(each) === policy.login)
    .flatMap(({ relationFromFields = [] }) => relationFromFields)
    .find((each) => rows.some((row) => row[each] === null))
  if (name)
    throw new TypeError(
      `${model.name}.${name} is required, and runAsSystem has no user to put there. Use runAs, or make the column optional.`
    )
}

/**
 * Creates rows, and gives them in order if they are to be read. The caller then has to
 * call `requireAllowed` on them. `parent` is a model whose rows are new, where nothing can be gained.
 */
export const insertRows = async (
  context: Context,
  model: Model,
  { values, isRead, parent }: { values: Row[]; isRead: boolean; parent?: Model }
): Promise<Row[]> => {
  const data = values.map((each) => toColumns(context, model, each))
  if (context.isSystem) refuseNoAuthor(context, model, data)
  const team = context.policy.membershipOf(model)
  if (team) await lockTeams(context, team, teamsBehind(team, data))
  await requireRanks(
    context,
    model,
    data.map((values) => ({ values }))
  )
  const watches = watchTargets(context, model, { rows: data }).filter(
    (watch) => watch.model !== parent
  )
  const check = watchNewRows(context, model, data)
  const rows = await withoutGain(context, watches, () =>
    insertInOrder(tableOf(context, model), {
      data,
      isRead: isRead || Boolean(check),
    })
  )
  await check?.(rows)
  return rows
}

const keepingTeams = <Result>(
  context: Context,
  { model, rows }: { model: Model; rows: Row[] },
  write: () => Promise<Result>
): Promise<Result> => {
  const team = context.policy.membershipOf(model)
  return team
    ? keepingManagers(context, { team, keys: teamsBehind(team, rows) }, write)
    : write()
}

const readAgain = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<Row[]> => {
  const keys = rows.map((row) => keyIn(model, row))
  const found = new Map<string, Row>()
  for (const where of amongKeys(keys)) {
    for (const row of await tableOf(context, model).findMany({ where }))
      found.set(textOfKey(keyIn(model, row)), row)
  }
  return keys.map((key) => found.get(textOfKey(key)) as Row)
}

/** Updates rows that have passed the rule, and gives them in order. The caller then has to call `requireStillAllowed`. */
export const updateRows = async (
  context: Context,
  model: Model,
  edits: { stored: Row; values: Row }[]
): Promise<Row[]> => {
  const table = tableOf(context, model)
  await requireRanks(context, model, edits)
  const updates: (Update & { watches: Watch[] })[] = []
  for (const { stored, values } of edits) {
    const changed = changedIn(model, values, stored)
    const data = toColumns(context, model, values)
    const rows = [stored, { ...stored, ...data }]
    const watches = [
      ...watchRow(context, model, { stored, changed }),
      ...watchTargets(context, model, { rows, changed }),
    ]
    updates.push({ stored, data, watches })
  }

  const isBulk =
    updates.length > 1 &&
    !context.policy.membershipOf(model) &&
    updates.every(({ watches }) => watches.length === 0)
  const stored = edits.map((edit) => edit.stored)
  const isAlike = ({ data }: Update): boolean =>
    isEqual(data, updates[0].data) &&
    Object.keys(data).every(
      (name) => name in table.fields && !keyColumnsOf(model).includes(name)
    )
  if (isBulk && updates.every(isAlike)) {
    for (const where of amongKeys(stored.map((row) => keyIn(model, row))))
      await table.updateMany({ where, data: updates[0].data })
    return readAgain(context, model, stored)
  }
  if (isBulk && canUpdateAll(context.client, model, updates)) {
    await updateAll(
      context.client,
      { datamodel: context.policy.datamodel, model },
      updates
    )
    return readAgain(context, model, stored)
  }

  const rows: Row[] = []
  for (const { stored, data, watches } of updates) {
    const update = () =>
      table.update({ where: uniqueWhere(model, stored), data })
    rows.push(
      await keepingTeams(context, { model, rows: [stored] }, () =>
        withoutGain(context, watches, update)
      )
    )
  }
  return rows
}

/** Throws unless updated rows still pass the rule. A manager may step down. */
export const requireStillAllowed = (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<void> => {
  const person = context.policy.membershipOf(model)?.person
  const condition = anyOf(
    conditionFor(context, model, 'update'),
    person ? leadsToCaller(context, person) : false
  )
  return requireAllowed(context, model, { rows, condition })
}

const deleteAmong = async (context: Context, model: Model, where: Row) => {
  const { teamAt, membershipOf, ruleOf } = context.policy
  const table = tableOf(context, model)
  const { softDelete } = ruleOf(model)
  if (softDelete)
    return table.updateMany({ where, data: { [softDelete]: new Date() } })

  let write = async (): Promise<unknown> => {
    const { members, person } = teamAt(model) ?? {}
    // Whatever the schema says, or a team could never go: its last manager cannot leave.
    if (members && person && !person.isList) {
      await tableOf(context, members.model).deleteMany({
        where: { [members.back.name]: { is: where } },
      })
    }
    return table.deleteMany({ where })
  }
  const start = { model, condition: where }
  const taken = await cascadeOf(context, start, { lock: true })
  const watches = (await unlinkedBy(context, [start, ...taken])).flatMap(
    ({ relation, keys }) => watchLinks(context, relation, { keys, fields: [] })
  )
  for (const doomed of taken) {
    const back = membershipOf(doomed.model)?.members?.back
    if (!back) continue
    const rows = await tableOf(context, doomed.model).findMany({
      where: toWhere(doomed.model, doomed.condition),
      select: selecting(back.relationFromFields ?? []),
    })
    const inner = write
    write = () => keepingTeams(context, { model: doomed.model, rows }, inner)
  }
  return withoutGain(context, watches, write)
}

/** Deletes rows that have passed the rule, or stamps them. */
export const deleteRows = (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<void> =>
  keepingTeams(context, { model, rows }, () =>
    withoutGain(context, watchTargets(context, model, { rows }), async () => {
      for (const where of amongKeys(rows.map((row) => keyIn(model, row))))
        await deleteAmong(context, model, where)
    })
  )
