// Stored rows against what their models say today, for `heartwood check` and for a new computed column.

import omitBy from 'lodash/omitBy.js'
import pick from 'lodash/pick.js'

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'
import { isLive } from '../access/compile'
import { allOf, anyOf, toWhere, type Condition } from '../access/conditions'
import { tableOf } from '../access/scope'
import { asSystem, within, type Context } from '../models/context'
import { declaredOf } from '../models/declared'
import { blankOf, plainOf } from '../models/formulas'
import { serviceOf } from '../models/service'
import { BATCH } from '../prisma/bulk'
import { keyIn, rowKeyOf } from '../prisma/keys'
import type { Row } from '../prisma/table'
import { LONG, writing } from '../prisma/transactions'
import { correctionsOf } from '../reads/computed'
import type { Change } from '../write/change'
import { problemWith } from '../write/declared/checks'
import { recompute } from '../write/declared/computed'
import { ledgerOf } from '../write/declared/ledger'
import { parseColumns } from '../write/schema'

/** What is wrong with one stored row. */
export interface Problem {
  model: string
  key: string
  field: string
  message: string
}

/** In the order of their keys, which no repair changes. */
async function* batchesOf(
  context: Context,
  model: Model,
  rows: Condition
): AsyncGenerator<Row[]> {
  const columns = keyColumnsOf(model)
  const orderBy = columns.map((name) => ({ [name]: 'asc' }))
  for (let later: Condition = true; ; ) {
    const batch: Row[] = await tableOf(context, model).findMany({
      where: toWhere(model, allOf(rows, later)),
      orderBy,
      take: BATCH,
    })
    if (batch.length > 0) yield batch
    const last = batch[BATCH - 1]
    if (!last) return
    later = anyOf(
      ...columns.map((name, at) => ({
        ...pick(last, columns.slice(0, at)),
        [name]: { gt: last[name] },
      }))
    )
  }
}

const outdatedIn = async (context: Context, model: Model, rows: Row[]) =>
  (await correctionsOf(context, model, rows)).flatMap((results, index) =>
    Object.entries(results).map(([field, value]) => ({
      row: rows[index],
      field,
      value,
    }))
  )

const definedModels = ({ policy, definitions }: Context): Model[] =>
  policy.datamodel.models.filter(
    (model) => definitions.of(model) && keyColumnsOf(model).length > 0
  )

/** Gives the number of rows that it has put right. With `onlyBlank`, it looks only at those that may never have been computed. */
export const recomputeAll = async (
  own: Context,
  { onlyBlank = false } = {}
): Promise<number> => {
  const context = asSystem(own)
  let count = 0
  for (const model of definedModels(context)) {
    const columns = Object.keys(declaredOf(context, model).computed ?? {}).map(
      (name) => columnOf(model, name) as Column
    )
    if (columns.length === 0) continue
    const blank = anyOf(
      ...columns.map((column) => ({ [column.name]: blankOf(column) }))
    )
    for await (const batch of batchesOf(context, model, !onlyBlank || blank)) {
      const rows = new Set(
        (await outdatedIn(context, model, batch)).map(({ row }) => row)
      )
      if (rows.size === 0) continue
      count += rows.size
      await writing(
        context.db,
        (transaction) => {
          const inside = within(context, transaction)
          for (const row of rows)
            ledgerOf(inside).stale.push({
              model,
              key: keyIn(model, row),
              blame: [],
            })
          return recompute(inside, true)
        },
        LONG
      )
    }
  }
  return count
}

/** A file's bytes are not read, and what is no column was never stored. */
const againstSchema = async (context: Context, model: Model, row: Row) => {
  const service = serviceOf(context, model)
  const isFile = (name: string): boolean =>
    columnOf(model, name)?.type === 'Bytes'
  const change: Change = {
    values: omitBy(row, (_value, name) => isFile(name)),
    checked: {},
    issues: [],
  }
  await parseColumns(service, change)
  return change.issues.filter(({ field }) => {
    const [name] = field.split('.')
    return name in row && !isFile(name)
  })
}

export async function* problemsIn(own: Context): AsyncGenerator<Problem> {
  const context = asSystem(own)
  for (const model of definedModels(context)) {
    const { checks = [] } = declaredOf(context, model)
    const about = (row: Row) => ({
      model: model.name,
      key: rowKeyOf(model, row),
    })
    for await (const rows of batchesOf(
      context,
      model,
      isLive(context, model)
    )) {
      for (const { row, field, value } of await outdatedIn(
        context,
        model,
        rows
      ))
        yield {
          ...about(row),
          field,
          message: `It is ${plainOf(row[field])}, and should be ${plainOf(value)}`,
        }
      for (const row of rows) {
        for (const { field, message } of await againstSchema(
          context,
          model,
          row
        ))
          yield { ...about(row), field, message }
        for (const check of checks) {
          const problem = await problemWith(context, model, {
            check,
            row,
            before: row,
          })
          if (problem)
            yield {
              ...about(row),
              field: problem.columns[0],
              message: problem.message,
            }
        }
      }
    }
  }
}
