import chunk from 'lodash/chunk.js'
import isEqual from 'lodash/isEqual.js'

import { keyColumnsOf, type Model } from '../../../datamodel'
import { requireRanks } from '../../access/ranks'
import { tableOf } from '../../access/scope'
import type { Context } from '../../models/context'
import { BATCH, inTurns } from '../../prisma/bulk'
import { amongKeys, keyIn, uniqueWhere } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { canUpdateAll, updateAll, type Update } from '../../prisma/updateAll'
import { fieldsOf, type Change, type Write } from '../change'
import { changedIn } from '../checks/edits'
import { noteFiles } from '../history/notes'
import { watchRow, watchTargets, withoutGain, type Watch } from '../widening'

import { withOtherKeys } from './jsonKeys'
import { ownValuesOf, readAgain, toColumns } from './rows'
import { inWorkableOrder } from './tradingValues'

interface Watched extends Update {
  change?: Change
  watches?: Watch[]
}

/** In few statements, if that does what one for each row would. Says whether it has. */
const updateTogether = async (
  context: Context,
  model: Model,
  updates: Watched[]
): Promise<boolean> => {
  const table = tableOf(context, model)
  const [{ data }, another] = updates
  if (!another || updates.some(({ watches }) => watches?.length)) return false
  const isAlike =
    updates.every((each) => isEqual(each.data, data)) &&
    Object.keys(data).every(
      (name) => name in table.fields && !keyColumnsOf(model).includes(name)
    )
  if (isAlike) {
    const keys = updates.map(({ stored }) => keyIn(model, stored))
    for (const where of amongKeys(keys)) await table.updateMany({ where, data })
  } else if (canUpdateAll(context.client, model, updates)) {
    const { datamodel } = context.policy
    await updateAll(context.client, { datamodel, model }, updates)
  } else return false

  const stored = updates.map((each) => each.stored)
  const rows = await readAgain(context, model, { rows: stored })
  for (const [index, { change }] of updates.entries())
    if (change) change.row = rows[index]
  return true
}

/** Gives each change its row. */
export const updateRows = async (
  write: Write,
  changes: Change[]
): Promise<void> => {
  const { context } = write.service
  const spec = fieldsOf(write)
  const { model } = spec
  await requireRanks(context, model, changes)
  const all = changes.map((change): Watched => {
    const stored = change.stored as Row
    const values = withOtherKeys(spec, ownValuesOf(spec, change.values), stored)
    const changed = changedIn(model, values, stored)
    const data = toColumns(context, model, values)
    const rows = [stored, { ...stored, ...data }]
    const watches = [
      ...watchRow(context, model, { stored, changed }),
      ...watchTargets(context, model, { rows, changed }),
    ]
    return { change, stored, data, watches }
  })

  await noteFiles(context, model, all)

  const oneByOne = async (updates: Watched[]): Promise<void> => {
    for (const { change, stored, data, watches = [] } of updates) {
      const where = uniqueWhere(model, stored)
      const row = await withoutGain(context, watches, () =>
        tableOf(context, model).update({ where, data })
      )
      if (change) change.row = row
    }
  }
  if (write.mayTrade) return oneByOne(inWorkableOrder(model, all))
  for await (const updates of inTurns(chunk(all, BATCH), 1))
    if (!(await updateTogether(context, model, updates)))
      await oneByOne(updates)
}
