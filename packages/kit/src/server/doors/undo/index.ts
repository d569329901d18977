// Undo: all that some transactions did is reversed, or nothing.

import * as z from 'zod'

import type { Model } from '../../../datamodel'
import { MOST_SELECTED } from '../../../protocol/deletion'
import { list, text } from '../../../rules'
import { phrase } from '../../../rules/language'
import { conditionFor } from '../../access/compile'
import { keysMatching } from '../../access/scope'
import { notAllowed, NotFoundError, refusal } from '../../errors'
import {
  findEntries,
  historyIn,
  keptSince,
  type StoredEntry,
} from '../../history/entries'
import { seenRow } from '../../history/seenRow'
import { within, type Context } from '../../models/context'
import { tableNamed } from '../../prisma/table'
import { LONG, writing } from '../../prisma/transactions'
import { validateWithZod } from '../../validation/validate'

import { laterWorkOn } from './laterWork'
import { cannotBeUndone, groupsOf, stepsFor, type Step } from './steps'
import { takeSteps } from './writes'

const argsSchema = z.object({
  changeIds: list('Changes', text('Change', { max: 100 }), {
    min: 1,
    max: MOST_SELECTED,
  }),
})

const MOST_TRIED = 20

/** To someone who may read none of its rows, a change does not exist. */
const isKnown = async (
  context: Context,
  entries: StoredEntry[]
): Promise<boolean> => {
  for (const { model: name, rowKey } of entries.slice(0, MOST_TRIED)) {
    const model = context.policy.modelCalled(name)
    if (model && (await seenRow(context, model, rowKey))) return true
  }
  return false
}

/** Before anything is compared, since a refusal would tell of a row that is not the user's to change. */
const requireRights = async (
  context: Context,
  steps: Step[]
): Promise<void> => {
  for (const own of groupsOf(steps)) {
    const [{ model, action, isIndirect }] = own
    const keys = own
      .filter(({ now }) => context.policy.isPresent(model, now))
      .map(({ key }) => key)
    if (isIndirect || action === 'create') continue
    const condition = conditionFor(context, model, action)
    if (
      (await keysMatching(context, model, { keys, condition })).size <
      keys.length
    )
      throw notAllowed()
  }
}

const undoOne = async (
  context: Context,
  entries: StoredEntry[]
): Promise<void> => {
  const [{ changeId, createdAt, isUndone }] = entries
  if (createdAt < keptSince() || entries.some(({ isFinal }) => isFinal))
    throw cannotBeUndone()
  // Also a lock, so that a second undo of this change waits for the first.
  await historyIn(context).updateMany({
    where: { changeId },
    data: { isUndone: true },
  })

  const steps = await stepsFor(context, entries)
  await requireRights(context, steps)
  const conflicts = await laterWorkOn(context, steps)
  if (conflicts.length > 0)
    throw refusal(
      isUndone ? [phrase('This has been undone already')] : conflicts,
      'later_work'
    )
  await takeSteps(context, steps)

  // Or the same file would pass for imported.
  const id = entries.find(({ values }) => values.receipt)?.values.receipt
  if (id)
    await tableNamed(context.client, 'importReceipt').deleteMany({
      where: { id },
    })
}

/** With `of`, each change must be in that model's history, so that no mutation's directive stands in for another's. */
export const undo = async (
  own: Context,
  args: unknown,
  of?: Model
): Promise<void> => {
  const { changeIds } = validateWithZod(args, argsSchema)
  const work = async (context: Context): Promise<void> => {
    const changes: StoredEntry[][] = []
    for (const changeId of new Set(changeIds)) {
      const entries = (await findEntries(context, { changeId })).reverse()
      const ours = entries.filter(
        ({ model, parent, isIndirect }) =>
          !isIndirect &&
          (!of || model === of.name || parent?.startsWith(`${of.name} `))
      )
      if (!(await isKnown(context, ours))) throw new NotFoundError()
      changes.push(entries)
    }
    for (const entries of changes.sort((a, b) => b[0].id - a[0].id))
      await undoOne(context, entries)
  }
  await own.helpers.withFieldErrors(
    writing(
      own.db,
      (transaction) => work(within({ ...own, door: 'undo' }, transaction)),
      LONG
    )
  )
}
