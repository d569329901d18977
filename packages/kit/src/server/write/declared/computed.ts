// Computed columns: nobody sets one, and each follows what it is computed from.

import groupBy from 'lodash/groupBy.js'
import mapValues from 'lodash/mapValues.js'
import omit from 'lodash/omit.js'
import pick from 'lodash/pick.js'

import { columnOf, type Column, type Model } from '../../../datamodel'
import { ROOT } from '../../../rules'
import { phrase } from '../../../rules/language'
import { tableOf } from '../../access/scope'
import { asSystem, type Context } from '../../models/context'
import {
  declaredOf,
  formulaSourcesOf,
  partsOfTotal,
  readersOf,
  relationsRead,
  sourcesOf,
  type Computed,
} from '../../models/declared'
import {
  asStored,
  blankOf,
  isSameValue,
  plainOf,
  withFormulas,
} from '../../models/formulas'
import { keepsHistory } from '../../models/history'
import { labelOfColumn } from '../../models/labels'
import { serviceOf } from '../../models/service'
import { amongKeys, keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { correctionsOf, keyOfRelated } from '../../reads/computed'
import { fail, type Change, type Write } from '../change'
import { changedIn, resultOf } from '../checks/edits'
import { noteRows } from '../history/notes'
import { lockRows } from '../locks'
import { updateRows } from '../store/update'

import { entryFor, ledgerOf, type Blame, type Stale } from './ledger'

/** A total of a tree climbs one level in each. */
const MOST_ROUNDS = 1000

/** What a new row has before it is written. A default that Prisma works out is not known yet. */
const startOf = (model: Model, computed: Computed): Row =>
  Object.fromEntries(
    model.fields.flatMap((column): [string, unknown][] => {
      const { name, kind, isList, default: usual } = column
      if (name in computed) return [[name, 0]]
      if (kind === 'object') return isList ? [[name, []]] : []
      return typeof usual === 'object' || column.isUpdatedAt
        ? []
        : [[name, usual ?? null]]
    })
  )

/** Before a write: refuses a value for a computed column, and adds those that follow from the row's own. */
export const applyComputed = async (
  { service, action }: Write,
  changes: Change[]
): Promise<void> => {
  const {
    context,
    spec: { model },
  } = service
  const { computed } = declaredOf(context, model)
  if (!computed || action === 'delete') return
  const columns = Object.keys(computed).map(
    (name) => columnOf(model, name) as Column
  )
  const start = action === 'create' ? startOf(model, computed) : {}
  const relations = relationsRead(context, model).map(({ name }) => name)

  for (const change of changes) {
    const { stored, values } = change
    const given = asStored(model, pick(values, Object.keys(computed)))
    for (const column of columns) {
      const { name: field } = column
      const { [field]: was } =
        stored ?? asStored(model, { [field]: blankOf(column) })
      if (given[field] !== undefined && !isSameValue(given[field], was)) {
        const message = phrase('{label} is computed, and cannot be set', {
          label: labelOfColumn(service, field),
        })
        fail(change, [{ field, message, code: 'forbidden' }])
      }
      delete values[field]
    }
    const own = omit(resultOf(change), relations)
    const results = withFormulas(model, computed, { ...start, ...own })
    for (const column of columns) {
      const result = results[column.name]
      if (!stored)
        values[column.name] = plainOf(
          result === undefined ? blankOf(column) : result
        )
      else if (
        result !== undefined &&
        !isSameValue(result, stored[column.name])
      )
        values[column.name] = plainOf(result)
    }
  }
}

/** The columns that a person can set, and that these follow from. */
export const inputsBehind = (
  computed: Computed = {},
  names: readonly string[]
): string[] =>
  names.flatMap((name) =>
    name in computed ? inputsBehind(computed, sourcesOf(computed[name])) : name
  )

/** Notes the rows whose computed columns read these, which have just been written. */
export const markStale = (
  context: Context,
  model: Model,
  changes: (Change & { blame?: Blame[] })[]
): void => {
  const { stale } = ledgerOf(context)
  const { computed } = declaredOf(context, model)

  for (const relation of readersOf(context, model)) {
    const reader = context.policy.target(relation)
    const summed = Object.values(declaredOf(context, reader).computed ?? {})
      .flatMap((rule) => ('from' in rule ? [] : [partsOfTotal(rule)]))
      .flatMap(
        ([list, column]) =>
          (list === context.policy.back(relation).name && column) || []
      )
    const inputs = inputsBehind(computed, summed)
    for (const change of changes) {
      const changed = changedIn(
        model,
        pick(change.values, inputs),
        change.stored
      )
      const blame = change.blame ?? [{ change, field: changed[0] ?? ROOT }]
      for (const row of [change.stored, change.row]) {
        const key = row && keyOfRelated(context, relation, row)
        if (key) stale.push({ model: reader, key, blame })
      }
    }
  }

  // What could not be worked out before the write: from a related row, or from a default of Prisma's.
  const formulas = formulaSourcesOf(computed)
  const late = formulas.flatMap((name) => {
    const column = columnOf(model, name)
    const isLate =
      column?.kind === 'object' ||
      typeof column?.default === 'object' ||
      column?.isUpdatedAt
    return isLate ? [name, ...(column?.relationFromFields ?? [])] : []
  })
  for (const { row, stored, values, blame } of late.length > 0 ? changes : [])
    if (
      row &&
      !blame &&
      (!stored ||
        changedIn(model, values, stored).some((name) =>
          [...late, ...formulas].includes(name)
        ))
    )
      stale.push({ model, key: keyIn(model, row), blame: [] })
}

const refresh = async (
  own: Context,
  stale: Stale[],
  isRepair: boolean
): Promise<void> => {
  const context = asSystem(own)
  const [{ model, key }] = stale
  const keys = stale.map((each) => each.key)
  const byKey = groupBy(stale, (each) => `=${textOfKey(each.key)}`)
  const rows: Row[] = []
  await lockRows(context, model, { keys, mode: 'write' })
  for (const where of amongKeys(keys))
    for (const row of await tableOf(context, model).findMany({ where }))
      rows.push(row)

  const changes = (await correctionsOf(context, model, rows)).flatMap(
    (results, index) => {
      const stored = rows[index]
      const values = mapValues(results, plainOf)
      const causes =
        byKey[`=${textOfKey(pick(stored, Object.keys(key)))}`] ?? []
      const blame = [...new Set(causes.flatMap((each) => each.blame))]
      return Object.keys(values).length > 0
        ? { stored, values, checked: {}, issues: [], blame }
        : []
    }
  )
  if (changes.length === 0) return
  const service = serviceOf(context, model)
  await updateRows(
    { service, action: 'update', isParsed: true, changesFor: () => [] },
    changes
  )
  markStale(context, model, changes)
  // An undo computes again, so a model without a history is not in its way.
  if (!isRepair && keepsHistory(context, model))
    noteRows(context, model, changes, { isIndirect: true })
  for (const change of isRepair
    ? []
    : (changes as (Change & { blame: Blame[] })[])) {
    const entry = entryFor(context, model, change)
    Object.assign(entry, {
      after: change.row,
      isChecked: false,
      others: [...entry.others, ...change.blame],
    })
  }
}

/** Brings every stale row up to date, and those that read it. A repair sets off no check or hook, and is in no history. */
export const recompute = async (
  context: Context,
  isRepair = false
): Promise<void> => {
  const { stale } = ledgerOf(context)
  for (let round = 0; stale.length > 0; round++) {
    if (round > MOST_ROUNDS)
      throw new TypeError('Computed columns keep changing each other.')
    Object.assign(context.transaction ?? {}, { hasChangedOthers: true })
    const alike = groupBy(
      stale.splice(0),
      ({ model, key }) => `${model.name} ${Object.keys(key)}`
    )
    for (const some of Object.values(alike))
      await refresh(context, some, isRepair)
  }
}
