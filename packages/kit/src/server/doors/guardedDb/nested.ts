// A write with its steps on related rows, as writes of one model each, so that every row meets its own rule.

import isEqual from 'lodash/isEqual.js'
import pick from 'lodash/pick.js'

import { keyColumnsOf, type Column, type Model } from '../../../datamodel'
import { leadsToCaller } from '../../access/compile'
import { allOf, through, type Where } from '../../access/conditions'
import { isManyToMany } from '../../access/policy'
import { notAllowed, ZodValidationError } from '../../errors'
import type { Context } from '../../models/context'
import { keysFieldOf } from '../../models/everyColumn'
import { serviceOf, type Service } from '../../models/service'
import {
  addressOf,
  keyBehind,
  keyIn,
  pointingTo,
  textOfKey,
  uniqueWhere,
} from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { noSuchRow, requiredRelation } from '../../reads/guarded/refusals'
import {
  isGood,
  under,
  type Change,
  type Target,
  type Write,
} from '../../write/change'
import { deleting, write } from '../../write/sequence'
import { storedLinks } from '../../write/store/links'
import { find } from '../../write/target'
import { inlineRows } from '../inline'

import { withResults } from './arithmetic'
import type { Data, NewRows, Step } from './data'
import { findToLink, notFound, unlink } from './links'

/** What a related row refuses goes under its relation's name. */
const inside = async <Result>(
  { name }: Column,
  written: Promise<Result>
): Promise<Result> => {
  try {
    return await written
  } catch (error) {
    if (!(error instanceof ZodValidationError)) throw error
    throw new ZodValidationError(
      error.issues.map((issue) => ({
        ...issue,
        field: under(name)(issue.field),
      }))
    )
  }
}

/** Whether a step only changes the links that its own row holds: a foreign key, or a many-to-many. */
const isLinking = (context: Context, { verb, relation }: Step): boolean =>
  ['create', 'connect', 'set', 'disconnect'].includes(verb) &&
  (isManyToMany(context.policy, relation) ||
    Boolean(relation.relationFromFields?.length))

/** The rows that a `create`, a `connect` or a `set` stands for. */
const rowsToLink = async (context: Context, step: Step): Promise<Row[]> => {
  const { relation } = step
  const model = context.policy.target(relation)
  if (step.verb === 'create')
    return inside(relation, createEach(context, model, step))

  const rows: Row[] = []
  for (const where of step.verb === 'set' ? step.wheres : [step.where]) {
    const found = () => findToLink(context, model, where)
    const data = step.verb === 'connect' && step.orCreate
    const row = data
      ? (await inside(relation, findOrCreate(context, model, { found, data })))
          .row
      : await found()
    if (!row) throw notFound(relation)
    rows.push(row)
  }
  return rows
}

/** The foreign key's columns after a linking step. `row` is as the earlier steps have left it. */
const foreignKeyAfter = async (
  context: Context,
  step: Step,
  { row, stored }: { row: Row; stored?: Row }
): Promise<Row> => {
  const { relation } = step
  const { target, back } = context.policy
  if (step.verb === 'disconnect') {
    const within = keyBehind(relation, row) ?? false
    const isMeant =
      Object.keys(step.where).length === 0 ||
      (await find(context, target(relation), { where: step.where, within }))
        .length > 0
    return isMeant ? pointingTo(relation, {}) : {}
  }
  const [linked] = await rowsToLink(context, step)
  const key = pointingTo(relation, linked)
  if (!back(relation).isList)
    await unlink(context, relation, { within: key, kept: stored && [stored] })
  return key
}

/** A many-to-many's keys after a linking step, as far as the caller sees them. */
const keysAfter = async (
  context: Context,
  step: Step,
  had: unknown[]
): Promise<unknown[]> => {
  const { policy, user, isSystem } = context
  const model = policy.target(step.relation)
  const [id] = keyColumnsOf(model)
  if (step.verb === 'disconnect') {
    const gone = await findToLink(context, model, step.where)
    return had.filter((key) => !gone || addressOf(key) !== addressOf(gone[id]))
  }
  const keys = (await rowsToLink(context, step)).map((row) => row[id])
  // Where a team's people are its links, the caller adds nobody else.
  const isPeople = policy.teams.some(
    ({ members }) => members?.column === step.relation
  )
  const isUnasked = (key: unknown) => !had.includes(key) && key !== user?.[id]
  if (isPeople && !isSystem && keys.some(isUnasked)) throw notAllowed()
  return step.verb === 'set' ? keys : [...had, ...keys]
}

