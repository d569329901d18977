// Rows whose unique values trade places, as in a list that is reordered.

import { randomUUID } from 'node:crypto'

import {
  columnOf,
  foreignKeyColumnsOf,
  uniqueKeysOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { addressOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import type { Update } from '../../prisma/updateAll'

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
export const inWorkableOrder = (model: Model, changes: Update[]): Update[] => {
  const keysOf = (row: Row): string[] =>
    uniqueKeysOf(model)
      .filter((key) => key.every((name) => row[name] !== null))
      .map((key) => addressOf(key, ...key.map((name) => row[name])))
  const held = new Map(changes.map((change) => [change, keysOf(change.stored)]))
  const foreign = foreignKeyColumnsOf(model)
  const steps: Update[] = []

  for (const waiting = new Set(changes); waiting.size > 0; ) {
    const isBlocked = (change: Update): boolean => {
      const wanted = keysOf({ ...change.stored, ...change.data })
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
    const spares = Object.keys(ring.data)
      .filter((name) => uniqueKeysOf(model).flat().includes(name))
      .map((name) => columnOf(model, name) as Column)
      .filter(({ name, isRequired }) => !isRequired || !foreign.includes(name))
      .map((column) => [
        column.name,
        spareFor(column, ring.stored[column.name], steps.length),
      ])
    steps.push({
      stored: ring.stored,
      data: Object.fromEntries(spares),
    })
    held.delete(ring)
  }
  return steps
}
