// Each of Prisma's operations that guardedDb has, with the arguments that it knows.

import type { Model } from '../../../datamodel'
import type { Context } from '../../models/context'
import { serviceOf } from '../../models/service'
import { keyIn, textOfKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import {
  FIND,
  PAGE,
  parseShape,
  SHAPE,
  SUMS,
} from '../../reads/guarded/arguments/query'
import { numberIn } from '../../reads/guarded/arguments/values'
import { parseWhere } from '../../reads/guarded/arguments/where'
import { findByKeys } from '../../reads/guarded/query'
import {
  findFirst,
  findMany,
  findUnique,
  findUniqueInBatch,
  summing,
} from '../../reads/guarded/reads'
import { noSuchRow } from '../../reads/guarded/refusals'
import type { Target } from '../../write/change'
import { deleting, write, writeAll } from '../../write/sequence'
import { find } from '../../write/target'

import { parseData, parseNewRows } from './data'
import { createEach, findOrCreate, updateOne, updating } from './nested'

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
  /** It may be on many rows. */
  isLong?: true
  /** It gives one row, and so has the fluent API. */
  isSingle?: true
}

const orThrow =
  (run: Run): Run =>
  async (...call) => {
    const row = await run(...call)
    if (!row) throw noSuchRow(call[0])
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
    shape: parseShape(context, model, args),
    isWritten: true,
  })
  // A nested delete may have taken its row along.
  return keys.flatMap<Row>((key) => found.get(textOfKey(key)) ?? [])
}

const targetIn = ({ policy }: Context, model: Model, args: Row): Target => ({
  where: parseWhere(policy, model, args.where),
  take: numberIn(args.limit, 'limit'),
})

const create: Run<Row[]> = (context, model, { data = {} }) =>
  createEach(context, model, {
    rows: [parseData(context.policy, model, data, 'create')],
  })

const createMany: Run<Row[]> = (context, model, args) =>
  createEach(context, model, parseNewRows(context.policy, model, args))

const update: Run<Row[]> = async (context, model, args) => [
  await updateOne(context, model, {
    ...targetIn(context, model, args),
    data: parseData(context.policy, model, args.data, 'update'),
    isUnique: true,
  }),
]

const manyIn = (context: Context, model: Model, args: Row) => ({
  ...targetIn(context, model, args),
  data: parseData(context.policy, model, args.data, 'updateMany'),
})

const updateManyAndReturn: Run<Row[]> = async (context, model, args) => {
  const changes = await write(
    updating(context, model, manyIn(context, model, args))
  )
  return changes.map(({ row }) => row as Row)
}

const updateMany: Run<number> = (context, model, args) => {
  const many = manyIn(context, model, args)
  return writeAll(updating(context, model, many), many.data.values)
}

const upsert: Run<Row[]> = async (context, model, args) => {
  const target = { ...targetIn(context, model, args), isUnique: true }
  const data = parseData(context.policy, model, args.update, 'update')
  const { row, isNew } = await findOrCreate(context, model, {
    found: async () => (await find(context, model, target))[0],
    data: parseData(context.policy, model, args.create, 'create'),
  })
  return [isNew ? row : await updateOne(context, model, { ...target, data })]
}

const deleteMany: Run<number> = (context, model, args) =>
  writeAll(deleting(serviceOf(context, model), targetIn(context, model, args)))

const deleteOne: Run = async (context, model, args) => {
  const target = { ...targetIn(context, model, args), isUnique: true }
  const [change] = await write({
    ...deleting(serviceOf(context, model), target),
    async changesFor(rows) {
      const [shown] = await reply(context, model, { rows, args })
      return rows.map((stored) => ({ stored, shown }))
    },
  })
  return change?.shown
}

const givingRows = (run: Run<Row[]>, takes: string[]): Operation => ({
  isWrite: true,
  isLong: true,
  takes: [...takes, ...SHAPE],
  run: async (context, model, args) =>
    reply(context, model, { rows: await run(context, model, args), args }),
})

const givingRow = (own: Run<Row[]>, takes: string[]): Operation => {
  const many = givingRows(own, takes)
  return {
    isWrite: true,
    isSingle: true,
    takes: many.takes,
    run: orThrow(async (...call) => ((await many.run(...call)) as Row[])[0]),
  }
}

const givingCount = (run: Run<number>, takes: string[]): Operation => ({
  isWrite: true,
  isLong: true,
  takes,
  run: async (...call) => ({ count: await run(...call) }),
})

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
  createMany: givingCount(
    async (...call) => (await createMany(...call)).length,
    ['data', 'skipDuplicates']
  ),
  createManyAndReturn: givingRows(createMany, ['data', 'skipDuplicates']),
  update: givingRow(update, ['where', 'data']),
  updateMany: givingCount(updateMany, ['where', 'data', 'limit']),
  updateManyAndReturn: givingRows(updateManyAndReturn, [
    'where',
    'data',
    'limit',
  ]),
  upsert: givingRow(upsert, ['where', 'create', 'update']),
  delete: {
    run: orThrow(deleteOne),
    takes: UNIQUE,
    isWrite: true,
    isLong: true,
    isSingle: true,
  },
  deleteMany: givingCount(deleteMany, ['where', 'limit']),
}
