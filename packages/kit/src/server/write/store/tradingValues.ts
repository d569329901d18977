// Stored inline rows, which their own pages may be changing, and whose unique values may trade places.

import { randomUUID } from 'node:crypto'

import {
  columnOf,
  uniqueKeysOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { thrown } from '../../../rules/unknown'
import { tableOf, type Scope } from '../../access/scope'
import { addressOf, keyIn, uniqueWhere } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { changedIn } from '../checks/edits'
import { isInput, type Inline } from '../modelSpec'

export const STALE = new Error(
  'An inline row has kept changing while its parent was saved.'
)

/** Locks the rows that are about to be written. Throws `STALE` unless they are as they were read. */
export const lockUnchanged = async (
  scope: Scope,
  inline: Inline,
  rows: Row[]
): Promise<void> => {
  const { model, parent } = inline
  for (const row of rows) {
    const now = await tableOf(scope, model)
      .update({ where: uniqueWhere(model, row), data: keyIn(model, row) })
      .catch((error: unknown) => {
        throw thrown(error).code === 'P2025' ? STALE : error
      })
    const matters = (name: string): boolean =>
      isInput(inline, name) ||
      Boolean(parent.relationFromFields?.includes(name))
    if (changedIn(model, now, row).some(matters)) throw STALE
  }
}

export interface Change {
  stored: Row
  values: Row
}

/** A value that no row is likely to have, for a moment inside the transaction. */
const spareFor = (
  { type, isRequired }: Column,
  own: unknown,
  serial: number
): unknown => {
  if (!isRequired) return null
  if (type === 'Int' || type === 'Float' || type === 'BigInt')
    return -32_768 + serial
  if (type === 'DateTime') return new Date(serial)
  // No longer than what the column holds now.
  return type === 'String'
    ? `\u{10fffd}${randomUUID()}`.slice(0, String(own).length + 1)
    : undefined
}

/** The changes in an order in which none takes a unique value that another still has. A ring gets a step aside. */
export const inWorkableOrder = (
  model: Model,
  changes: Change[]
): (Change & { isAside?: true })[] => {
  const keysOf = (row: Row): string[] =>
    uniqueKeysOf(model)
      .filter((key) => key.every((name) => row[name] !== null))
      .map((key) => addressOf(key, ...key.map((name) => row[name])))
  const held = new Map(changes.map((change) => [change, keysOf(change.stored)]))
  const foreign = model.fields.flatMap((each) => each.relationFromFields ?? [])
  const steps: ReturnType<typeof inWorkableOrder> = []

  for (const waiting = new Set(changes); waiting.size > 0; ) {
    const isBlocked = (change: Change): boolean => {
      const wanted = keysOf({ ...change.stored, ...change.values })
      return [...waiting].some(
        (other) =>
          other !== change &&
          held.get(other)?.some((key) => wanted.includes(key))
      )
    }
    const free = [...waiting].find((change) => !isBlocked(change))
    const [ring] = [...waiting].filter((change) => held.get(change)?.length)
    if (free) {
      steps.push(free)
      waiting.delete(free)
      continue
    }
    const spares = Object.keys(ring.values)
      .filter((name) => uniqueKeysOf(model).flat().includes(name))
      .map((name) => columnOf(model, name) as Column)
      .filter(({ name, isRequired }) => !isRequired || !foreign.includes(name))
      .map((column) => [
        column.name,
        spareFor(column, ring.stored[column.name], steps.length),
      ])
    steps.push({
      stored: ring.stored,
      values: Object.fromEntries(spares),
      isAside: true,
    })
    held.delete(ring)
  }
  return steps
}
