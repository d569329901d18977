// Stored rows as the graph has them. A list takes a fixed number of queries.

import intersection from 'lodash/intersection.js'

import { primaryKeyOf, type Column, type Model } from '../../../datamodel'
import { closedColumns } from '../../access/columns'
import { conditionFor, teamsOf } from '../../access/compile'
import { textOf, type Condition } from '../../access/conditions'
import { keysMatching } from '../../access/scope'
import { distinct } from '../../lists/related'
import { toText } from '../../prisma/columns'
import { addressOf, keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Context } from '../context'
import { describeFiles } from '../files'
import type { Link, ModelSpec } from '../modelSpec'

import { linkedKeys } from './lists'
import { namesBehind, pickable } from './names'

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

/** Takes out what the caller may not read, and names that and what they may not write. */
const applyColumnRules = async (
  context: Context,
  { model, files, inlines }: ModelSpec,
  { rows, shown }: { rows: Row[]; shown: Row[] }
): Promise<void> => {
  const hidden = await closedColumns(context, model, { rows, action: 'read' })
  const locked = await closedColumns(context, model, { rows, action: 'write' })
  for (const [index, row] of shown.entries()) {
    const gone = hidden[index].flatMap((name) => [
      name,
      ...Object.values(
        files.find(({ field }) => field === name)?.columns ?? {}
      ),
    ])
    const inRows = inlines.flatMap(({ column: { name } }) =>
      intersection(
        ...(row[name] as Row[]).map(
          (child) => (child.lockedColumns ?? []) as string[]
        )
      ).map((each) => `${name}.${each}`)
    )
    for (const name of gone) delete row[name]
    if (gone.length > 0) row.hiddenColumns = gone
    if (locked[index].length + inRows.length > 0)
      row.lockedColumns = [...locked[index], ...inRows]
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
  return shown
}

/** For each of these readable rows, what else the caller may do to it. */
export const actionsOn = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<string[][]> => {
  const team = context.policy.teamAt(model)
  const conditions: [string, Condition][] = [
    ['update', conditionFor(context, model, 'update')],
    ['delete', conditionFor(context, model, 'delete')],
    ['manage', team ? teamsOf(context, team, false) : false],
  ]
  const keys = rows.map((row) => keyIn(model, row))
  const all = new Set(keys.map(textOfKey))
  const answers = new Map([[textOf(conditionFor(context, model, 'read')), all]])

  for (const [, condition] of conditions) {
    if (answers.has(textOf(condition))) continue
    const met = await keysMatching(context, model, { keys, condition })
    answers.set(textOf(condition), met)
  }
  const allowed = conditions.map(
    ([action, condition]) => [action, answers.get(textOf(condition))] as const
  )
  return keys.map((key) =>
    allowed.flatMap(([action, met]) => (met?.has(textOfKey(key)) ? action : []))
  )
}
