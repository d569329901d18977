// Prisma's `data` for many rows. Its usual nested writes, links and children, go in bulk too.

import {
  backOf,
  columnOf,
  lowerFirst,
  targetOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { modelNamed } from '../../server/access/policy'
import { keyIn, pointingTo } from '../../server/prisma/keys'
import type { Row } from '../../server/prisma/table'
import { tableNamed } from '../../server/prisma/table'
import { changeLinks, insertInOrder, type Pair } from '../../server/writes/bulk'

export const createAll = async (
  client: object,
  { datamodel, table }: { datamodel: Datamodel; table: string },
  rows: Row[]
): Promise<void> => {
  const model = modelNamed(datamodel, table) as Model
  const isColumnsOf = (own: Model, data: unknown): boolean =>
    Object.keys(propertiesOf(data)).every(
      (name) => columnOf(own, name)?.kind !== 'object'
    )

  /** The keys to link or the children to create, where that is all that a nested write asks. */
  const listIn = (column: Column, write: unknown): Row[] | undefined => {
    const verb = backOf(column, datamodel)?.isList ? 'connect' : 'create'
    const { [verb]: given = [], ...rest } = propertiesOf(write)
    const list = [given].flat() as Row[]
    const isPlain =
      Object.values(rest).every((part) => part === undefined) &&
      list.every((each) => isColumnsOf(targetOf(column, datamodel), each))
    return isPlain ? list : undefined
  }
  const lists = model.fields.filter(
    (column) =>
      column.kind === 'object' &&
      column.isList &&
      rows.some((row) => row[column.name]) &&
      rows.every((row) => listIn(column, row[column.name]))
  )

  const created = await insertInOrder(tableNamed(client, table), {
    data: rows.map((row) =>
      Object.fromEntries(
        Object.entries(row).filter(
          ([name]) => !lists.some((each) => each.name === name)
        )
      )
    ),
    isRead: lists.length > 0,
  })
  for (const column of lists) {
    const back = backOf(column, datamodel) as Column
    const pairs = created.flatMap((row, index) =>
      (listIn(column, rows[index][column.name]) ?? []).map(
        (each): Pair => [row, each]
      )
    )
    if (back.isList) {
      const links = pairs.map(([row, key]): Pair => [keyIn(model, row), key])
      await changeLinks(
        client,
        { datamodel, column },
        { verb: 'connect', pairs: links }
      )
    } else {
      const data = pairs.map(([row, child]) => ({
        ...child,
        ...pointingTo(back, row),
      }))
      await insertInOrder(tableNamed(client, lowerFirst(column.type)), {
        data,
        isRead: false,
      })
    }
  }
}
