// The steps that run once for a whole transaction: checks before its commit, and `afterCommit` after it.

import type { Context } from '../../models/context'
import { declaredOf, isConstrained } from '../../models/declared'
import { keepsHistory } from '../../models/history'
import type { Row } from '../../prisma/table'
import type { Change, Write } from '../change'
import { changedIn } from '../checks/edits'
import { markFinal, noteRows } from '../history/notes'
import { listsOf, readAgain } from '../store/rows'

import { runChecks } from './checks'
import { markStale } from './computed'
import { entryFor, ledgerOf } from './ledger'

const prepareCommit = async (context: Context): Promise<void> => {
  await runChecks(context)
  for (const [model, entries] of ledgerOf(context).touched) {
    const { afterCommit } = declaredOf(context, model)
    if (!afterCommit) continue
    const all = [...entries.values()]
    const rows = await readAgain(context, model, {
      rows: all.flatMap<Row>(({ after }) => after ?? []),
    })
    let next = 0
    for (const { before, after: written, transition } of all) {
      const after = written && rows[next++]
      if (before ?? after)
        context.transaction?.afterCommit.push(() =>
          afterCommit({ before, after, transition })
        )
    }
  }
}

/** Notes rows that have just been written, for all that is declared of them. */
export const noteWritten = (
  {
    service: { context, spec },
    action,
    transition,
    isIndirect,
  }: Pick<Write, 'service' | 'action' | 'transition' | 'isIndirect'>,
  all: Change[]
): void => {
  const { model } = spec
  if (!context.definitions.hasDeclared()) return
  const lists = listsOf(spec)
  const isChange = ({ row, values, stored }: Change): boolean =>
    Boolean(row) &&
    (!stored ||
      Boolean(transition) ||
      changedIn(model, values, stored).length > 0 ||
      lists.some((name) => values[name]))
  const changes = action === 'delete' ? all : all.filter(isChange)

  // A new row is read only if something needs it.
  if (action === 'create' && !keepsHistory(context, model)) markFinal(context)
  noteRows(context, model, changes, { transition, isIndirect })
  if (!isConstrained(context, model)) return

  markStale(context, model, changes)
  const { checks, states, afterCommit } = declaredOf(context, model)
  for (const change of (checks ?? states ?? afterCommit) ? changes : []) {
    const entry = entryFor(context, model, change)
    Object.assign(entry, {
      after: change.row,
      own: change,
      isChecked: false,
      transition: transition ?? entry.transition,
    })
  }
  const ledger = ledgerOf(context)
  if (!ledger.isDue)
    context.transaction?.beforeCommit.push(() => prepareCommit(context))
  ledger.isDue = true
}
