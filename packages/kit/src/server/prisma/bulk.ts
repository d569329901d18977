// Many rows or links in few statements, with room for other requests in between.

import { setImmediate as nextTurn } from 'node:timers/promises'

import chunk from 'lodash/chunk.js'
import groupBy from 'lodash/groupBy.js'

import {
  backOf,
  lowerFirst,
  targetOf,
  type Column,
  type Datamodel,
} from '../../datamodel'

import { textOfKey } from './keys'
import type { Delegate, Row } from './table'
import { tableNamed } from './table'

/** Rows to a turn of the event loop, and to a query. */
export const BATCH = 250

/** Gives items one by one, and lets other requests in after each `size` of them. */
export async function* inTurns<Item>(
  items: Item[],
  size = BATCH
): AsyncGenerator<Item> {
  for (const [index, item] of items.entries()) {
    if (index > 0 && index % size === 0) await nextTurn()
    yield item
  }
}

/** Runs of rows that give the same columns. Prisma reorders any others. */
const batchesOf = (rows: Row[]): Row[][] => {
  const batches: Row[][] = []
  let columns = ''
  for (const row of rows) {
    const own = String(
      Object.keys(row).filter((name) => row[name] !== undefined)
    )
    const last = batches.at(-1)
    if (last && last.length < BATCH && own === columns) last.push(row)
    else batches.push([row])
    columns = own
  }
  return batches
}

/** Creates rows in their order, and gives them if they are to be read. One with a nested write goes alone. */
export const insertInOrder = async (
  table: Delegate,
  {
    data,
    isRead,
    skipDuplicates,
  }: { data: Row[]; isRead: boolean; skipDuplicates?: boolean }
): Promise<Row[]> => {
  const rows: Row[] = []
  for (const batch of batchesOf(data)) {
    const isFlat = Object.entries(batch[0]).every(
      ([name, value]) => value === undefined || name in table.fields
    )
    if (isFlat && !isRead) await table.createMany({ data: batch })
    else if (
      isFlat &&
      (batch.length > 1 || skipDuplicates) &&
      table.createManyAndReturn
    )
      rows.push(
        ...(await table.createManyAndReturn({
          data: batch,
          ...(skipDuplicates && { skipDuplicates }),
        }))
      )
    else for (const row of batch) rows.push(await table.create({ data: row }))
    if (data.length > BATCH) await nextTurn()
  }
  return rows
}

/** The keys of the two rows of one link. */
export type Pair = [own: Row, other: Row]

// SQLite takes 999 values in a statement, and a link has two.
const MOST_LINKS = 400

/** For an implicit many-to-many. It goes by whichever end has fewer rows, since each takes a statement. */
export const changeLinks = async (
  client: object,
  { datamodel, column }: { datamodel: Datamodel; column: Column },
  { verb, pairs }: { verb: 'connect' | 'disconnect'; pairs: Pair[] }
): Promise<void> => {
  const ends = [column, backOf(column, datamodel) as Column]
  const [{ end, groups }] = [0, 1]
    .map((end) => ({
      end,
      groups: Object.values(groupBy(pairs, (pair) => textOfKey(pair[end]))),
    }))
    .sort((a, b) => a.groups.length - b.groups.length)
  const table = tableNamed(
    client,
    lowerFirst(targetOf(ends[1 - end], datamodel).name)
  )

  for (const part of groups.flatMap((group) => chunk(group, MOST_LINKS))) {
    await table.update({
      where: part[0][end],
      data: { [ends[end].name]: { [verb]: part.map((pair) => pair[1 - end]) } },
    })
    if (pairs.length > MOST_LINKS) await nextTurn()
  }
}
