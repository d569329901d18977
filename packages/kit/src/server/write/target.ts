// The stored rows that a write is for: found, locked, and read again.

import type { Model } from '../../datamodel'
import { needsStoredRow } from '../../rules/update'
import { conditionFor } from '../access/compile'
import { allOf, through, type Where } from '../access/conditions'
import { guardFilter, narrowed, readsHidden } from '../access/filters'
import { tableOf } from '../access/scope'
import { notAllowed } from '../errors'
import type { Context } from '../models/context'
import { amongKeys, keyIn, rowKeyOf, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'
import { withLists } from '../reads/rowLists'

import type { Target, Write } from './change'
import { hasHooks } from './hooks'
import { lockMatching, lockParents, lockRows, needsLocks } from './locks'
import { updateSchemasOf } from './schema'

/** A target's filter, among the rows to which the user may do `operation`. */
export const filterOf = (
  context: Context,
  model: Model,
  { where = {}, within = true }: Target,
  operation: 'read' | 'pick' = 'read'
): Where =>
  narrowed(
    model,
    guardFilter(context, model, { where }),
    allOf(within, conditionFor(context, model, operation))
  )

export const find = async (
  context: Context,
  model: Model,
  { include, ...target }: Target & { include?: object },
  operation?: 'read' | 'pick'
): Promise<Row[]> => {
  const table = tableOf(context, model)
  const where = filterOf(context, model, target, operation)
  if (target.isUnique) {
    const row = await table.findUnique({ where, include })
    return row ? [row] : []
  }
  const rows: Row[][] = []
  for (const among of target.keys ? amongKeys(target.keys) : [true])
    rows.push(
      await table.findMany({
        where: narrowed(model, where, among),
        take: target.take,
        include,
      })
    )
  return rows.flat()
}

export const lockTarget = async (write: Write): Promise<Row[]> => {
  const { service, target, action, isParsed } = write
  if (!target) return []
  const { context, spec, options } = service
  const { model } = spec
  // A form, a hook and a cross-field rule see a row with its lists.
  const isWhole =
    isParsed ||
    hasHooks(options, action) ||
    updateSchemasOf(service).some(needsStoredRow)
  const include = isWhole ? options.include : undefined

  let rows = await find(context, model, { ...target, include })
  if (rows.length > 0 && needsLocks(context)) {
    const mode = action === 'delete' ? 'delete' : 'write'
    const keys = rows.map((row) => keyIn(model, row))
    await lockRows(context, model, { keys, mode })
    // Another writer may have come first, and the filter must hold now.
    const locked = new Set(keys.map(textOfKey))
    rows = (await find(context, model, { ...target, include })).filter((row) =>
      locked.has(rowKeyOf(model, row))
    )
    await lockParents(context, model, rows)
    for (const inline of isWhole ? spec.inlines : [])
      for (const among of amongKeys(keys))
        await lockMatching(context, inline.model, {
          condition: through(inline.parent, among),
          mode: 'write',
        })
  }

  // A hidden column matches nothing, so under a NOT it would match rows that were meant to stay.
  const { where = {} } = target
  for (const among of amongKeys(rows.map((row) => keyIn(model, row))))
    if (await readsHidden(context, model, { where, rows: among }))
      throw notAllowed()
  return isWhole ? withLists(context, spec, rows) : rows
}
