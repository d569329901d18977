// Prisma's reading operations, under the caller's rules.

import omit from 'lodash/omit.js'

import { keyColumnsOf, type Model } from '../../../datamodel'
import { isPlainObject } from '../../../rules/values'
import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { anyOf, type Where } from '../../access/conditions'
import { asCondition, narrowed } from '../../access/filters'
import { holdsForAll, knowingTeams, type Scope } from '../../access/scope'
import { notAllowed } from '../../errors'
import { inBatch } from '../../prisma/batches'
import { textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

import { parseQuery, parseShape, parseSums } from './arguments/query'
import { numberIn } from './arguments/values'
import { Evidence } from './evidence'
import { isInSight, termsOf } from './ordering'
import {
  cursorRow,
  delegateOf,
  evidenceOf,
  findByKeys,
  planList,
  planSelection,
  whereFor,
} from './query'
import { cannotJudge } from './refusals'

export const findMany = async (
  scope: Scope,
  model: Model,
  args: Row
): Promise<Row[]> => {
  const list = await planList(
    scope,
    model,
    { ...parseQuery(scope, model, args), rows: true },
    await knowingTeams(scope, model)
  )
  const rows = await delegateOf(scope, model).findMany(list.args)
  return (await list.finish([rows], new Evidence(scope.policy)))[0]
}

export const findFirst = async (
  scope: Scope,
  model: Model,
  args: Row
): Promise<Row | null> =>
  (
    await findMany(scope, model, {
      ...args,
      take: Math.sign(numberIn(args.take, 'take') ?? 1),
    })
  )[0] ?? null

export const findUnique = async (
  scope: Scope,
  model: Model,
  args: Row
): Promise<Row | null> => {
  const { shape, where: given } = parseQuery(scope, model, args)
  const where = whereFor(scope, model, given)
  const condition = conditionFor(scope, model, 'read')
  const selection = await planSelection(scope, model, {
    shape,
    rows: asCondition(withoutCompoundKeys(model, where)),
  })
  const row = await delegateOf(scope, model).findUnique({
    ...selection.args,
    where,
  })
  if (row)
    await selection.finish(
      [row],
      evidenceOf(scope, model, { condition, rows: [row] })
    )
  return row
}

/** `teamId_email: { … }` is only for a query that finds one row. */
const withoutCompoundKeys = ({ fields }: Model, where: Where): Where =>
  Object.fromEntries(
    Object.entries(where).flatMap(([key, part]) =>
      ['AND', 'OR', 'NOT'].includes(key) ||
      fields.some(({ name }) => name === key)
        ? [[key, part]]
        : Object.entries(part as Row)
    )
  )

/** As Prisma does, this makes one query of the same `findUnique` for many keys, such as a list's field resolvers make. */
export const findUniqueInBatch = async (
  scope: Scope,
  model: Model,
  args: Row
): Promise<Row | null> => {
  const { where, ...rest } = args
  const isByKey =
    isPlainObject(where) &&
    String(Object.keys(where)) === String(keyColumnsOf(model)) &&
    Object.values(where).every((value) =>
      ['string', 'number', 'bigint'].includes(typeof value)
    )
  if (!isByKey) return findUnique(scope, model, args)

  const shape = parseShape(scope, model, rest)
  const found = await inBatch(
    { caller: scope.user ?? scope.isSystem, kind: [model, rest], item: where },
    async (keys) =>
      keys.length > 1
        ? findByKeys(scope, model, { keys, shape }).catch(() => undefined)
        : undefined
  )
  // Alone, it gets its own error, and the database's own idea of an equal key.
  return found?.get(textOfKey(where)) ?? findUnique(scope, model, args)
}

/** Every key and text in some arguments, which is where a column's name can stand. */
const namesIn = (part: unknown): string[] => {
  if (Array.isArray(part)) return part.flatMap(namesIn)
  if (typeof part !== 'object' || !part)
    return typeof part === 'string' ? [part] : []
  return Object.entries(part).flatMap(([key, inner]) =>
    inner === undefined || inner === false ? [] : [key, ...namesIn(inner)]
  )
}

/** A sum or a group cannot leave a value out unnoticed, so it needs its columns in all of its rows. */
export const summing =
  (method: 'count' | 'aggregate' | 'groupBy') =>
  async (scope: Scope, model: Model, given: Row): Promise<unknown> => {
    // Here `select` names the columns to count.
    const { where: asked, page } = parseQuery(
      scope,
      model,
      omit(given, 'select')
    )
    const args = { ...page, ...parseSums(model, given) }
    const start = !page.cursor || (await cursorRow(scope, model, page.cursor))
    const where = narrowed(
      model,
      whereFor(await knowingTeams(scope, model), model, asked),
      Boolean(start)
    )
    const rows = anyOf(asCondition(where), start !== true && start)

    const condition = showing(scope, model, namesIn(args))
    if (!(await holdsForAll(scope, model, { rows, condition })))
      throw notAllowed()
    const terms = termsOf(scope, model, args.orderBy).filter(
      ({ path }) => path.length > 0
    )
    if (!(await isInSight(scope, model, { terms, rows })))
      throw cannotJudge(
        `${method} with an order by related rows that are hidden`
      )
    return delegateOf(scope, model)[method]({ ...args, where })
  }
