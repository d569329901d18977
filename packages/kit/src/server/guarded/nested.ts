// Prisma's `data`, taken apart into writes of one model each, so that every row meets its own rule.

import {
  belongsTo,
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import { ROOT, say } from '../../rules'
import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { isPlainObject } from '../../rules/values'
import { conditionFor, leadsToCaller } from '../access/compile'
import { allOf, through } from '../access/conditions'
import { keysWhere } from '../access/scope'
import { notAllowed, ZodValidationError } from '../errors'
import {
  addressOf,
  keyBehind,
  keyIn,
  pointingTo,
  textOfKey,
  uniqueWhere,
} from '../prisma/keys'
import type { Row } from '../prisma/table'
import type { Context } from '../records/context'
import { inputOf } from '../records/modelSpec'
import { deleteRows } from '../records/mutations/rows'

import { cannotJudge, noSuchRow } from './refusals'
import {
  change,
  find,
  insert,
  locate,
  nounOf,
  withoutDuplicates,
  type Target,
} from './rows'

const listOf = (given: unknown): Row[] => [given].flat() as Row[]

const entriesOf = (given: unknown, what: string): [string, unknown][] => {
  if (!isPlainObject(given)) throw cannotJudge(`${what} that is no object`)
  return Object.entries(given).filter(([, value]) => value !== undefined)
}

/** What a related row refuses goes under its relation's name. */
const under = async <Result>(
  { name }: Column,
  write: Promise<Result>
): Promise<Result> => {
  try {
    return await write
  } catch (error) {
    if (!(error instanceof ZodValidationError)) throw error
    throw new ZodValidationError(
      error.issues.map((issue) => ({
        ...issue,
        field: issue.field === ROOT ? name : `${name}.${issue.field}`,
      }))
    )
  }
}

/** A key's new value has to be known before it is written. */
const columnValue = (model: Model, name: string, given: unknown): unknown => {
  if (!isPlainObject(given) || columnOf(model, name)?.type === 'Json')
    return given
  const [[verb, value] = []] = entriesOf(given, name)
  if (verb === undefined || verb === 'set') return value
  const keys = [
    ...keyColumnsOf(model),
    ...belongsTo(model).flatMap((each) => each.relationFromFields ?? []),
  ]
  if (keys.includes(name))
    throw cannotJudge(`"${verb}" on the key ${model.name}.${name}`)
  return given
}

const LINKING = ['connect', 'create', 'connectOrCreate']

/** A row that may only be picked is found by a key alone, or a filter could read its columns. */
const findToLink = async (
  context: Context,
  model: Model,
  where: unknown
): Promise<Row | undefined> => {
  const [[name, value] = [], more] = entriesOf(where, 'a where')
  const isKey = !more && (!columnOf(model, name ?? '') || !isPlainObject(value))
  return (
    await find(
      context,
      model,
      { where, isUnique: true },
      isKey ? 'pick' : 'read'
    )
  )[0]
}

/** The row that a `connect`, a `create` or a `connectOrCreate` stands for. */
const rowToLink = async (
  context: Context,
  relation: Column,
  [verb, given]: [string, Row]
): Promise<Row> => {
  const model = context.policy.target(relation)
  const { where, create }: Row =
    verb === 'connectOrCreate'
      ? given
      : { [verb === 'create' ? verb : 'where']: given }
  const row = where && (await findToLink(context, model, where))
  if (row) return row as Row
  if (create)
    return (
      await under(relation, createAll(context, model, { data: create }))
    )[0]

  const message = phrase('{label} was not found', {
    label: say(nounOf(relation)),
  })
  const field = relation.isList ? relation.name : inputOf(relation)
  throw new ZodValidationError([{ field, message, code: 'missing_relation' }])
}

type Step = [verb: string, given: unknown]

interface Parts {
  values: Row
  /** What has to wait until the row is stored. */
  later: [Column, Step][]
}

/** For a relation whose foreign key the row has. Gives its columns, or undefined for a step that comes later. */
const pointerFor = async (
  context: Context,
  relation: Column,
  { step: [verb, given], stored = {} }: { step: Step; stored?: Row }
): Promise<Row | undefined> => {
  const key = keyBehind(relation, stored)
  if (LINKING.includes(verb))
    return pointingTo(
      relation,
      await rowToLink(context, relation, [verb, given as Row])
    )
  if (verb === 'upsert' && !key)
    return pointingTo(
      relation,
      await rowToLink(context, relation, [
        'create',
        propertiesOf(given).create as Row,
      ])
    )
  if (verb !== 'disconnect') return undefined

  const target = { where: given, within: key ?? false }
  const matches =
    given === true ||
    (given &&
      (await find(context, context.policy.target(relation), target)).length > 0)
  return matches ? pointingTo(relation, {}) : {}
}

/** For a many-to-many: the keys that the row is to have, as far as the caller sees them. */
const keysFor = async (
  context: Context,
  relation: Column,
  { step: [verb, given], had }: { step: Step; had: unknown[] }
): Promise<unknown[] | undefined> => {
  const model = context.policy.target(relation)
  const [id] = keyColumnsOf(model)
  if (![...LINKING, 'set', 'disconnect'].includes(verb)) return undefined

  const keys: unknown[] = []
  for (const each of listOf(given)) {
    const row = await (verb === 'disconnect'
      ? findToLink(context, model, each)
      : rowToLink(context, relation, [verb === 'set' ? 'connect' : verb, each]))
    if (row) keys.push(row[id])
  }
  if (verb !== 'disconnect') return verb === 'set' ? keys : [...had, ...keys]
  return had.filter(
    (key) => !keys.some((gone) => addressOf(gone) === addressOf(key))
  )
}

/** Where a team's people are its links, the caller adds nobody else. */
const refuseUnasked = (
  { policy, user, isSystem }: Context,
  model: Model,
  { relation, added }: { relation: Column; added: unknown[] }
): void => {
  const { invitations, members, login } = policy.teamAt(model) ?? {}
  if (isSystem || !invitations || !login || members?.column !== relation) return
  if (added.some((key) => key !== user?.[keyColumnsOf(login)[0]]))
    throw notAllowed()
}

/** For a stored row, it also gives `stored` the links that the engine compares with. */
const split = async (
  context: Context,
  model: Model,
  { data, stored }: { data: unknown; stored?: Row }
): Promise<Parts> => {
  const { target, back } = context.policy
  const parts: Parts = { values: {}, later: [] }
  for (const [name, given] of entriesOf(data, 'data')) {
    const relation = columnOf(model, name)
    if (relation?.kind !== 'object') {
      parts.values[name] = columnValue(model, name, given)
      continue
    }
    const isManyToMany = relation.isList && back(relation).isList
    if (isManyToMany && stored) {
      const condition = allOf(
        through(back(relation), keyIn(model, stored)),
        conditionFor(context, target(relation), 'pick')
      )
      stored[name] = await keysWhere(context, target(relation), { condition })
    }

    for (const step of entriesOf(given, `a write to ${name}`)) {
      let values: Row | undefined
      if (isManyToMany) {
        const had = (parts.values[name] ??
          listOf(stored?.[name] ?? []).flatMap(Object.values)) as unknown[]
        const keys = await keysFor(context, relation, { step, had })
        if (keys)
          refuseUnasked(context, model, {
            relation,
            added: keys.filter((key) => !had.includes(key)),
          })
        values = keys && { [name]: keys }
      } else if (relation.relationFromFields?.length) {
        values = await pointerFor(context, relation, { step, stored })
      }
      if (values) Object.assign(parts.values, values)
      else parts.later.push([relation, step])
    }
  }
  return parts
}

/** One step on the rows behind a stored row's relation. */
const writeRelated = async (
  context: Context,
  relation: Column,
  { step: [verb, given], row, isNew }: { step: Step; row: Row; isNew: boolean }
): Promise<void> => {
  const { target, back, teamAt } = context.policy
  const [model, owner] = [target(relation), target(back(relation))]
  const within = through(back(relation), keyIn(owner, row))
  const fixed = pointingTo(back(relation), row)
  const isUnique = relation.isList

  const create = async (
    data: unknown,
    skipDuplicates?: unknown
  ): Promise<void> => {
    if (isUnique && back(relation).isList) {
      await updateOne(context, owner, {
        where: uniqueWhere(owner, row),
        isUnique,
        data: { [relation.name]: { create: data } },
      })
      return
    }
    // Whoever creates a team is in it already, so their own membership only adds to that one.
    const { members, person } = (isNew && teamAt(owner)) || {}
    const condition =
      person && members?.column === relation
        ? allOf(within, leadsToCaller(context, person))
        : false
    const [founder] = await find(context, model, { within: condition })
    for (const each of founder && person ? listOf(data) : []) {
      const { values } = await split(context, model, { data: each })
      const isOwn =
        textOfKey(keyBehind(person as Column, values) ?? {}) ===
        textOfKey(keyBehind(person as Column, founder) ?? {})
      if (isOwn) await change(context, model, [{ stored: founder, values }])
      else await createAll(context, model, { data: values, fixed })
    }
    if (!founder)
      await createAll(context, model, {
        data,
        fixed,
        skipDuplicates,
        parent: isNew ? owner : undefined,
      })
  }
  const connect = (where: Row) =>
    updateOne(context, model, { where, isUnique: true, data: fixed })
  const unlink = async (rows: Row[]): Promise<void> => {
    const values = pointingTo(back(relation), {})
    await change(
      context,
      model,
      rows.map((stored) => ({ stored, values }))
    )
  }
  /** `true` stands for the one related row. */
  const targetOf = (where: unknown): Target => ({
    where: where === true ? {} : where,
    within,
    isUnique,
  })

  if (given === false) return
  if (verb === 'create') return create(given)
  if (verb === 'createMany')
    return create(propertiesOf(given).data, propertiesOf(given).skipDuplicates)
  if (verb === 'set') {
    const kept = new Set<string>()
    for (const where of listOf(given))
      kept.add(textOfKey(keyIn(model, await connect(where))))
    for (const other of await find(context, model, { within })) {
      const where = keyIn(model, other)
      if (!kept.has(textOfKey(where)))
        await unlink(await locate(context, model, { where }, 'update'))
    }
    return
  }

  for (const each of listOf(given)) {
    if (verb === 'connect') await connect(each)
    else if (verb === 'connectOrCreate') {
      const [found] = await find(context, model, {
        where: each.where,
        isUnique: true,
      })
      await (found ? connect(each.where as Row) : create(each.create))
    } else if (verb === 'disconnect')
      await unlink(await locate(context, model, targetOf(each), 'update'))
    else if (verb === 'update') {
      const isWrapped =
        isUnique ||
        (isPlainObject(each.data) &&
          (!columnOf(model, 'data') || 'where' in each))
      await updateOne(context, model, {
        ...targetOf(isWrapped ? each.where : {}),
        data: isWrapped ? each.data : each,
      })
    } else if (verb === 'upsert') {
      const [found] = await find(context, model, targetOf(each.where))
      if (!found && relation.relationFromFields?.length) throw noSuchRow()
      await (found
        ? updateOne(context, model, {
            ...targetOf(each.where),
            data: each.update,
          })
        : create(each.create))
    } else if (verb === 'updateMany')
      await updateAll(context, model, {
        where: each.where,
        within,
        data: each.data,
      })
    else if (verb === 'delete') {
      const rows = await locate(context, model, targetOf(each), 'delete')
      if (rows.length === 0) throw noSuchRow()
      await deleteRows(context, model, rows)
    } else if (verb === 'deleteMany')
      await deleteRows(
        context,
        model,
        await locate(context, model, { where: each, within }, 'delete')
      )
    else throw cannotJudge(`"${verb}" in ${owner.name}.${relation.name}`)
  }
}

const finish = async (
  context: Context,
  { later }: Parts,
  saved: { row: Row; isNew: boolean }
): Promise<void> => {
  for (const [relation, step] of later)
    await under(relation, writeRelated(context, relation, { step, ...saved }))
}

/** `data` is one row's, or a list. `fixed` are the columns that point to the row that they are created inside. */
export const createAll = async (
  context: Context,
  model: Model,
  {
    data,
    fixed,
    parent,
    skipDuplicates,
  }: { data: unknown; fixed?: Row; parent?: Model; skipDuplicates?: unknown }
): Promise<Row[]> => {
  const all: Parts[] = []
  for (const each of listOf(data))
    all.push(await split(context, model, { data: each }))
  const given = all.map((each) => ({ ...each.values, ...fixed }))
  if (skipDuplicates && all.some(({ later }) => later.length > 0))
    throw cannotJudge('"skipDuplicates" with a nested write')
  const values = skipDuplicates
    ? await withoutDuplicates(context, model, given)
    : given

  const rows = await insert(context, model, {
    values,
    parent,
    isList: Array.isArray(data),
  })
  for (const [index, row] of rows.entries())
    await finish(context, all[index], { row, isNew: true })
  return rows
}

export const updateAll = async (
  context: Context,
  model: Model,
  { data, ...target }: Target & { data: unknown }
): Promise<Row[]> => {
  const edits = []
  for (const stored of await locate(context, model, target, 'update'))
    edits.push({ stored, ...(await split(context, model, { data, stored })) })
  const rows = await change(context, model, edits)
  for (const [index, row] of rows.entries())
    await finish(context, edits[index], { row, isNew: false })
  return rows
}

export const updateOne = async (
  context: Context,
  model: Model,
  target: Target & { data: unknown }
): Promise<Row> => {
  const [row] = await updateAll(context, model, target)
  if (!row) throw noSuchRow()
  return row
}
