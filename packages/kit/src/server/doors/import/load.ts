import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere } from '../../access/conditions'
import { tableOf } from '../../access/scope'
import type { Service } from '../../models/service'
import { BATCH } from '../../prisma/bulk'
import { amongKeys } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { present } from '../../reads/present'
import { withLists } from '../../reads/rowLists'

export const MOST_FOUND = 20 * BATCH

/** The readable rows with one batch of keys, as they are stored and as the graph has them. */
export const load = async (
  { context, spec, options, only }: Service,
  keys: Row[]
) => {
  const { model } = spec
  const stored: Row[] = []
  for (const among of amongKeys(keys)) {
    const where = toWhere(
      model,
      allOf(
        among,
        only ?? true,
        conditionFor(context, model, 'read'),
        showing(context, model, Object.keys(keys[0]))
      )
    )
    stored.push(
      ...(await tableOf(context, model).findMany({
        where,
        take: MOST_FOUND,
        include: options.include,
      }))
    )
  }
  const shown = await present(
    context,
    spec,
    await withLists(context, spec, stored)
  )
  return stored.map((row, index) => ({ stored: row, shown: shown[index] }))
}
