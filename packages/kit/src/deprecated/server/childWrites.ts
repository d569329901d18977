// Nested writes that change only what differs, so that ids stay, and so do links that the editor cannot see.

import omit from 'lodash/omit.js'

import { phrase } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { sameValue } from '../../rules/values'
import { ZodValidationError } from '../../server/errors'

const without = <Id>(ids: Id[], others: Id[]): Id[] => {
  const excluded = new Set(others.map(String))
  return [...new Set(ids)].filter((id) => !excluded.has(String(id)))
}

/**
 * For an implicit many-to-many. `before` is for an update.
 * @deprecated Use the options `inline` and `related` of `recordsOf`.
 */
export const linksTo = <Key extends string, Id>(
  key: Key,
  ids: Id[],
  before: unknown[] = []
) => {
  const rows = (list: unknown[]) =>
    list.map((id) => ({ [key]: id }) as Record<Key, Id>)
  const removed = without<unknown>(before, ids)
  return {
    connect: rows(without<unknown>(ids, before)),
    disconnect: removed.length > 0 ? rows(removed) : undefined,
  }
}

/**
 * The same through a join model, whose column `key` holds the ids.
 * @deprecated Use the options `inline` and `related` of `recordsOf`.
 */
export const linksThrough = <Key extends string, Id>(
  key: Key,
  ids: Id[],
  before?: unknown[]
) => {
  const { connect, disconnect } = linksTo(key, ids, before)
  return { create: connect, deleteMany: disconnect }
}

interface Options<Row, Key, Data, More> {
  /** The list's field, and its rows' key. */
  name: string
  key: Key
  /** The stored rows, for an update. */
  before?: object[]
  toData: (row: Omit<Row, Key & string>) => Data
  /** The columns that the server sets in a new row. */
  onCreate?: () => More
  /** What to set in a removed row instead of deleting it. */
  stamp?: object
}

/**
 * For children that are edited as rows of their parent: a row with a key is
 * updated, one without is created, and a stored one that is left out is removed.
 * @deprecated Use the options `inline` and `related` of `recordsOf`.
 */
export const childWrites = <
  Row extends object,
  Key extends keyof Row & string,
  Data,
  More = object,
>(
  rows: Row[],
  {
    name,
    key,
    before = [],
    toData,
    onCreate,
    stamp,
  }: Options<Row, Key, Data, More>
) => {
  const stored = new Map(before.map((row) => [propertiesOf(row)[key], row]))
  const create: (Data & More)[] = []
  const update: { where: never; data: Data }[] = []

  for (const [index, row] of rows.entries()) {
    const id = row[key] ?? undefined
    const old = stored.get(id)
    // Also for a key that is given twice.
    if (id !== undefined && !stored.delete(id)) {
      const message = phrase('This row was not found. It may have been removed')
      throw new ZodValidationError([
        { field: `${name}.${index}.${key}`, message, code: 'missing_relation' },
      ])
    }
    const data = toData({ ...row, [key]: undefined })
    if (!old) {
      create.push({ ...data, ...onCreate?.() } as Data & More)
      continue
    }
    // Not the columns that stay, which the row's own page may be changing at this moment.
    const same = Object.keys(row).filter((field) =>
      sameValue(undefined, propertiesOf(row)[field], propertiesOf(old)[field])
    )
    if (same.length < Object.keys(row).length)
      update.push({
        where: { [key]: id } as never,
        data: omit(propertiesOf(data), same) as Data,
      })
  }

  const removed = { [key]: { in: [...stored.keys()] } }
  const removal = stamp
    ? { updateMany: { where: removed, data: stamp } }
    : { deleteMany: removed }
  // Removals come first, since a new row may take a removed one's unique value.
  return {
    ...(stored.size > 0 && removal),
    ...(update.length > 0 && { update }),
    create,
  } as { create: (Data & More)[] }
}
