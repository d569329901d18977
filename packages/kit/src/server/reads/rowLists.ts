// A row's links and inline rows, as far as the caller may see them, and never without a bound.

import groupBy from 'lodash/groupBy.js'

import { keyColumnsOf, type Column, type Model } from '../../datamodel'
import { fieldInfo, schemaAt } from '../../rules'
import { phrase } from '../../rules/language'
import { conditionFor } from '../access/compile'
import { allOf, through, toWhere, type Condition } from '../access/conditions'
import { selecting, tableOf } from '../access/scope'
import { ZodValidationError } from '../errors'
import type { Context } from '../models/context'
import type { Link, ModelSpec } from '../models/modelSpec'
import {
  amongKeys,
  keyBehind,
  keyIn,
  pointingTo,
  readKey,
  rowKeyOf,
  textOfKey,
} from '../prisma/keys'
import type { Row } from '../prisma/table'

/** A longer list comes as its first entries, and is named in the row's `partialLists`. */
const MOST_ENTRIES = 1000
const FIRST_ENTRIES = 100

interface List {
  column: Column
  /** The field that holds it. */
  input: string
  /** The rows behind the relation that may be seen. */
  seen: Condition
  select?: Row
  position?: string
}

const listOfLink = (context: Context, link: Link): List => {
  const { model, key, column, input, through: far } = link
  const seen = conditionFor(context, model, 'pick')
  if (!far) return { column, input, seen, select: selecting(key) }
  const join = conditionFor(context, context.policy.target(column), 'read')
  return { column, input, seen: allOf(join, through(far, seen)) }
}

/** The keys of the rows that a stored row is linked to, as `withLists` loaded them. */
export const linkedKeys = ({ column, through: far }: Link, row: Row): Row[] =>
  ((row[column.name] ?? []) as Row[]).map((each) =>
    far ? (keyBehind(far, each) as Row) : each
  )

/** The entries of one chunk of rows together, up to one more than a list may have. */
const entriesOf = (
  context: Context,
  model: Model,
  [list, rows]: [List, Row[]]
): Promise<Row[]> => {
  const [target, back] = [
    context.policy.target(list.column),
    context.policy.back(list.column),
  ]
  const [among] = amongKeys(
    rows.map((row) => (back.isList ? keyIn(model, row) : pointingTo(back, row)))
  )
  return tableOf(context, target).findMany({
    where: toWhere(
      target,
      allOf(back.isList ? through(back, among) : among, list.seen)
    ),
    select: list.select,
    orderBy: [
      ...new Set([list.position ?? [], keyColumnsOf(target)].flat()),
    ].map((name) => ({ [name]: 'asc' })),
    take: MOST_ENTRIES + 1,
  })
}

const load = async (
  context: Context,
  model: Model,
  [list, rows]: [List, Row[]]
): Promise<void> => {
  const { name } = list.column
  const [target, back] = [
    context.policy.target(list.column),
    context.policy.back(list.column),
  ]
  const chunks = amongKeys(rows.map((row) => keyIn(model, row)))
  const entries =
    chunks.length === 1
      ? await entriesOf(context, model, [list, rows])
      : undefined

  if (rows.length === 1 && entries) {
    const isPartial = entries.length > MOST_ENTRIES
    rows[0][name] = isPartial ? entries.slice(0, FIRST_ENTRIES) : entries
    if (isPartial)
      rows[0].partialLists = [
        ...((rows[0].partialLists ?? []) as string[]),
        list.input,
      ]
  } else if (!entries || entries.length > MOST_ENTRIES) {
    const half = Math.ceil(rows.length / 2)
    for (const part of [rows.slice(0, half), rows.slice(half)])
      await load(context, model, [list, part])
  } else if (back.isList) {
    const linked = await tableOf(context, model).findMany({
      where: chunks[0],
      select: {
        ...selecting(keyColumnsOf(model)),
        [name]: { where: toWhere(target, list.seen), select: list.select },
      },
    })
    const byKey = new Map(
      linked.map((row) => [rowKeyOf(model, row), row[name]])
    )
    for (const row of rows) row[name] = byKey.get(rowKeyOf(model, row)) ?? []
  } else {
    const byParent = groupBy(entries, (entry) =>
      textOfKey(keyBehind(back, entry) as Row)
    )
    for (const row of rows)
      row[name] = byParent[textOfKey(pointingTo(back, row))] ?? []
  }
}

/** Gives each stored row its lists. */
export const withLists = async (
  context: Context,
  spec: ModelSpec,
  rows: Row[]
): Promise<Row[]> => {
  const lists: List[] = [
    ...spec.links
      .filter(({ column }) => column.isList)
      .map((link) => listOfLink(context, link)),
    ...spec.inlines.map(({ column, model, position }) => ({
      column,
      position,
      input: column.name,
      seen: conditionFor(context, model, 'read'),
    })),
  ]
  for (const list of rows.length > 0 ? lists : [])
    await load(context, spec.model, [list, rows])
  return rows
}

export const partialListsOf = (row: Row): string[] =>
  (row.partialLists ?? []) as string[]

export const tooLong = (spec: ModelSpec, field: string): Error => {
  const label = fieldInfo(
    schemaAt(spec.schema, field) ?? spec.schema,
    field
  ).label
  const message = phrase(
    '{label} has too many entries to be replaced or exported whole',
    { label }
  )
  return new ZodValidationError([{ field, message, code: 'too_big' }])
}

/**
 * An edit of a list that is too long to send is the difference between `expected` and
 * `input`. So the stored row gets just those of its links that either names.
 */
export const narrowLists = async (
  context: Context,
  spec: ModelSpec,
  { stored, input, expected }: { stored: Row; input: Row; expected: Row }
): Promise<Row> => {
  const seen: Row = {}
  for (const field of partialListsOf(stored).filter(
    (each) => input[each] !== undefined
  )) {
    const link = spec.links.find((each) => each.input === field)
    if (!link || !Array.isArray(expected[field])) throw tooLong(spec, field)
    const list = listOfLink(context, link)
    const keys = [input[field], expected[field]]
      .flat()
      .flatMap<Row>(
        (id) =>
          readKey(tableOf(context, link.model), [...link.key], String(id)) ?? []
      )
    const entries: Row[] = []
    for (const among of amongKeys(keys)) {
      const named = allOf(
        list.seen,
        link.through ? through(link.through, among) : among
      )
      entries.push(
        ...(await entriesOf(context, spec.model, [
          { ...list, seen: named },
          [stored],
        ]))
      )
    }
    stored[link.column.name] = entries
    seen[field] = expected[field]
  }
  return seen
}
