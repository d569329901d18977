// A closed account's own rows leave the history, also those that were deleted before.

import chunk from 'lodash/chunk.js'

import type { Column, Model } from '../../../datamodel'
import { findEntries, userKeyOf } from '../../history/entries'
import type { Context } from '../../models/context'
import { addressOf, keyBehind, textOfKey } from '../../prisma/keys'
import { tableNamed, type Row } from '../../prisma/table'
import { journalOf } from '../../write/history/notes'

import { isPartOf, ownershipsIn, type Rows } from './ownRows'

const pointedAt = (column: Column, row: Row): string | undefined => {
  if (column.kind !== 'object') return addressOf(row[column.name])
  const key = keyBehind(column, row)
  return key && textOfKey(key)
}

export const forget = async (context: Context, rows: Rows): Promise<void> => {
  const { policy } = context
  const table = tableNamed(context.client, 'historyEntry')
  if (!table) return
  const me = userKeyOf(context)
  const own = new Map(
    policy.datamodel.models.map((model) => [
      model.name,
      new Set(model === policy.login ? [me] : rows.get(model)?.keys()),
    ])
  )

  const ownerships = ownershipsIn(policy)
  const wasOwn = (model: Model, row: Row): boolean =>
    ownerships.some(
      ({ model: other, column, unless }) =>
        other === model &&
        pointedAt(column, row) === me &&
        !(unless && pointedAt(unless, row))
    ) ||
    policy
      .followed(model)
      .some(
        (column) =>
          isPartOf(policy, [model, column]) &&
          own.get(column.type)?.has(pointedAt(column, row) ?? '')
      )
  const deleted = await findEntries(context, { userKey: me, action: 'delete' })
  // Again while one is found, since it may be another's parent.
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false
    for (const { model: name, rowKey, values } of deleted) {
      const model = policy.modelCalled(name)
      if (!model || own.get(name)?.has(rowKey)) continue
      if (!wasOwn(model, values.before ?? {})) continue
      own.get(name)?.add(rowKey)
      isGrowing = true
    }
  }

  for (const [model, noted] of journalOf(context).noted ?? [])
    for (const rowKey of own.get(model.name) ?? []) noted.delete(rowKey)
  for (const [model, keys] of own)
    for (const some of chunk([...keys], 400))
      await table.deleteMany({ where: { model, rowKey: { in: some } } })
}
