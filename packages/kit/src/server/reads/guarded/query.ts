// A query's arguments with the rules put in, at every depth, and what is left to do to its rows.

import compact from 'lodash/compact.js'
import isEmpty from 'lodash/isEmpty.js'
import mapValues from 'lodash/mapValues.js'
import merge from 'lodash/merge.js'

import {
  keyColumnsOf,
  lowerFirst,
  uniqueKeysOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { isRecord } from '../../../rules/blank'
import { closedColumns, limitedColumns, showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import {
  allOf,
  anyOf,
  textOf,
  through,
  toWhere,
  type Condition,
  type Where,
} from '../../access/conditions'
import { asCondition, guardFilter, narrowed } from '../../access/filters'
import {
  holdsForAll,
  keysMatching,
  selecting,
  type Scope,
} from '../../access/scope'
import { notAllowed } from '../../errors'
import { computedFieldsOf, withPlainRows } from '../../prisma/computedFields'
import {
  amongKeys,
  keyIn,
  rowKeyOf,
  textOfKey,
  uniqueWhere,
} from '../../prisma/keys'
import { tableNamed, type Delegate, type Row } from '../../prisma/table'

import { parseShape, type Query, type Shape } from './arguments/query'
import { Evidence } from './evidence'
import { comparing, isInSight, pageOf, selectFor, termsOf } from './ordering'
import { cannotJudge } from './refusals'

const MOST_SORTED = 10_000

/** With its files, unlike `tableOf`: Prisma's own API gives them. */
export const delegateOf = ({ client }: Scope, model: Model): Delegate =>
  withPlainRows(tableNamed(client, lowerFirst(model.name)), client)

/** The caller's `where`, among the rows that they may read. */
export const whereFor = (scope: Scope, model: Model, where: Where): Where =>
  narrowed(
    model,
    guardFilter(scope, model, { where }),
    conditionFor(scope, model, 'read')
  )

interface Asked extends Query {
  /** All the rows that it could give, or more. */
  rows: Condition
  /** Columns that are needed here, whether or not they were asked for. */
  needs?: readonly string[]
  /** Some of the rows may be unreadable, as after a write. */
  isUnjudged?: boolean
  /** All of them may be read, so the rule needs no filter. */
  isGranted?: boolean
}

interface Selection {
  args: Row
  /** Takes out of the rows, in place, all that the caller is not to get. */
  finish(rows: Row[], evidence: Evidence): Promise<void>
}

const toMany = async (
  scope: Scope,
  relation: Column,
  { isUnjudged, ...asked }: Asked
): Promise<Selection> => {
  const { back, target } = scope.policy
  const [model, parent] = [target(relation), back(relation)]
  // Children whose rule is their parent's have passed it with that parent.
  const isGranted =
    !isUnjudged &&
    !parent.isList &&
    textOf(conditionFor(scope, model, 'read')) ===
      textOf(through(parent, conditionFor(scope, target(parent), 'read')))
  const list = await planList(scope, model, { ...asked, isGranted })
  return {
    args: list.args,
    async finish(parents, evidence) {
      const groups = await list.finish(
        parents.map((row) => row[relation.name] as Row[]),
        evidence
      )
      parents.forEach((row, index) => (row[relation.name] = groups[index]))
    },
  }
}

/** Prisma takes no filter on a required relation, so its rows are judged once they are read. */
const toOne = async (
  scope: Scope,
  relation: Column,
  { where, shape, rows }: Asked
): Promise<Selection> => {
  const { name, isRequired } = relation
  const model = scope.policy.target(relation)
  const condition = conditionFor(scope, model, 'read')
  const isJudgedLater = isRequired && condition !== true
  const selection = await planSelection(scope, model, {
    shape,
    rows: allOf(rows, condition),
    needs: isJudgedLater ? keyColumnsOf(model) : [],
  })
  const owner = scope.policy.target(scope.policy.back(relation))

  return {
    args: {
      ...selection.args,
      ...(!isRequired && { where: whereFor(scope, model, where) }),
    },
    async finish(parents, evidence) {
      const [byParent, byItself] = [
        evidence.proving(owner, through(relation, condition)),
        evidence.proving(model, condition),
      ]
      const doubtful = isJudgedLater
        ? parents.filter(
            (row) => row[name] && !byParent(row) && !byItself(row[name] as Row)
          )
        : []
      const keys = doubtful.map((row) => keyIn(model, row[name] as Row))
      const met = await keysMatching(scope, model, { keys, condition })
      doubtful.forEach(
        (row, index) => met.has(textOfKey(keys[index])) || (row[name] = null)
      )

      const related = parents.map((row) => row[name]).filter(isRecord)
      evidence.learn(model, condition, related)
      await selection.finish(related, evidence)
    },
  }
}

/** For `select`, `include` and `omit`. */
export const planSelection = async (
  scope: Scope,
  model: Model,
  { shape, rows, needs = [], isUnjudged }: Omit<Asked, 'where' | 'page'>
): Promise<Selection> => {
  const { select, omit, relations, counts, relationLoadStrategy } = shape
  const { back, target } = scope.policy
  const related: Row = {}
  const nested: Selection[] = []
  for (const [relation, query] of relations) {
    const plan = await (relation.isList ? toMany : toOne)(scope, relation, {
      ...query,
      rows: through(back(relation), rows),
      isUnjudged,
    })
    related[relation.name] = plan.args
    nested.push(plan)
  }
  if (counts) {
    const each = counts.map(([relation, where]) => [
      relation.name,
      { where: whereFor(scope, target(relation), where) },
    ])
    related._count = { select: Object.fromEntries(each) }
  }

  const isAsked = (name: string): boolean =>
    select ? select.includes(name) : !omit[name]
  const mayHide =
    [...limitedColumns(scope, model, 'read').keys()].some(isAsked) ||
    [...computedFieldsOf(scope.client, model).keys()].some(isAsked)
  const needed = [...needs, ...(mayHide ? keyColumnsOf(model) : [])]
  const extra = needed.filter((name) => !isAsked(name))
  const columns = select
    ? { select: { ...selecting([...select, ...extra]), ...related } }
    : {
        include: related,
        ...(!isEmpty(omit) && {
          omit: mapValues(omit, (is, name) => is && !extra.includes(name)),
        }),
      }

  return {
    args: { ...columns, relationLoadStrategy },
    async finish(found, evidence) {
      for (const plan of nested) await plan.finish(found, evidence)
      const hidden = mayHide
        ? await closedColumns(scope, model, { rows: found, action: 'read' })
        : []
      found.forEach((row, index) => {
        for (const name of [...extra, ...(hidden[index] ?? [])])
          delete row[name]
      })
    },
  }
}

/** The readable rows with these keys, by key. `isWritten` is for rows that the caller has just written, readable or not. */
export const findByKeys = async (
  scope: Scope,
  model: Model,
  {
    keys,
    shape,
    isWritten = false,
  }: { keys: Row[]; shape: Shape; isWritten?: boolean }
): Promise<Map<string, Row>> => {
  const condition = isWritten || conditionFor(scope, model, 'read')
  const found = new Map<string, Row>()
  for (const among of amongKeys(keys)) {
    const rows = allOf(among, condition)
    const selection = await planSelection(scope, model, {
      shape,
      rows,
      needs: keyColumnsOf(model),
      isUnjudged: isWritten,
    })
    const [table, where] = [delegateOf(scope, model), toWhere(model, rows)]
    // Prisma pages one row's relations in the database, and several rows' in memory.
    const part =
      keys.length > 1
        ? await table.findMany({ ...selection.args, where })
        : compact([
            await table.findUnique({
              ...selection.args,
              where: { ...uniqueWhere(model, keys[0]), ...where },
            }),
          ])
    for (const row of part) found.set(rowKeyOf(model, row), row)
    await selection.finish(
      part,
      evidenceOf(scope, model, { condition, rows: part })
    )
  }
  return found
}

export const evidenceOf = (
  scope: Scope,
  model: Model,
  { condition, rows }: { condition: Condition; rows: Row[] }
): Evidence => {
  const evidence = new Evidence(scope.policy)
  evidence.learn(model, condition, rows)
  return evidence
}

/** Prisma starts from a cursor's row whatever the `where` says. This is the row, or false if it may not be read. */
export const cursorRow = async (
  scope: Scope,
  model: Model,
  cursor: Where
): Promise<Condition> => {
  const row = await delegateOf(scope, model).findUnique({
    where: whereFor(scope, model, cursor),
    select: selecting(keyColumnsOf(model)),
  })
  return row ?? false
}

interface List {
  args: Row
  /** Gives each group's rows as the caller is to get them. A nested list has a group for each parent. */
  finish(groups: Row[][], evidence: Evidence): Promise<Row[][]>
}

/** For the arguments of a `findMany`. `quick` is the same scope, with what lets an index be used. */
export const planList = async (
  scope: Scope,
  model: Model,
  asked: Asked,
  quick = scope
): Promise<List> => {
  const { page, shape } = asked
  const start = !page.cursor || (await cursorRow(scope, model, page.cursor))
  const where = narrowed(
    model,
    asked.isGranted
      ? guardFilter(scope, model, { where: asked.where })
      : whereFor(quick, model, asked.where),
    Boolean(start)
  )
  const rows = allOf(asked.rows, asCondition(where))

  const condition = showing(scope, model, page.distinct ?? [])
  if (!(await holdsForAll(scope, model, { rows, condition })))
    throw notAllowed()
  const terms = termsOf(scope, model, page.orderBy)
  const isSortedHere = !(await isInSight(scope, model, {
    terms,
    rows: anyOf(rows, start !== true && start),
  }))

  const needs = isSortedHere
    ? [
        ...keyColumnsOf(model),
        ...(page.cursor ? uniqueKeysOf(model).flat() : []),
      ]
    : []
  const selection = await planSelection(scope, model, {
    shape,
    rows,
    needs,
  })
  const sort = async (groups: Row[][]): Promise<Row[][]> => {
    if (groups.some(({ length }) => length > MOST_SORTED))
      throw cannotJudge(
        `an order of over ${MOST_SORTED} rows by what is hidden in some of them`
      )
    const select = merge({}, ...terms.map((term) => selectFor(term).select))
    const keys = groups.flat().map((row) => keyIn(model, row))
    const values = await findByKeys(scope, model, {
      keys,
      shape: parseShape(scope, model, { select }),
    })
    const compare = comparing(scope, model, terms)
    const valuesOf = (row: Row) => values.get(rowKeyOf(model, row))
    return groups.map((group) =>
      pageOf(
        model,
        group.sort((a, b) => compare(valuesOf(a), valuesOf(b))),
        page
      )
    )
  }

  return {
    args: {
      ...selection.args,
      where,
      ...(isSortedHere
        ? {
            orderBy: keyColumnsOf(model).map((name) => ({ [name]: 'asc' })),
            take: MOST_SORTED + 1,
          }
        : page),
    },
    async finish(found, evidence) {
      const groups = isSortedHere ? await sort(found) : found
      evidence.learn(model, conditionFor(scope, model, 'read'), groups.flat())
      await selection.finish(groups.flat(), evidence)
      return groups
    },
  }
}
