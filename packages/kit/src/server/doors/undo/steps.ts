// What reverses each entry of a change, and in which order the database can take that.

import groupBy from 'lodash/groupBy.js'
import omit from 'lodash/omit.js'
import pick from 'lodash/pick.js'
import pickBy from 'lodash/pickBy.js'

import {
  belongsTo,
  columnOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { rowsByKey } from '../../access/scope'
import { refusal } from '../../errors'
import { columnsInHistory } from '../../history/columns'
import { asRow, keyAt, type StoredEntry } from '../../history/entries'
import type { Context } from '../../models/context'
import { declaredOf } from '../../models/declared'
import { keyBehind, pointingTo, rowKeyOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Write } from '../../write/change'
import { lockRows } from '../../write/locks'

export const cannotBeUndone = (): Error =>
  refusal(phrase('This cannot be undone.'), 'final')

const REVERSE = {
  create: 'delete',
  update: 'update',
  delete: 'create',
} as const

export interface Step {
  model: Model
  key: Row
  action: Write['action']
  /** The columns and links as the change found them, and as it left them. */
  before: Row
  after: Row
  /** The stored row, which may be stamped as deleted. */
  now?: Row
  /** It takes no right of its own, since it follows from another step. */
  isIndirect: boolean
}

export const groupsOf = (steps: Step[]): Step[][] =>
  Object.values(
    groupBy(steps, ({ model, action, isIndirect, now }) =>
      [model.name, action, isIndirect, Boolean(now)].join()
    )
  )

export const isRelation = (model: Model, name: string): boolean =>
  columnOf(model, name)?.kind === 'object'

/** Without the lists of links. */
export const columnsIn = (model: Model, side: Row): Row =>
  pickBy(side, (_value, name) => !isRelation(model, name))

const stepFor = (context: Context, entry: StoredEntry): Step => {
  const model = context.policy.modelCalled(entry.model)
  const key = model && keyAt(context, model, entry.rowKey)
  if (!key) throw cannotBeUndone()
  const action = REVERSE[entry.action]
  const { derived } = columnsInHistory(context, model)
  const computed = Object.keys(declaredOf(context, model).computed ?? {})
  const [before, after] = [entry.values.before, entry.values.after].map(
    (side) => {
      const row = omit(
        asRow(model, side),
        action === 'create' ? computed : derived
      )
      // Those links were changed from their other end, and are undone there.
      return entry.isIndirect && action === 'update'
        ? columnsIn(model, row)
        : row
    }
  )
  const isIndirect = entry.isIndirect && action !== 'delete'
  return { model, key, action, before, after, isIndirect }
}

/** Gives each step its row as it is stored now. */
export const readRows = async (context: Context, steps: Step[]) => {
  for (const own of Object.values(groupBy(steps, ({ model }) => model.name))) {
    const [{ model }] = own
    const keys = own.map(({ key }) => key)
    const found = await rowsByKey(context, model, { keys })
    for (const step of own) step.now = found.get(rowKeyOf(model, step.key))
  }
}

const addressFor = (model: Model, key: Row): string =>
  JSON.stringify([model.name, Object.entries(key).map(String)])

/** Gives the steps, among these, for the rows that a row points to. */
export const targetsAmong = ({ policy }: Context, steps: Step[]) => {
  const byAddress = new Map<string, Step>()
  for (const step of steps) {
    const row = { ...step.now, ...step.before, ...step.key }
    for (const { relationToFields: to = [] } of step.model.fields
      .filter(({ kind }) => kind === 'object')
      .map(policy.back))
      if (to.length > 0)
        byAddress.set(addressFor(step.model, pick(row, to)), step)
  }
  return ({ model }: Step, row: Row = {}): [Column, Step][] =>
    belongsTo(model).flatMap((relation): [Column, Step][] => {
      const key = keyBehind(relation, row)
      const step =
        key && byAddress.get(addressFor(policy.target(relation), key))
      return step ? [[relation, step]] : []
    })
}

/** With their rows locked and read. */
export const stepsFor = async (
  context: Context,
  entries: StoredEntry[]
): Promise<Step[]> => {
  const steps = entries
    .map((entry) => stepFor(context, entry))
    .filter(
      ({ action, before, after }) =>
        action !== 'update' || Object.keys({ ...before, ...after }).length > 0
    )
  for (const own of groupsOf(steps)) {
    const [{ model, action }] = own
    const mode = action === 'delete' ? 'delete' : 'write'
    await lockRows(context, model, { keys: own.map(({ key }) => key), mode })
  }
  await readRows(context, steps)

  const deletes = steps.filter(({ action }) => action === 'delete')
  const targetsOf = targetsAmong(context, deletes)
  const parentsOf = (step: Step): Step[] =>
    targetsOf(step, step.now).flatMap(([relation, parent]) =>
      relation.relationOnDelete === 'Cascade' && parent !== step ? parent : []
    )
  const isStamped = ({ model }: Step): boolean =>
    Boolean(context.policy.ruleOf(model).softDelete)
  for (const step of deletes) step.isIndirect = parentsOf(step).length > 0
  // The children of a row that is only stamped stay with it.
  return steps.filter(
    (step) => step.action !== 'delete' || !parentsOf(step).some(isStamped)
  )
}

/**
 * Deletes first, since they free unique values, and then updates and restores. A row goes once
 * nothing points to it, and is pointed to once it is back. In a ring, optional keys start empty.
 */
export function* inOrder(context: Context, steps: Step[]): Generator<Step[]> {
  for (let pending = steps; pending.length > 0; ) {
    const of = (action: Step['action']): Step[] =>
      pending.filter((step) => step.action === action)
    const [going, coming] = [of('delete'), of('create')].map((own) =>
      targetsAmong(context, own)
    )
    const others = (step: Step, targets: [Column, Step][]) =>
      targets.filter(([, other]) => other !== step)
    const needed = new Set(
      pending.flatMap((step) =>
        step.action === 'create'
          ? []
          : others(step, going(step, step.now)).map(([, other]) => other)
      )
    )
    const awaited = (step: Step): Column[] =>
      others(step, coming(step, step.before)).map(([relation]) => relation)
    const isReady = (step: Step): boolean =>
      step.action === 'delete' ? !needed.has(step) : awaited(step).length === 0

    const ready = [of('delete'), of('update'), of('create')]
      .map((own) => own.filter(isReady))
      .find((own) => own.length > 0)
    const loose = of('create').filter((step) =>
      awaited(step).every(({ isRequired }) => !isRequired)
    )
    const next = ready ?? (loose.length > 0 ? loose : pending)
    yield next.map((step) => ({
      ...step,
      before: Object.assign(
        { ...step.before },
        ...awaited(step).map((relation) => pointingTo(relation, {}))
      ),
    }))
    const done = new Set(next)
    pending = pending.filter((step) => !done.has(step))
  }
}
