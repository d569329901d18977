// A column that the caller may not write is refused on its field.

import { belongsTo, columnOf, type Model } from '../../../datamodel'
import { isBlank, readable, schemaAt } from '../../../rules'
import { phrase } from '../../../rules/language'
import { tryParse } from '../../../rules/tryParse'
import { sameValue } from '../../../rules/values'
import { closedColumns, limitedColumns } from '../../access/columns'
import { demandOn, type Condition } from '../../access/conditions'
import { keysMatching, type Scope } from '../../access/scope'
import { labelOf, type ModelSpec } from '../../models/modelSpec'
import { keyBehind, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Change } from '../change'

import { changedIn, editOf, type Edit } from './edits'

/** On a new row's values: the columns that the caller left alone, whatever a hook then puts there. */
const UNTOUCHED = Symbol('untouched')

type Values = Row & { [UNTOUCHED]?: string[] }

const refuse = (spec: ModelSpec, edit: Edit, field: string): void => {
  const label = labelOf(spec, field)
  edit.fail(
    field,
    phrase('You are not allowed to set {label}', { label }),
    'forbidden'
  )
  delete edit.values[field]
}

/** Whether a new row gets more in this column than it would by default. */
const isSet = (spec: ModelSpec, values: Row, name: string): boolean => {
  const rule = schemaAt(spec.schema, name)
  const column = columnOf(spec.model, name)
  if (!rule || values[name] === undefined) return false
  const { data: unasked = column?.default ?? null } = tryParse(
    readable(rule),
    undefined
  )
  return !sameValue(rule, values[name], unasked)
}

const checkUpdates = async (scope: Scope, spec: ModelSpec, edits: Edit[]) => {
  const { model, parent } = spec
  const rows = edits.map(({ stored }) => stored as Row)
  const hidden = await closedColumns(scope, model, { rows, action: 'read' })
  const locked = await closedColumns(scope, model, { rows, action: 'write' })

  for (const [index, edit] of edits.entries()) {
    const { values, stored } = edit
    // An inline row comes whole, with nothing where its form had nothing.
    for (const name of parent ? hidden[index] : []) {
      if (isBlank(values[name]) || !isSet(spec, values, name))
        delete values[name]
    }
    const changed = changedIn(model, values, stored)
    for (const name of locked[index]) {
      // To let an equal value pass would say what a hidden one is.
      const isSent = hidden[index].includes(name)
        ? values[name] !== undefined
        : changed.includes(name)
      if (isSent) refuse(spec, edit, name)
    }
  }
}

/** Whether a row's own values already rule a condition out. */
const contradicts = (values: Row, condition: Condition): boolean =>
  Object.entries(condition).some(([name, part]) => {
    const each = (inner: unknown) => contradicts(values, inner as Condition)
    if (name === 'AND') return [part].flat().some(each)
    if (name === 'OR') return [part].flat().every(each)
    return (
      typeof part !== 'object' &&
      values[name] !== undefined &&
      String(values[name]) !== String(part)
    )
  })

/** Of new rows, those that could not meet `condition`, as far as they and the rows that they point to tell. */
const hopeless = async (
  scope: Scope,
  model: Model,
  { edits, condition }: { edits: Edit[]; condition: Condition }
): Promise<Edit[]> => {
  if (condition === false) return edits
  const found = new Set(
    edits.filter(({ values }) => contradicts(values, condition))
  )
  for (const relation of belongsTo(model)) {
    const asked = demandOn(condition, relation)
    const keys =
      asked === true
        ? []
        : edits.map(({ values }) => keyBehind(relation, values))
    const met = await keysMatching(scope, scope.policy.target(relation), {
      keys: keys.filter((key) => key !== undefined),
      condition: asked,
    })
    keys.forEach(
      (key, index) => key && !met.has(textOfKey(key)) && found.add(edits[index])
    )
  }
  return [...found]
}

export const checkColumnRules = async (
  scope: Scope,
  spec: ModelSpec,
  edits: Edit[]
): Promise<void> => {
  const limited = limitedColumns(scope, spec.model, 'write')
  if (!scope.policy.ruleOf(spec.model).columns) return
  await checkUpdates(
    scope,
    spec,
    edits.filter(({ stored }) => stored)
  )

  const fresh = edits.filter(({ stored }) => !stored)
  for (const [name, condition] of limited) {
    const setting = fresh.filter(({ values }) => isSet(spec, values, name))
    for (const edit of await hopeless(scope, spec.model, {
      edits: setting,
      condition,
    }))
      refuse(spec, edit, name)
  }
  for (const { values } of fresh)
    (values as Values)[UNTOUCHED] = [...limited.keys()].filter(
      (name) => !isSet(spec, values, name)
    )
}

/** Only once a new row is stored can its columns' rules be asked in full. */
export const checkColumnsOfNewRows = async (
  scope: Scope,
  spec: ModelSpec,
  changes: Change[]
): Promise<void> => {
  const locked = await closedColumns(scope, spec.model, {
    rows: changes.map(({ row }) => row as Row),
    action: 'write',
  })
  for (const [index, change] of changes.entries()) {
    const checked: Values = change.checked
    for (const name of locked[index])
      if (!checked[UNTOUCHED]?.includes(name) && isSet(spec, checked, name))
        refuse(spec, editOf(change), name)
  }
}
