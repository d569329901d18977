// Whether deleted rows can come back.

import type { Model } from '../../datamodel'
import type { Consequences, RowsToDelete } from '../access/cascade'
import { conditionFor } from '../access/compile'
import { allOf, anyOf, toWhere, type Condition } from '../access/conditions'
import { exists, selecting, tableOf } from '../access/scope'
import type { Context } from '../models/context'
import { keepsHistory } from '../models/history'

import { columnsInHistory } from './columns'

/** What a delete takes for good. */
export type Loss = 'file' | 'secret' | 'rows'

/** The rows that the user may bring back: those that they may delete, and could have created but for their author. */
export const conditionToRestore = (context: Context, model: Model): Condition =>
  allOf(
    conditionFor(context, model, 'delete'),
    conditionFor({ ...context, ignoresAuthors: true }, model, 'create')
  )

/** People join by invitation alone, and a team's history goes with it. */
export const isAboutPeople = ({ policy }: Context, model: Model): boolean =>
  Boolean(policy.teamAt(model) ?? policy.membershipOf(model)) ||
  model === policy.login

export const withFiles = (context: Context, model: Model): Condition =>
  anyOf(
    ...columnsInHistory(context, model)
      .all.filter(({ type }) => type === 'Bytes')
      .map(({ name, isRequired, isList }) =>
        isList ? true : isRequired || { [name]: { not: null } }
      )
  )

const lossIn = async (
  context: Context,
  { model, condition }: RowsToDelete
): Promise<Loss | undefined> => {
  if (await exists(context, model, allOf(condition, withFiles(context, model))))
    return 'file'
  const { all, secrets, isWithheld } = columnsInHistory(context, model)
  const suspects = all.filter(
    ({ name, type }) => type === 'Json' || secrets.includes(name)
  )
  if (suspects.length === 0) return undefined
  const rows = await tableOf(context, model).findMany({
    where: toWhere(model, condition),
    select: selecting(suspects.map(({ name }) => name)),
  })
  const holdsSecret = rows.some((row) =>
    suspects.some((column) => isWithheld(column, row[column.name]))
  )
  return holdsSecret ? 'secret' : undefined
}

/** What no undo could bring back after this delete. A soft delete has no consequences, and keeps its rows whole. */
export const lossBy = async (
  context: Context,
  start: RowsToDelete,
  consequences?: Consequences
): Promise<Loss | undefined> => {
  const { target, back } = context.policy
  const { taken = [], unlinked = [] } = consequences ?? {}
  const doomed = [start, ...taken]
  const changed = unlinked
    .filter(({ keys }) => keys.length > 0)
    .map(({ relation }) => target(back(relation)))
  if (
    doomed.some(({ model }) => isAboutPeople(context, model)) ||
    ![...doomed.map(({ model }) => model), ...changed].every((model) =>
      keepsHistory(context, model)
    )
  )
    return 'rows'
  for (const rows of consequences ? doomed : []) {
    const loss = await lossIn(context, rows)
    if (loss) return loss
  }
}
