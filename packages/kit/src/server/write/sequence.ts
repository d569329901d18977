// The one way to write. A door turns its input into changes, and they all pass through here.

import type { Service } from '../models/service'
import type { Row } from '../prisma/table'

import { checkAccess, checkAccessAgain } from './access'
import {
  isGood,
  throwRefusals,
  type Change,
  type Target,
  type Write,
} from './change'
import { checkInputs, checkKeys } from './checks'
import { applyComputed, recompute } from './declared/computed'
import { refuseFrozen } from './declared/frozen'
import { ledgerOf } from './declared/ledger'
import { keepStates, takeTransition } from './declared/states'
import { markFinal } from './history/notes'
import { keepExact, runAfterHooks, runBeforeHooks } from './hooks'
import { isJudgedOnceWritten } from './preview'
import { applySchema } from './schema'
import { writeAsSet } from './sets'
import { store } from './store'
import { lockTarget } from './target'

type Step = (write: Write, changes: Change[]) => unknown

const takeSteps = async (asked: Write): Promise<Change[]> => {
  const isPreview = asked.service.context.transaction?.isPreview

  const rows = await lockTarget(asked)
  const changes = (await asked.changesFor(rows)).map(
    (each): Change => ({ ...each, values: {}, checked: {}, issues: [] })
  )
  const good = (): Change[] => changes.filter(isGood)
  const step = (run: Step, some = good()): unknown =>
    some.length > 0 && run(asked, some)
  // A preview goes on with the good rows, to say all that is wrong.
  const goesOn = (): boolean => isPreview || changes.every(isGood)

  await step(checkAccess)
  const allowed = good()
  await step(applySchema)
  // Also of a row that the schema has refused, so that one reply has every problem.
  await step(checkInputs, allowed)
  if (!asked.ignoresFrozen) await step(refuseFrozen)
  await step(takeTransition)
  await step(runBeforeHooks)
  await step(keepExact)
  await step(keepStates)
  await step(applyComputed)
  await step(checkKeys, allowed)
  if (isPreview ? isJudgedOnceWritten(asked, good()) : goesOn()) {
    await step((_, some) => store(asked, some, write))
    if (goesOn()) await step(checkAccessAgain)
    if (goesOn()) await step(runAfterHooks)
  }
  throwRefusals(changes)
  return changes
}

/**
 * It runs inside the door's transaction, which must not commit if a change has been refused.
 * Computed columns follow once, after the writes inside it. ./declared/commit.ts has the steps around the commit.
 */
export const write = async (asked: Write): Promise<Change[]> => {
  const { context } = asked.service
  if (!context.transaction) return takeSteps(asked)
  const ledger = ledgerOf(context)
  ledger.depth++
  const changes = await takeSteps(asked).finally(() => ledger.depth--)
  if (ledger.depth === 0) await recompute(context)
  return changes
}

/** The same change of every row in `target`, in one statement where nothing needs the rows. Gives their number. */
export const writeAll = async (
  asked: Write & { target: Target },
  values: Row = {}
): Promise<number> => {
  const count = await writeAsSet(asked, values, write)
  if (count) markFinal(asked.service.context)
  return count ?? (await write(asked)).length
}

/** Deletes the rows in `target`. */
export const deleting = (
  service: Service,
  target: Target
): Write & { target: Target } => ({
  service,
  target,
  action: 'delete',
  changesFor: (rows) => rows.map((stored) => ({ stored })),
})
