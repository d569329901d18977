// A row together with its links and its inline rows, each under its own model's rule.

import omit from 'lodash/omit.js'
import pickBy from 'lodash/pickBy.js'

import { propertiesOf } from '../../../rules/unknown'
import { sameValue } from '../../../rules/values'
import { conditionFor } from '../../access/compile'
import { tableOf } from '../../access/scope'
import { addFounder } from '../../access/teams'
import { ZodValidationError } from '../../errors'
import { pointingTo, uniqueWhere } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { requireColumnsAllowed } from '../checks/columnRules'
import type { Context } from '../context'
import { withFileColumns } from '../files'
import type { Inline, ModelSpec } from '../modelSpec'

import { inWorkableOrder, lockUnchanged, type Change } from './inlineUpdates'
import { writeLinks, type Saved } from './links'
import {
  deleteRows,
  requireAllowed,
  requireStillAllowed,
  insertRows,
  updateRows,
} from './rows'

const nestedIn = ({ links, inlines }: ModelSpec): string[] => [
  ...links.flatMap(({ column, input }) => (column.isList ? input : [])),
  ...inlines.map(({ column }) => column.name),
]

const ownOf = (spec: ModelSpec, values: Row): Row => {
  const nested = nestedIn(spec)
  return Object.fromEntries(
    Object.entries(withFileColumns(spec, values)).filter(
      ([name]) => !nested.includes(name)
    )
  )
}

/** Which row the database has refused, no error says, so it goes on the list. */
const onList = async (
  context: Context,
  inline: Inline,
  write: Promise<unknown>
) => {
  try {
    await context.helpers.withFieldErrors(write, {
      schema: inline.schema as never,
    })
  } catch (error) {
    if (!(error instanceof ZodValidationError)) throw error
    const [first] = error.issues
    throw new ZodValidationError([{ ...first, field: inline.column.name }])
  }
}

/** A row with a key is updated, one without is created, and a stored one that is left out is removed. */
const writeInline = async (context: Context, inline: Inline, all: Saved[]) => {
  const { model, key, parent, beforeCreate = (values) => values } = inline
  const { name } = inline.column
  const [created, removed]: Row[][] = [[], []]
  const updated: Change[] = []

  for (const { row, values, stored, shown } of all) {
    if (!values[name]) continue
    const before = (stored?.[name] ?? []) as Row[]
    const left = new Map(before.map((each, index) => [each[key], index]))
    for (const child of values[name] as Row[]) {
      const [place, own] = [left.get(child[key]), omit(child, key) as Row]
      left.delete(child[key])
      if (place === undefined) {
        created.push({ ...beforeCreate(own), ...pointingTo(parent, row) })
        continue
      }
      const was = propertiesOf(shown?.[name])[place] as Row
      const changed = pickBy(
        own,
        (value, field) =>
          value !== undefined && !sameValue(undefined, value, was[field])
      )
      if (Object.keys(changed).length > 0)
        updated.push({ stored: before[place], values: changed })
    }
    removed.push(...[...left.values()].map((place) => before[place]))
  }

  const allowed = (rows: Row[], action: 'update' | 'delete') =>
    requireAllowed(context, model, {
      rows,
      condition: conditionFor(context, model, action),
    })
  await lockUnchanged(context, inline, [
    ...removed,
    ...updated.map(({ stored }) => stored),
  ])
  await allowed(removed, 'delete')
  await allowed(
    updated.map(({ stored }) => stored),
    'update'
  )
  // Removals come first, since a new row may take a removed one's unique value.
  await deleteRows(context, model, removed)
  for (const { isAside, ...edit } of inWorkableOrder(model, updated)) {
    const where = uniqueWhere(model, edit.stored)
    if (isAside)
      await tableOf(context, model).update({ where, data: edit.values })
    else await updateRecords(context, inline, [edit])
  }
  await createRecords(context, inline, {
    values: created,
    isRead: false,
    parent: all[0]?.stored ? undefined : context.policy.target(parent),
  })
}

const writeNested = async (
  context: Context,
  spec: ModelSpec,
  saved: Saved[]
) => {
  for (const link of spec.links.filter(({ column }) => column.isList))
    await writeLinks(context, { model: spec.model, link }, saved)
  for (const inline of spec.inlines)
    await onList(context, inline, writeInline(context, inline, saved))
}

/** Creates rows whose values have been examined, and gives them if they are to be read. */
export const createRecords = async (
  context: Context,
  spec: ModelSpec,
  { values, ...options }: Parameters<typeof insertRows>[2]
): Promise<Row[]> => {
  const { model } = spec
  const team = context.policy.teamAt(model)
  const condition = conditionFor(context, model, 'create')
  const rows = await insertRows(context, model, {
    ...options,
    values: values.map((each) => ownOf(spec, each)),
    isRead:
      options.isRead ||
      condition !== true ||
      Boolean(team) ||
      Boolean(context.policy.ruleOf(model).columns) ||
      nestedIn(spec).length > 0,
  })

  if (team) for (const row of rows) await addFounder(context, team, row)
  const saved = rows.map((row, index) => ({ row, values: values[index] }))
  await writeNested(context, spec, saved)
  await requireAllowed(context, model, { rows, condition })
  await requireColumnsAllowed(context, spec, { rows, values })
  return rows
}

/** Updates rows that have passed the rule, with values that have been examined. */
export const updateRecords = async (
  context: Context,
  spec: ModelSpec,
  edits: (Omit<Saved, 'row'> & { stored: Row })[]
): Promise<Row[]> => {
  const rows = await updateRows(
    context,
    spec.model,
    edits.map(({ stored, values }) => ({
      stored,
      values: ownOf(spec, values),
    }))
  )
  for (const [index, edit] of edits.entries())
    await writeNested(context, spec, [{ ...edit, row: rows[index] }])
  await requireStillAllowed(context, spec.model, rows)
  return rows
}
