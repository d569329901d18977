// The columns that have a rule of their own.

import { columnOf, keyColumnsOf, type Model } from '../../datamodel'
import { isRecord } from '../../rules/blank'
import { computedFieldsOf } from '../prisma/computedFields'
import { keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { conditionFor, conditionOnColumn, type Caller } from './compile'
import { allOf, textOf, type Condition } from './conditions'
import { ACTIONS } from './rule'
import { keysMatching, type Scope } from './scope'

type Action = 'read' | 'write'

/** The columns that the caller may not read, or write, in every row, each with the rows in which they may. */
export const limitedColumns = (
  caller: Caller,
  model: Model,
  action: Action
): Map<string, Condition> =>
  new Map(
    Object.keys(caller.policy.columnRulesOf(model))
      .map(
        (name) =>
          [name, conditionOnColumn(caller, model, { name, action })] as const
      )
      .filter(([, condition]) => condition !== true)
  )

/** The rows in which the caller may read all of these columns. */
export const showing = (
  caller: Caller,
  model: Model,
  names: readonly string[]
): Condition =>
  allOf(
    ...names.map((name) =>
      conditionOnColumn(caller, model, { name, action: 'read' })
    )
  )

/** For each of these stored rows, the columns that the caller may not read, or write. A field that is computed from a hidden column is hidden too. */
export const closedColumns = async (
  scope: Scope,
  model: Model,
  { rows, action }: { rows: Row[]; action: Action }
): Promise<string[][]> => {
  const limited = [...limitedColumns(scope, model, action)]
  if (limited.length === 0) return rows.map(() => [])
  const keys = rows.map((row) => keyIn(model, row))
  // Without its key a row cannot be asked about, and so stays closed.
  const known = keys.filter(
    (key) =>
      keyColumnsOf(model).length > 0 && !Object.values(key).includes(undefined)
  )
  const open = new Map<string, Set<string>>()
  for (const [, condition] of limited) {
    if (!open.has(textOf(condition)))
      open.set(
        textOf(condition),
        await keysMatching(scope, model, { keys: known, condition })
      )
  }
  const computed =
    action === 'read' ? [...computedFieldsOf(scope.client, model)] : []
  return keys.map((key) => {
    const closed = limited
      .filter(
        ([, condition]) => !open.get(textOf(condition))?.has(textOfKey(key))
      )
      .map(([name]) => name)
    const derived = computed
      .filter(([, needs]) => needs.some((name) => closed.includes(name)))
      .map(([name]) => name)
    return [...closed, ...derived]
  })
}

/** Takes what the caller may not read out of the related rows that a service has included itself. */
export const hideInIncluded = async (
  scope: Scope,
  model: Model,
  { rows, names }: { rows: Row[]; names: string[] }
): Promise<void> => {
  for (const column of names.flatMap((name) => columnOf(model, name) ?? [])) {
    if (column.kind !== 'object') continue
    const target = scope.policy.target(column)
    const related = rows.flatMap((row) => row[column.name]).filter(isRecord)
    const hidden = await closedColumns(scope, target, {
      rows: related,
      action: 'read',
    })
    related.forEach((row, index) =>
      hidden[index].forEach((name) => delete row[name])
    )
    await hideInIncluded(scope, target, {
      rows: related,
      names: Object.keys(related[0] ?? {}),
    })
  }
}

/** All that a model's rule grants the caller, for its rows and for its columns. */
export const everyConditionOn = (caller: Caller, model: Model): Condition[] => [
  ...[...ACTIONS, 'pick' as const].map((operation) =>
    conditionFor(caller, model, operation)
  ),
  ...limitedColumns(caller, model, 'read').values(),
  ...limitedColumns(caller, model, 'write').values(),
]
