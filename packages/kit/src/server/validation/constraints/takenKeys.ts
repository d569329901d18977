import { validParts } from '../../../rules'
import { isRecord } from '../../../rules/blank'
import type { Schema } from '../../../rules/internals'
import { sameValue } from '../../../rules/values'

type Row = Record<string, unknown>

/** What it takes to ask the database which keys are taken. It stops at the first by itself. */
export interface Unique {
  /** Such as `db.member`. */
  table: {
    count(args: object): PromiseLike<unknown>
    findFirst(args: object): PromiseLike<unknown>
  }
  /** Each unique field, or the fields of a compound key. */
  keys: (string | string[])[]
  /** For an update: the `where` of the row itself. */
  row?: object
  /** Columns of a key that the server sets, such as the owner. */
  fixed?: object
  /** A `where` with the one key `AND`, for the soft-deleted rows that the caller could read before. */
  deleted?: object
}

interface Write {
  schema: Schema
  input: unknown
  unique: Unique
}

/** The row as it would have been written, and the keys whose values that would have set. */
const attempted = async ({ schema, input, unique }: Write) => {
  const { table, row, fixed } = unique
  const stored = row && ((await table.findFirst({ where: row })) as Row)
  const sent = Object.entries(validParts(input, schema as never) as Row).filter(
    ([field]) => !row || (isRecord(input) && input[field] !== undefined)
  )
  const values: Row = { ...stored, ...Object.fromEntries(sent), ...fixed }
  const keys = unique.keys
    .map((key) => [key].flat())
    .filter(
      (key) =>
        !stored ||
        key.some((field) => !sameValue(undefined, stored[field], values[field]))
    )
  return { values, keys }
}

/** The unique keys that the write would have changed. */
export const changedKeys = async (write: Write): Promise<string[][]> =>
  (await attempted(write)).keys

/** The unique keys whose values another row has, of the rows that match `among`. */
export const takenKeys = async (
  write: Write,
  among: object = {}
): Promise<string[][]> => {
  const { table, row } = write.unique
  const { values, keys } = await attempted(write)
  const taken: string[][] = []
  for (const key of keys) {
    const pairs = key.map((field) => [field, values[field] ?? null])
    if (pairs.some(([, value]) => value === null)) continue
    const where = { ...Object.fromEntries(pairs), NOT: row, ...among }
    if (await table.count({ where })) taken.push(key)
  }
  return taken
}

/** Those that a soft-deleted row has. */
export const deletedKeys = async (write: Write): Promise<string[][]> =>
  write.unique.deleted ? takenKeys(write, write.unique.deleted) : []
