// Today's rules, asked of a row that has been deleted. The database cannot, so its last entry stands in.
// A verdict is unknown where SQL would say null, and for a filter that is not understood here.

import { columnOf, type Column, type Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { differenceBetween, isPlainObject, toWire } from '../../rules/values'
import { allOf, type Condition } from '../access/conditions'
import { exists, type Scope } from '../access/scope'
import { every, not, some, type Verdict } from '../access/verdicts'
import { addressOf, keyBehind, pointingTo, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { asRow, findEntries, keyAt, type StoredEntry } from './entries'

export interface DeletedRow {
  model: Model
  row: Row
  entry: StoredEntry
}

const inTurn = async <Item>(
  items: Item[],
  judge: (item: Item) => Promise<Verdict>
): Promise<Verdict[]> => {
  const verdicts = []
  for (const item of items) verdicts.push(await judge(item))
  return verdicts
}

export const deletedRowOf = (model: Model, entry: StoredEntry): DeletedRow => ({
  model,
  entry,
  row: asRow(model, entry.values.before),
})

const ORDERS: Record<string, ((sign: number) => boolean) | undefined> = {
  lt: (sign) => sign < 0,
  lte: (sign) => sign <= 0,
  gt: (sign) => sign > 0,
  gte: (sign) => sign >= 0,
}

const valueMeets = (value: unknown, filter: unknown): Verdict => {
  if (value === undefined) return undefined
  if (filter === null) return value === null
  if (!isPlainObject(filter))
    return value === null
      ? undefined
      : !differenceBetween(toWire(value), toWire(filter))
  const isAmong = (list: unknown): Verdict =>
    some([list].flat().map((each) => valueMeets(value, each)))
  return every(
    Object.entries(filter).map(([word, operand]) => {
      if (word === 'equals') return valueMeets(value, operand)
      if (word === 'not') return not(valueMeets(value, operand))
      if (word === 'in') return isAmong(operand)
      if (word === 'notIn') return not(isAmong(operand))
      const sign = Number(value ?? NaN) - Number(operand)
      const isOrdered = typeof value !== 'string' && !Number.isNaN(sign)
      return isOrdered ? ORDERS[word]?.(sign) : undefined
    })
  )
}

/** A related row that was deleted then or later counts as it was, though another may have its key by now. */
const relatedMeets = async (
  scope: Scope,
  { entry }: DeletedRow,
  { model, key, where }: { model: Model; key: Row; where: Condition }
): Promise<Verdict> => {
  const deletes = await findEntries(scope, {
    ...{ model: model.name, rowKey: textOfKey(key) },
    ...{ action: 'delete', isUndone: false },
    OR: [{ changeId: entry.changeId }, { id: { gt: entry.id } }],
  })
  const first = deletes.at(-1)
  if (first) return verdictOn(scope, deletedRowOf(model, first), where)
  if (await exists(scope, model, allOf(key, where))) return true
  return (await exists(scope, model, key)) ? false : undefined
}

const someRelated = async (
  scope: Scope,
  deleted: DeletedRow,
  { relation, where }: { relation: Column; where: Condition }
): Promise<Verdict> => {
  const { row, entry } = deleted
  const model = scope.policy.target(relation)
  const back = scope.policy.back(relation)
  if (relation.relationFromFields?.length || back.isList) {
    const keys = relation.isList
      ? ((row[relation.name] ?? []) as unknown[]).map((each) =>
          keyAt(scope, model, addressOf(each))
        )
      : [keyBehind(relation, row)]
    return some(
      await inTurn(keys, async (key) =>
        key ? relatedMeets(scope, deleted, { model, key, where }) : false
      )
    )
  }

  // Of its children, only those that went with it are known.
  const own = textOfKey(pointingTo(back, row))
  const { changeId } = entry
  const children = (
    await findEntries(scope, { changeId, model: model.name, action: 'delete' })
  )
    .map((each) => deletedRowOf(model, each))
    .filter((child) => textOfKey(keyBehind(back, child.row) ?? {}) === own)
  const verdicts = await inTurn(children, (child) =>
    verdictOn(scope, child, where)
  )
  return verdicts.includes(true) || (entry.isFinal ? undefined : some(verdicts))
}

const relationMeets = async (
  scope: Scope,
  deleted: DeletedRow,
  [relation, filter]: [Column, unknown]
): Promise<Verdict> => {
  const has = (where: unknown): Promise<Verdict> =>
    someRelated(scope, deleted, { relation, where: where as Condition })
  const words = ['is', 'isNot', 'some', 'none', 'every']
  const parts = words.some((word) => word in propertiesOf(filter))
    ? Object.entries(propertiesOf(filter))
    : Object.entries({ is: filter })
  return every(
    await inTurn(parts, async ([word, where]) => {
      if (word === 'every') return not(await has({ NOT: where }))
      const found = where === null ? not(await has(true)) : await has(where)
      return ['is', 'some'].includes(word) ? found : not(found)
    })
  )
}

const verdictOn = async (
  scope: Scope,
  deleted: DeletedRow,
  condition: Condition
): Promise<Verdict> => {
  if (typeof condition === 'boolean') return condition
  const each = (parts: unknown): Promise<Verdict[]> =>
    inTurn([parts].flat(), (part) =>
      verdictOn(scope, deleted, part as Condition)
    )
  return every(
    await inTurn(Object.entries(condition), async ([name, part]) => {
      if (name === 'AND') return every(await each(part))
      if (name === 'OR') return some(await each(part))
      if (name === 'NOT') return not(some(await each(part)))
      const column = columnOf(deleted.model, name)
      return column?.kind === 'object'
        ? relationMeets(scope, deleted, [column, part])
        : valueMeets(deleted.row[name], part)
    })
  )
}

export const deletedRowMeets = async (
  ...args: Parameters<typeof verdictOn>
): Promise<boolean> => (await verdictOn(...args)) === true