/** Turns the linking steps into values. The steps that it gives have to wait until the row is written. */
const withLinksAsValues = async (
  { context, spec }: Pick<Service, 'context' | 'spec'>,
  data: Data,
  stored?: Row
): Promise<Data> => {
  const values = { ...data.values }
  const later: Step[] = []
  for (const step of data.steps) {
    const { relation } = step
    // As in Prisma, a relation's steps keep their order.
    if (
      !isLinking(context, step) ||
      later.some((each) => each.relation === relation)
    )
      later.push(step)
    else if (relation.isList) {
      const field = keysFieldOf(spec, relation)
      const had =
        (values[field] as unknown[] | undefined) ??
        (await storedLinks(context, relation, stored))
      values[field] = await keysAfter(context, step, had)
    } else {
      const row = { ...stored, ...values }
      Object.assign(
        values,
        await foreignKeyAfter(context, step, { row, stored })
      )
    }
  }
  return { values, steps: later }
}

/** Makes the children that a new row creates its inline rows, where it has such, so that its schema and hooks see them. */
const withInlineRows = async (
  { context, spec }: Service,
  data: Data
): Promise<Data> => {
  let { values, steps } = data
  for (const inline of spec.inlines) {
    const own = steps.filter(({ relation }) => relation === inline.column)
    const rows = own.flatMap((step) =>
      step.verb === 'create' && !step.skipDuplicates ? step.rows : [undefined]
    )
    const isPlain = (row?: Data): row is Data =>
      Boolean(
        row?.steps.every(
          (step) => isLinking(context, step) && !step.relation.isList
        )
      ) && row?.values[inline.key] === undefined
    if (!rows.every(isPlain)) continue
    const list: Row[] = []
    for (const row of rows)
      list.push(
        (await withLinksAsValues({ context, spec: inline }, row)).values
      )
    values = { ...values, [inline.column.name]: list }
    steps = steps.filter((step) => !own.includes(step))
  }
  return { values, steps }
}

/** A row that has been written, whose steps are still to run. */
interface Parent {
  model: Model
  row: Row
  isNew: boolean
}

/** Whoever creates a team is in it already, so their own membership only adds to that one. Gives the other rows. */
const withoutFounder = async (
  context: Context,
  { relation, rows }: Step & NewRows,
  parent: Parent
): Promise<Data[]> => {
  const { members, person } =
    (parent.isNew && context.policy.teamAt(parent.model)) || {}
  if (!person || members?.column !== relation) return rows
  const [founder] = await find(context, members.model, {
    within: allOf(
      through(members.back, keyIn(parent.model, parent.row)),
      leadsToCaller(context, person)
    ),
  })
  if (!founder) return rows

  const userIn = (row: Row): string => textOfKey(keyBehind(person, row) ?? {})
  const others: Data[] = []
  for (const row of rows) {
    const data = await withLinksAsValues(serviceOf(context, members.model), row)
    if (userIn(data.values) !== userIn(founder)) others.push(data)
    else {
      const where = uniqueWhere(members.model, founder)
      await updateOne(context, members.model, { where, isUnique: true, data })
    }
  }
  return others
}

/** A linking step on rows that hold the foreign key to `parent`. */
const linkChildren = async (
  context: Context,
  step: Step,
  parent: Parent
): Promise<void> => {
  const { relation } = step
  const { target, back } = context.policy
  const [model, foreignKey] = [target(relation), back(relation)]
  const fixed = pointingTo(foreignKey, parent.row)
  const within = through(foreignKey, keyIn(parent.model, parent.row))
  /** A one-to-one's earlier partner makes room. */
  const makeRoom = async (kept: Row[] = []): Promise<void> => {
    if (!relation.isList) await unlink(context, foreignKey, { within, kept })
  }
  const connect = (where: Where) =>
    updateOne(context, model, {
      where,
      isUnique: true,
      data: { values: fixed, steps: [] },
    })

  if (step.verb === 'create') {
    await makeRoom()
    await createEach(context, model, {
      ...step,
      rows: await withoutFounder(context, step, parent),
      fixed,
      parent: parent.isNew ? parent.model : undefined,
    })
  } else if (step.verb === 'set') {
    const kept: Row[] = []
    for (const where of step.wheres) kept.push(await connect(where))
    await unlink(context, foreignKey, { within, kept })
  } else if (step.verb === 'connect') {
    const { where, orCreate } = step
    const found = await find(context, model, { where, isUnique: true })
    if (orCreate && found.length === 0)
      return linkChildren(
        context,
        { relation, verb: 'create', rows: [orCreate] },
        parent
      )
    if (found.length === 0) throw noSuchRow(context)
    await makeRoom(found)
    await connect(where)
  } else {
    if (foreignKey.isRequired)
      throw requiredRelation(context, relation.relationName)
    const isUnique = relation.isList
    const { where } = step
    for (const row of await find(context, model, { where, within, isUnique }))
      await unlink(context, foreignKey, { within: keyIn(model, row) })
  }
}

