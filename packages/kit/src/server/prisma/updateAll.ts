// Prisma takes a statement for each row that gets values of its own, which is most of an import's time.

import groupBy from 'lodash/groupBy.js'

import {
  columnOf,
  keyColumnsOf,
  uniqueKeysOf,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { toWire } from '../../rules/values'

import { givenRows, isPlain, takesOwnWrites, type RawClient } from './rawRows'
import type { Row } from './table'

export interface Update {
  stored: Row
  /** As Prisma takes it. */
  data: Row
}

/** One statement checks unique values in an order of its own. */
const takesAnothersValue = (model: Model, updates: Update[]): boolean =>
  [...new Set(uniqueKeysOf(model).flat())].some((name) => {
    const held = new Set(
      updates.map(({ stored }) => String(toWire(stored[name])))
    )
    return updates.some(
      ({ data }) =>
        (data[name] ?? null) !== null && held.has(String(toWire(data[name])))
    )
  })

/** Whether SQL of our own does just what Prisma would. */
export const canUpdateAll = (
  client: object,
  model: Model,
  updates: Update[]
): boolean => {
  const key = keyColumnsOf(model)
  const fits = ([name, value]: [string, unknown]): boolean =>
    isPlain(columnOf(model, name)) &&
    !key.includes(name) &&
    // Not an operation, such as `{ increment: 1 }`.
    (value === null || typeof toWire(value) !== 'object')
  return (
    takesOwnWrites(client) &&
    updates.every(
      ({ data }) =>
        Object.keys(data).length > 0 && Object.entries(data).every(fits)
    ) &&
    !takesAnothersValue(model, updates)
  )
}

/** Updates rows that pass `canUpdateAll`, in a statement for each set of columns. */
export const updateAll = async (
  client: object,
  { datamodel, model }: { datamodel: Datamodel; model: Model },
  updates: Update[]
): Promise<void> => {
  const key = keyColumnsOf(model)
  const stamps = Object.fromEntries(
    model.fields
      .filter(({ isUpdatedAt }) => isUpdatedAt)
      .map(({ name }) => [name, new Date()])
  )

  for (const alike of Object.values(
    groupBy(updates, ({ data }) => Object.keys(data).sort().join())
  )) {
    const changed = Object.keys({ ...stamps, ...alike[0].data })
    const { own, given, json, column, value } = givenRows(
      client,
      { datamodel, model },
      {
        names: [...key, ...changed],
        rows: alike.map(({ stored, data }) => ({
          ...stored,
          ...stamps,
          ...data,
        })),
      }
    )
    await (client as RawClient).$executeRawUnsafe(
      `UPDATE ${own} SET ${changed.map((name) => `${column(name)} = ${value(name)}`)}
       FROM ${given} WHERE ${key.map((name) => `own.${column(name)} = ${value(name)}`).join(' AND ')}`,
      json
    )
  }
}
