import { showing } from '../../access/columns'
import { conditionFor } from '../../access/compile'
import { allOf, toWhere } from '../../access/conditions'
import { tableOf } from '../../access/scope'
import { amongKeys } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { BATCH } from '../../writes/bulk'
import { withLists } from '../queries/lists'
import { present } from '../queries/present'
import type { Service } from '../service'

export const MOST_FOUND = 20 * BATCH

/** The readable rows with one batch of keys, as they are stored and as the graph has them. */
export const load = async (
  { context, spec, options }: Service,
  keys: Row[]
) => {
  const { model } = spec
  const stored: Row[] = []
  for (const among of amongKeys(keys)) {
    const where = toWhere(
      model,
      allOf(
        among,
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
