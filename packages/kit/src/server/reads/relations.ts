// A type's relation fields. One level of a query is read at once, under the related model's rule.

import uniqBy from 'lodash/uniqBy.js'

import { keyColumnsOf, type Column, type Model } from '../../datamodel'
import { listArgsSchema } from '../../rules'
import { currentLanguage, phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { conditionFor } from '../access/compile'
import { allOf, through, toWhere } from '../access/conditions'
import { selecting, tableOf } from '../access/scope'
import { refusal } from '../errors'
import type { Context } from '../models/context'
import { relationOf } from '../models/modelSpec'
import { serviceOf, type Service } from '../models/service'
import { inBatch } from '../prisma/batches'
import { amongKeys, keyIn, rowKeyOf, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import { validateWithZod } from '../validation/validate'

import { parseShape } from './guarded/arguments/query'
import { findByKeys } from './guarded/query'
import { forGraph } from './reads'

/** Lists within lists multiply, so a reply needs a bound of its own. */
const MOST_ROWS = 10_000

/** To read so many costs no more than a query. */
const FEW_CHILDREN = 25

const newestFirst = (model: Model): object[] =>
  keyColumnsOf(model).map((name) => ({ [name]: 'desc' }))

const shownByKey = async (
  service: Service,
  keys: Row[]
): Promise<Map<string, Row>> => {
  const {
    context,
    spec: { model },
    options: { include },
  } = service
  const stored: Row[] = []
  for (const among of amongKeys(keys)) {
    const where = toWhere(
      model,
      allOf(among, conditionFor(context, model, 'read'))
    )
    stored.push(...(await tableOf(context, model).findMany({ where, include })))
  }
  const shown = await forGraph(service, stored)
  return new Map(
    stored.map((row, index) => [rowKeyOf(model, row), shown[index]])
  )
}

const tooMany = (): Error =>
  refusal(phrase('This asks for too many rows at once'), 'too_big')

/** Prisma reads all children of several parents, and then pages them. So parents with many are asked for one by one. */
const inGroups = async (
  context: Context,
  relation: Column,
  all: Row[]
): Promise<Row[][]> => {
  const keys = uniqBy(all, textOfKey)
  if (!relation.isList || keys.length < 2) return [keys]
  const { target, back } = context.policy
  const most = FEW_CHILDREN * Math.max(keys.length, 10)
  let count = 0
  for (const among of amongKeys(keys)) {
    const where = toWhere(target(relation), through(back(relation), among))
    count += await tableOf(context, target(relation)).count({
      where,
      take: most + 1,
    })
    if (count > most) return keys.map((key) => [key])
  }
  return [keys]
}

interface Asked {
  /** The relation, and after a join model its relation to the other end. */
  path: Column[]
  target: Service
  page: object
}

const load = async (
  { context, spec: { model } }: Service,
  rows: Row[],
  { path: [first, far], target, page }: Asked
) => {
  const end = { select: selecting(keyColumnsOf(target.spec.model)) }
  const list = far
    ? {
        select: { [far.name]: end },
        where: { [far.name]: { is: {} } },
        orderBy: newestFirst(context.policy.target(first)),
      }
    : {
        ...end,
        orderBy: target.options.orderBy ?? newestFirst(target.spec.model),
      }
  const shape = parseShape(context, model, {
    select: { [first.name]: first.isList ? { ...list, ...page } : end },
  })
  const found = new Map<string, Row>()
  let count = 0
  for (const keys of await inGroups(
    context,
    first,
    rows.map((row) => keyIn(model, row))
  ))
    for (const [key, row] of await findByKeys(context, model, {
      keys,
      shape,
      isWritten: true,
    })) {
      found.set(key, row)
      count += [row[first.name] ?? []].flat().length
      if (count > MOST_ROWS) throw tooMany()
    }
  const keysOf = (row: Row): Row[] =>
    [found.get(rowKeyOf(model, row))?.[first.name] ?? []]
      .flat()
      .map((each) =>
        keyIn(
          target.spec.model,
          propertiesOf(far ? propertiesOf(each)[far.name] : each)
        )
      )

  const keys = rows.flatMap(keysOf)
  if (keys.length > MOST_ROWS) throw tooMany()
  const shown = await shownByKey(target, keys)
  return (row: Row): Row[] =>
    keysOf(row).flatMap<Row>((key) => shown.get(textOfKey(key)) ?? [])
}

/** The row behind a relation, or a page of them, as their own service gives them. */
export const relatedTo = async (
  service: Service,
  { row, relation, args }: { row: Row; relation: string; args: unknown }
): Promise<Row[] | Row | null> => {
  const {
    context,
    spec: { model },
  } = service
  const [name, beyond] = relation.split('.')
  const first = relationOf(model, name)
  const path = [
    first,
    ...(beyond ? [relationOf(context.policy.target(first), beyond)] : []),
  ]
  const { limit: take, offset: skip } = validateWithZod(args, listArgsSchema)

  const rowsOf = await inBatch(
    {
      caller: context.transaction ?? context.user ?? context.isSystem,
      kind: [model, relation, take, skip, currentLanguage()?.code],
      item: row,
    },
    (rows) =>
      load(service, rows, {
        path,
        page: { take, skip },
        target: serviceOf(
          context,
          context.policy.target(path[path.length - 1])
        ),
      })
  )
  return first.isList ? rowsOf(row) : (rowsOf(row)[0] ?? null)
}