const runStep = async (
  context: Context,
  step: Step,
  parent: Parent
): Promise<unknown> => {
  const { relation } = step
  const model = context.policy.target(relation)
  const targetOf = (where: Where): Target => ({
    where,
    within: through(
      context.policy.back(relation),
      keyIn(parent.model, parent.row)
    ),
    isUnique: relation.isList && !step.verb.endsWith('Many'),
  })
  if (isLinking(context, step))
    return updateOne(context, parent.model, {
      where: uniqueWhere(parent.model, parent.row),
      isUnique: true,
      data: { values: {}, steps: [step] },
    })

  switch (step.verb) {
    case 'upsert': {
      const [found] = await find(context, model, targetOf(step.where))
      const next: Step = found
        ? { ...step, verb: 'update' }
        : { relation, verb: 'create', rows: [step.orCreate] }
      return runStep(context, next, parent)
    }
    case 'update':
      return inside(
        relation,
        updateOne(context, model, { ...targetOf(step.where), data: step.data })
      )
    case 'updateMany':
      return inside(
        relation,
        write(
          updating(context, model, { ...targetOf(step.where), data: step.data })
        )
      )
    case 'delete':
    case 'deleteMany': {
      const asked = deleting(serviceOf(context, model), targetOf(step.where))
      const changes = await inside(relation, write(asked))
      if (changes.length === 0 && step.verb === 'delete')
        throw noSuchRow(context)
      return
    }
    default:
      return inside(relation, linkChildren(context, step, parent))
  }
}

/** Gives a way from `data` to a change's values, and runs the steps that had to wait for its row. */
const translating = (service: Service) => {
  const {
    context,
    spec: { model },
  } = service
  const waiting = new Map<Change, Step[]>()
  const inner: Write['inner'] = {
    check: inlineRows.check,
    async write(own, changes) {
      await inlineRows.write(own, changes)
      for (const change of changes.filter(isGood)) {
        const parent = { model, row: change.row as Row, isNew: !change.stored }
        for (const step of waiting.get(change) ?? [])
          await runStep(context, step, parent)
      }
    },
  }
  const valuesOf = async (given: Data, change: Change): Promise<Row> => {
    const { stored } = change
    const data = stored ? given : await withInlineRows(service, given)
    const { values, steps } = await withLinksAsValues(service, data, stored)
    waiting.set(change, steps)
    return stored ? withResults(context, model, { values, stored }) : values
  }
  return { inner, valuesOf }
}

/** `fixed` are the columns that point to the row that they are created inside. */
export const createEach = async (
  context: Context,
  model: Model,
  {
    rows,
    isList,
    skipDuplicates,
    fixed,
    parent,
  }: NewRows & { fixed?: Row; parent?: Model }
): Promise<Row[]> => {
  const service = serviceOf(context, model)
  const { inner, valuesOf } = translating(service)
  const changes = await write({
    ...{ service, action: 'create', inner, isRead: true },
    skipsDuplicates: skipDuplicates,
    newParent: parent,
    changesFor: () =>
      rows.map((data, index) => ({
        place: isList ? under(index) : undefined,
        input: async (change) => ({
          ...(await valuesOf(data, change)),
          ...fixed,
        }),
      })),
  })
  return changes.flatMap<Row>(({ row }) => row ?? [])
}

/** Of two at once, one creates the row and the other finds it. */
export const findOrCreate = async (
  context: Context,
  model: Model,
  { found, data }: { found: () => Promise<Row | undefined>; data: Data }
): Promise<{ row: Row; isNew: boolean }> => {
  // A parent that it creates first would be left over.
  const makesParent = data.steps.some(
    (step) =>
      isLinking(context, step) && (step.verb === 'create' || 'orCreate' in step)
  )
  for (let skipDuplicates = !makesParent; ; skipDuplicates = false) {
    const stored = await found()
    if (stored) return { row: stored, isNew: false }
    const [row] = await createEach(context, model, {
      rows: [data],
      skipDuplicates,
    })
    if (row) return { row, isNew: true }
  }
}

export const updating = (
  context: Context,
  model: Model,
  { data, ...target }: Target & { data: Data }
): Write & { target: Target } => {
  const service = serviceOf(context, model)
  const { inner, valuesOf } = translating(service)
  // `lockRow`, and an upsert's empty `update`, are no change for a hook.
  const key = pick(target.where, keyColumnsOf(model))
  const isLock =
    data.steps.length === 0 &&
    [{}, key].some((each) => isEqual(each, data.values))
  const { schema } = service.options
  return {
    service: isLock ? { ...service, options: { schema } } : service,
    ...{ action: 'update', target, inner },
    changesFor: (rows) =>
      rows.map((stored) => ({
        stored,
        input: (change) => valuesOf(data, change),
      })),
  }
}

export const updateOne = async (
  context: Context,
  model: Model,
  target: Target & { data: Data }
): Promise<Row> => {
  const [change] = await write(updating(context, model, target))
  if (!change) throw noSuchRow(context)
  return change.row as Row
}
