// A row that moves to another team shows its new managers all that it holds.

import { columnOf, type Column, type Model } from '../../../datamodel'
import { limitedColumns } from '../../access/columns'
import { conditionFor, isLive } from '../../access/compile'
import { allOf, through, type Condition } from '../../access/conditions'
import { holdsForAll, type Scope } from '../../access/scope'

/** The rows that have more in a column than a new one gets. */
const filled = (column: Column, dbNull: unknown): Condition => {
  const { name, type, isList, isRequired, default: usual } = column
  if (isList) return { [name]: { isEmpty: false } }
  if (type === 'Json') return isRequired || { [name]: { not: dbNull } }
  if (usual !== undefined && typeof usual !== 'object')
    return { [name]: { not: usual } }
  return isRequired || { [name]: { not: null } }
}

/** Whether these rows, or those that follow them to another team, hold a value or a row that the caller may not read. */
export const holdHidden = async (
  scope: Scope,
  model: Model,
  { rows, dbNull }: { rows: Condition; dbNull: unknown }
): Promise<boolean> => {
  const { target, back, teamPathOf } = scope.policy
  for (const [name, condition] of limitedColumns(scope, model, 'read')) {
    const held = allOf(rows, filled(columnOf(model, name) as Column, dbNull))
    if (!(await holdsForAll(scope, model, { rows: held, condition })))
      return true
  }
  for (const relation of model.fields.filter(({ kind }) => kind === 'object')) {
    const child = target(relation)
    if (teamPathOf(child)?.path[0] !== back(relation)) continue
    const own = allOf(through(back(relation), rows), isLive(scope, child))
    const condition = conditionFor(scope, child, 'read')
    if (
      !(await holdsForAll(scope, child, { rows: own, condition })) ||
      (await holdHidden(scope, child, { rows: own, dbNull }))
    )
      return true
  }
  return false
}
