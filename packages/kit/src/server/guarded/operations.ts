// Each of Prisma's operations that guardedDb has, with the arguments that it knows.

import pick from 'lodash/pick.js'

import type { Model } from '../../datamodel'
import { keyIn, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import type { Context } from '../records/context'
import { deleteRows } from '../records/mutations/rows'

import { createAll, updateAll, updateOne } from './nested'
import { findByKeys } from './query'
import {
  findFirst,
  findMany,
  findUnique,
  findUniqueInBatch,
  summing,
} from './reads'
import { noSuchRow } from './refusals'
import { find, locate } from './rows'

type Run<Result = unknown> = (
  context: Context,
  model: Model,
  args: Row
) => Promise<Result>

export interface Operation {
  run: Run
  /** In place of `run`, outside a transaction. */
  runAlone?: Run
  /** An argument of a later Prisma could need a guard of its own. */
  takes: string[]
  isWrite?: true
  /** It gives one row, and so has the fluent API. */
  isSingle?: true
}

const SHAPE = ['select', 'include', 'omit', 'relationLoadStrategy']
const PAGE = ['where', 'orderBy', 'cursor', 'take', 'skip']
const SUMS = ['_count', '_sum', '_avg', '_min', '_max']

const orThrow =
  (run: Run): Run =>
  async (...call) => {
    const row = await run(...call)
    if (!row) throw noSuchRow()
    return row
  }

/** Rows that are being written, as `select` or `include` asks. */
const reply = async (
  context: Context,
  model: Model,
  { rows, args }: { rows: Row[]; args: Row }
): Promise<Row[]> => {
  const keys = rows.map((row) => keyIn(model, row))
  const found = await findByKeys(context, model, {
    keys,
    args: pick(args, SHAPE),
    isWritten: true,
  })
  // A nested delete may have taken its row along.
  return keys.flatMap<Row>((key) => found.get(textOfKey(key)) ?? [])
}

const create: Run<Row[]> = (context, model, { data, skipDuplicates }) =>
  createAll(context, model, { data, skipDuplicates })

const update: Run<Row[]> = async (context, model, { where, data }) => [
  await updateOne(context, model, { where, data, isUnique: true }),
]

const updateMany: Run<Row[]> = (context, model, { where, data, limit }) =>
  updateAll(context, model, { where, data, take: limit })

const upsert: Run<Row[]> = async (context, model, { where, ...args }) => {
  const [row] = await find(context, model, { where, isUnique: true })
  return (row ? update : create)(context, model, {
    where,
    data: row ? args.update : args.create,
  })
}

const deleteMany: Run<Row[]> = async (context, model, { where, limit }) => {
  const rows = await locate(context, model, { where, take: limit }, 'delete')
  await deleteRows(context, model, rows)
  return rows
}

const deleteOne: Run = async (context, model, args) => {
  const rows = await locate(
    context,
    model,
    { where: args.where, isUnique: true },
    'delete'
  )
  const [row] = await reply(context, model, { rows, args })
  await deleteRows(context, model, rows)
  return row
}

const givingRows = (write: Run<Row[]>, takes: string[]): Operation => ({
  isWrite: true,
  takes: [...takes, ...SHAPE],
  run: async (context, model, args) =>
    reply(context, model, { rows: await write(context, model, args), args }),
})

const givingRow = (write: Run<Row[]>, takes: string[]): Operation => {
  const { run, ...rest } = givingRows(write, takes)
  return {
    ...rest,
    isSingle: true,
    run: orThrow(async (...call) => ((await run(...call)) as Row[])[0]),
  }
}

const givingCount = (write: Run<Row[]>, takes: string[]): Operation => ({
  isWrite: true,
  takes,
  run: async (...call) => ({ count: (await write(...call)).length }),
})

const FIND = [...PAGE, ...SHAPE, 'distinct']
const UNIQUE = ['where', ...SHAPE]

export const OPERATIONS: Record<string, Operation> = {
  findMany: { run: findMany, takes: FIND },
  findFirst: { run: findFirst, takes: FIND, isSingle: true },
  findFirstOrThrow: { run: orThrow(findFirst), takes: FIND, isSingle: true },
  findUnique: {
    run: findUnique,
    runAlone: findUniqueInBatch,
    takes: UNIQUE,
    isSingle: true,
  },
  findUniqueOrThrow: {
    run: orThrow(findUnique),
    runAlone: orThrow(findUniqueInBatch),
    takes: UNIQUE,
    isSingle: true,
  },
  count: { run: summing('count'), takes: [...PAGE, 'select'] },
  aggregate: { run: summing('aggregate'), takes: [...PAGE, ...SUMS] },
  groupBy: {
    run: summing('groupBy'),
    takes: [...PAGE, ...SUMS, 'by', 'having'],
  },

  create: givingRow(create, ['data']),
  createMany: givingCount(create, ['data', 'skipDuplicates']),
  createManyAndReturn: givingRows(create, ['data', 'skipDuplicates']),
  update: givingRow(update, ['where', 'data']),
  updateMany: givingCount(updateMany, ['where', 'data', 'limit']),
  updateManyAndReturn: givingRows(updateMany, ['where', 'data', 'limit']),
  upsert: givingRow(upsert, ['where', 'create', 'update']),
  delete: {
    run: orThrow(deleteOne),
    takes: UNIQUE,
    isWrite: true,
    isSingle: true,
  },
  deleteMany: givingCount(deleteMany, ['where', 'limit']),
}
