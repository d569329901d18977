// What a read asks for: which rows, in which order, and what of each.

import mapValues from 'lodash/mapValues.js'

import { columnOf, type Column, type Model } from '../../../../datamodel'
import type { Where } from '../../../access/conditions'
import type { Scope } from '../../../access/scope'
import { computedFieldsOf } from '../../../prisma/computedFields'
import type { Row } from '../../../prisma/table'
import { cannotJudge } from '../refusals'

import { isObject, listIn, numberIn, objectIn } from './values'
import { parseWhere } from './where'

export const SHAPE = ['select', 'include', 'omit', 'relationLoadStrategy']
export const PAGE = ['where', 'orderBy', 'cursor', 'take', 'skip']
export const FIND = [...PAGE, ...SHAPE, 'distinct']
export const SUMS = ['_count', '_sum', '_avg', '_min', '_max']

/** What is given of each row. */
export interface Shape {
  /** The columns. Undefined for all but those in `omit`. */
  select?: string[]
  omit: Record<string, boolean>
  relations: [Column, Query][]
  /** For `_count`. */
  counts?: [Column, Where][]
  relationLoadStrategy?: unknown
}

export interface Page {
  orderBy?: Row[]
  cursor?: Where
  take?: number
  skip?: number
  distinct?: string[]
}

export interface Query {
  where: Where
  page: Page
  shape: Shape
}

const isColumn = (model: Model, name: unknown): boolean =>
  ![undefined, 'object'].includes(columnOf(model, String(name))?.kind)

export const columnsIn = (
  model: Model,
  given: unknown,
  name: string
): string[] =>
  listIn(given).map((each) => {
    if (typeof each === 'string' && isColumn(model, each)) return each
    throw cannotJudge(`"${String(each)}" in ${name}`)
  })

/** The fields that a `select` asks for, with their arguments. To Prisma only `false` is no, and `''` or `0` is `{}`. */
export const chosenIn = (given: unknown, name: string): [string, Row][] =>
  Object.entries(objectIn(given, name))
    .filter(([, own]) => own !== false)
    .map(([key, own]) => [
      key,
      own === '' || ['boolean', 'number'].includes(typeof own)
        ? {}
        : objectIn(own, key),
    ])

const parseOrder = (scope: Scope, model: Model, given: unknown): Row =>
  mapValues(objectIn(given, 'orderBy'), (way, key) => {
    const column = columnOf(model, key)
    if (column?.kind === 'object')
      return parseOrder(scope, scope.policy.target(column), way)
    if (key === '_relevance')
      return objectIn(way, key, ['fields', 'search', 'sort'])
    if (!column && !SUMS.includes(key)) throw cannotJudge(`"${key}" in orderBy`)
    return column && isObject(way) ? objectIn(way, key, ['sort', 'nulls']) : way
  })

const parseCounts = (
  { policy }: Scope,
  model: Model,
  given: Row
): [Column, Where][] => {
  const lists = model.fields.filter(
    ({ kind, isList }) => kind === 'object' && isList
  )
  const { select } = objectIn(given, '_count', ['select'])
  if (select === undefined) return lists.map((relation) => [relation, {}])
  return chosenIn(select, '_count').map(([name, own]) => {
    const relation = lists.find((each) => each.name === name)
    if (!relation) throw cannotJudge(`"${name}" in _count`)
    const { where } = objectIn(own, name, ['where'])
    return [relation, parseWhere(policy, policy.target(relation), where)]
  })
}

export const parseShape = (
  scope: Scope,
  model: Model,
  { select, include, omit, relationLoadStrategy }: Row
): Shape => {
  if (select && (include || omit))
    throw cannotJudge('"select" beside "include" or "omit"')
  const isOwn = (name: string): boolean =>
    isColumn(model, name) || computedFieldsOf(scope.client, model).has(name)
  const shape: Shape = {
    select: select ? [] : undefined,
    omit: mapValues(objectIn(omit || {}, 'omit'), (isOmitted, name) => {
      if (isOwn(name)) return Boolean(isOmitted)
      throw cannotJudge(`"${name}" in omit`)
    }),
    relations: [],
    relationLoadStrategy,
  }

  const word = select ? 'select' : 'include'
  for (const [name, own] of chosenIn(select || include || {}, word)) {
    const column = columnOf(model, name)
    if (name === '_count') shape.counts = parseCounts(scope, model, own)
    else if (column?.kind === 'object') {
      const takes = column.isList
        ? FIND
        : [...SHAPE, ...(column.isRequired ? [] : ['where'])]
      shape.relations.push([
        column,
        parseQuery(
          scope,
          scope.policy.target(column),
          objectIn(own, name, takes)
        ),
      ])
    } else if (shape.select && isOwn(name) && Object.keys(own).length === 0)
      shape.select.push(name)
    else throw cannotJudge(`"${name}" in ${word}`)
  }
  return shape
}

export const parseQuery = (scope: Scope, model: Model, args: Row): Query => {
  const { where, orderBy, cursor, take, skip, distinct } = args
  const given = <Part>(value: unknown, parse: () => Part): Part | undefined =>
    value === undefined ? undefined : parse()
  return {
    where: parseWhere(scope.policy, model, where),
    shape: parseShape(scope, model, args),
    page: {
      orderBy: given(orderBy, () =>
        listIn(orderBy).map((each) => parseOrder(scope, model, each))
      ),
      cursor: given(cursor, () => parseWhere(scope.policy, model, cursor)),
      take: numberIn(take, 'take'),
      skip: numberIn(skip, 'skip'),
      distinct: given(distinct, () => columnsIn(model, distinct, 'distinct')),
    },
  }
}

/** For `count`, `aggregate` and `groupBy`: the arguments beside `where` and the page. */
export const parseSums = (model: Model, args: Row): Row => {
  const sums: Row = {}
  for (const word of ['select', ...SUMS].filter((each) => each in args)) {
    if (typeof args[word] === 'boolean') {
      sums[word] = args[word]
      continue
    }
    const names = chosenIn(args[word], word).map(([name]) => name)
    columnsIn(
      model,
      names.filter((name) => name !== '_all'),
      word
    )
    sums[word] = Object.fromEntries(names.map((name) => [name, true]))
  }
  if ('by' in args) sums.by = columnsIn(model, args.by, 'by')
  if ('having' in args) sums.having = objectIn(args.having, 'having')
  return sums
}
