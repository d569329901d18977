// A type's relation fields. One level of a query is read at once, under the related model's rule.

import { keyColumnsOf, type Column, type Model } from '../../../datamodel'
import { listArgsSchema, ROOT } from '../../../rules'
import { currentLanguage, phrase } from '../../../rules/language'
import { propertiesOf } from '../../../rules/unknown'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere } from '../../access/conditions'
import { selecting, tableOf } from '../../access/scope'
import { ZodValidationError } from '../../errors'
import { findByKeys } from '../../guarded/query'
import { inBatch } from '../../prisma/batches'
import { amongKeys, keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { validateWithZod } from '../../validation/validate'
import { relationOf } from '../modelSpec'
import type { Service } from '../service'

import { forGraph } from './reads'

/** Lists within lists multiply, so a reply needs a bound of its own. */
const MOST_ROWS = 10_000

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
    stored.map((row, index) => [textOfKey(keyIn(model, row)), shown[index]])
  )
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
  const found = await findByKeys(context, model, {
    keys: rows.map((row) => keyIn(model, row)),
    args: {
      select: { [first.name]: first.isList ? { ...list, ...page } : end },
    },
    isWritten: true,
  })
  const keysOf = (row: Row): Row[] =>
    [found.get(textOfKey(keyIn(model, row)))?.[first.name] ?? []]
      .flat()
      .map((each) =>
        keyIn(
          target.spec.model,
          propertiesOf(far ? propertiesOf(each)[far.name] : each)
        )
      )

  const keys = rows.flatMap(keysOf)
  if (keys.length > MOST_ROWS) {
    const message = phrase('This asks for too many rows at once')
    throw new ZodValidationError([{ field: ROOT, message, code: 'too_big' }])
  }
  const shown = await shownByKey(target, keys)
  return (row: Row): Row[] =>
    keysOf(row).flatMap<Row>((key) => shown.get(textOfKey(key)) ?? [])
}

/** The row behind a relation, or a page of them, as their own service gives them. */
export const relatedTo = async (
  service: Service,
  { row, relation, args }: { row: Row; relation: string; args: unknown },
  serviceOf: (model: Model) => Service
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
      caller: context.user ?? context.isSystem,
      kind: [model, relation, take, skip, currentLanguage()?.code],
      item: row,
    },
    (rows) =>
      load(service, rows, {
        path,
        page: { take, skip },
        target: serviceOf(context.policy.target(path[path.length - 1])),
      })
  )
  return first.isList ? rowsOf(row) : (rowsOf(row)[0] ?? null)
}
