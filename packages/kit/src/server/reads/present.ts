// Stored rows as the graph has them. A list takes a fixed number of queries.

import intersection from 'lodash/intersection.js'
import union from 'lodash/union.js'

import { primaryKeyOf, type Column, type Model } from '../../datamodel'
import { shapesOf } from '../../rules'
import { closedColumns } from '../access/columns'
import { conditionFor, leadsToCaller, teamsOf } from '../access/compile'
import {
  allOf,
  anyOf,
  demandOn,
  inAnyForm,
  textOf,
  type Condition,
} from '../access/conditions'
import { keysMatching } from '../access/scope'
import type { Context } from '../models/context'
import {
  declaredOf,
  isConstrained,
  listOf,
  numberingOf,
} from '../models/declared'
import type { Link, ModelSpec } from '../models/modelSpec'
import { toText } from '../prisma/columns'
import { addressOf, keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { describeFiles } from './files'
import { namesBehind, pickable } from './names'
import { distinct } from './related'
import { linkedKeys } from './rowLists'
import { freezesOf, transitionsOf } from './states'

const withLinks = async (context: Context, link: Link, rows: Row[]) => {
  const { name, input, label, column: relation } = link
  if (!relation.isList) {
    const nameOf = await namesBehind(context, { rows, relation, label })
    return (row: Row): Row => ({
      ...(!(input in row) && { [input]: nameOf(row)?.value ?? null }),
      [name]: nameOf(row),
    })
  }

  const all = await pickable(context, link).among(
    rows.flatMap((row) => linkedKeys(link, row).map(textOfKey))
  )
  const places = new Map(all.map(({ value }, place) => [value, place]))
  const placeOf = (key: Row): number => places.get(textOfKey(key)) ?? -1
  return (row: Row): Row => {
    const keys = linkedKeys(link, row)
      .filter((key) => placeOf(key) >= 0)
      .sort((a, b) => placeOf(a) - placeOf(b))
    return {
      [name]: distinct(keys.map((key) => all[placeOf(key)])),
      [input]: keys.map((key) => key[link.key[0]]),
    }
  }
}

const isExact = ({ type, isList }: Column): boolean =>
  !isList && (type === 'BigInt' || type === 'Decimal')

/** Exact numbers travel as text, and so does a key that is no single Int or String. */
const asText = (model: Model, row: Row): Row => {
  const key = primaryKeyOf(model)?.columns ?? []
  const isPlain = key.length === 1 && ['Int', 'String'].includes(key[0].type)
  return {
    ...(!isPlain && { id: addressOf(...key.map(({ name }) => row[name])) }),
    ...Object.fromEntries(
      model.fields.filter(isExact).map(({ name }) => [name, toText(row[name])])
    ),
  }
}

/** For each row, the inline lists whose own rule lets the caller change nothing there. */
const frozenLists = async (
  context: Context,
  { model, inlines }: ModelSpec,
  rows: Row[]
): Promise<string[][]> => {
  const keys = rows.map((row) => keyIn(model, row))
  const frozen = rows.map((): string[] => [])
  const mayUpdate = conditionFor(context, model, 'update')
  for (const { model: child, parent, column } of inlines) {
    const demands = (['create', 'update', 'delete'] as const).map((action) =>
      demandOn(conditionFor(context, child, action), parent, inAnyForm)
    )
    if (
      demands.some(
        (each) => each === true || textOf(each) === textOf(mayUpdate)
      )
    )
      continue
    const open = await keysMatching(context, model, {
      keys,
      condition: anyOf(...demands),
    })
    for (const [index, key] of keys.entries())
      if (!open.has(textOfKey(key))) frozen[index].push(column.name)
  }
  return frozen
}

/** Takes out what the caller may not read, and names that and what they may not write. */
const applyColumnRules = async (
  context: Context,
  spec: ModelSpec,
  { rows, shown }: { rows: Row[]; shown: Row[] }
): Promise<void> => {
  const { model, inlines } = spec
  const frozen = await frozenLists(context, spec, rows)
  const hidden = await closedColumns(context, model, { rows, action: 'read' })
  const locked = await closedColumns(context, model, { rows, action: 'write' })
  for (const [index, row] of shown.entries()) {
    const gone = hidden[index]
    const inRows = inlines.flatMap(({ column: { name } }) =>
      intersection(
        ...(row[name] as Row[]).map(
          (child) => (child.lockedColumns ?? []) as string[]
        )
      ).map((each) => `${name}.${each}`)
    )
    for (const name of gone) delete row[name]
    if (gone.length > 0) row.hiddenColumns = gone
    const closed = [...locked[index], ...inRows, ...frozen[index]]
    if (closed.length > 0) row.lockedColumns = closed
  }
}

/** Names what a row's state does not let anyone change, and why. */
const applyStates = async (
  context: Context,
  { model, schema, inlines, parent }: ModelSpec,
  { rows, shown }: { rows: Row[]; shown: Row[] }
): Promise<void> => {
  // Inline rows freeze with their list.
  if (parent || !isConstrained(context, model)) return
  const declared = declaredOf(context, model)
  const children = listOf(declared.states?.frozen?.with)
  const inputs = shapesOf(schema).flatMap(Object.keys)
  const never = [
    declared.states?.field,
    ...numberingOf(declared).map(({ column }) => column),
  ]
  const freezes = await freezesOf(context, model, { rows })
  for (const [index, row] of shown.entries()) {
    const freeze = freezes[index]
    const open = [
      ...(freeze?.except ?? []),
      ...inlines.map(({ column }) => column.name),
    ]
    const locked = inputs.filter(
      (name) => never.includes(name) || (freeze && !open.includes(name))
    )
    if (freeze) Object.assign(row, { frozenBecause: freeze.reason })
    const all = union(row.lockedColumns as string[], locked, freeze && children)
    if (all.length > 0) row.lockedColumns = all
  }
}

/** Rows in the schema's shape, with the names of the rows that they point to. */
export const present = async (
  context: Context,
  spec: ModelSpec,
  rows: Row[]
): Promise<Row[]> => {
  const parts: ((row: Row) => Row)[] = [(row) => asText(spec.model, row)]
  for (const link of spec.links)
    parts.push(await withLinks(context, link, rows))
  for (const file of spec.files)
    parts.push(await describeFiles(context, spec, [file, rows]))

  const relation = context.policy.membershipOf(spec.model)?.person
  if (spec.person && relation) {
    const { input, by } = spec.person
    const nameOf = await namesBehind(context, { rows, relation, label: [by] })
    parts.push((row) => ({ [input]: nameOf(row)?.label }))
  }
  for (const inline of spec.inlines) {
    const { name } = inline.column
    const stored = rows.flatMap((row) => row[name] as Row[])
    const shown = await present(context, inline, stored)
    const byRow = new Map(stored.map((child, index) => [child, shown[index]]))
    parts.push((row) => ({
      [name]: (row[name] as Row[]).map((child) => byRow.get(child)),
    }))
  }
  const shown = rows.map((row) =>
    Object.assign({}, row, ...parts.map((part) => part(row)))
  )
  await applyColumnRules(context, spec, { rows, shown })
  await applyStates(context, spec, { rows, shown })
  return shown
}

/** For each of these readable rows, what else the caller may do to it. */
export const actionsOn = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<string[][]> => {
  const team = context.policy.teamAt(model)
  const held = context.policy.membershipOf(model)
  const mayDelete = conditionFor(context, model, 'delete')
  const conditions: [string, Condition][] = [
    ['update', conditionFor(context, model, 'update')],
    ['delete', mayDelete],
    ['manage', team ? teamsOf(context, team, false) : false],
    // A membership's delete goes by one of these words.
    ['remove', held ? mayDelete : false],
    [
      'leave',
      held?.person
        ? allOf(mayDelete, leadsToCaller(context, held.person))
        : false,
    ],
    ...transitionsOf(context, model),
  ]
  const keys = rows.map((row) => keyIn(model, row))
  const all = new Set(keys.map(textOfKey))
  const answers = new Map([[textOf(conditionFor(context, model, 'read')), all]])

  const allowed: [string, Set<string>][] = []
  for (const [action, condition] of conditions.filter(([, each]) => each)) {
    const text = textOf(condition)
    const met =
      answers.get(text) ??
      (await keysMatching(context, model, { keys, condition }))
    answers.set(text, met)
    allowed.push([action, met])
  }
  return keys.map((key) =>
    allowed.flatMap(([action, met]) => (met.has(textOfKey(key)) ? action : []))
  )
}
