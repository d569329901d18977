import sortBy from 'lodash/sortBy.js'
import uniqBy from 'lodash/uniqBy.js'

import { columnOf, type Model } from '../../datamodel'
import { textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import {
  givenRows,
  isPlain,
  ownProviderOf,
  type RawClient,
} from '../writes/rawRows'

import type { Condition } from './conditions'
import { keysWhere, selecting, tableOf, type Scope } from './scope'

/** An update that changes nothing, not even an `@updatedAt`. */
const touch = async (scope: Scope, model: Model, key: Row): Promise<void> => {
  const table = tableOf(scope, model)
  const stamps = model.fields
    .filter(({ isUpdatedAt }) => isUpdatedAt)
    .map(({ name }) => name)
  const select = selecting(stamps)
  const kept =
    stamps.length > 0 ? await table.findFirst({ where: key, select }) : {}
  await table.updateMany({ where: key, data: { ...kept, ...key } })
}

/**
 * Has other writers of these rows wait for this transaction, and with `forDelete`
 * those who would point to one too. In one order, or two could wait for each other.
 */
export const lockRows = async (
  scope: Scope,
  model: Model,
  { keys, forDelete }: { keys: Row[]; forDelete?: boolean }
): Promise<void> => {
  const { client, policy } = scope
  const provider = ownProviderOf(client)
  // There a transaction holds the one write lock from its start.
  if (provider === 'sqlite' || keys.length === 0) return
  const names = Object.keys(keys[0])
  if (
    !provider ||
    model.schema ||
    !names.every((name) => isPlain(columnOf(model, name)))
  ) {
    for (const key of sortBy(uniqBy(keys, textOfKey), textOfKey))
      await touch(scope, model, key)
    return
  }

  const { own, given, json, column, value } = givenRows(
    client,
    { datamodel: policy.datamodel, model },
    { names, rows: keys }
  )
  const columns = names.map((name) => `own.${column(name)}`)
  await (client as RawClient).$executeRawUnsafe(
    `SELECT 1 FROM ${own} WHERE (${columns}) IN (SELECT ${names.map(value)} FROM ${given})
     ORDER BY ${columns} FOR ${forDelete ? '' : 'NO KEY '}UPDATE`,
    json
  )
}

/** The same for the rows that meet a condition. */
export const lockMatching = async (
  scope: Scope,
  model: Model,
  { condition, forDelete }: { condition: Condition; forDelete?: boolean }
): Promise<void> => {
  if (ownProviderOf(scope.client) === 'sqlite') return
  const keys = await keysWhere(scope, model, { condition })
  await lockRows(scope, model, { keys, forDelete })
}
