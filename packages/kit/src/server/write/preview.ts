// A preview stops before the write where that gives the write's verdict.

import { columnOf, type Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { conditionFor } from '../access/compile'
import type { Condition } from '../access/conditions'
import { isConstrained } from '../models/declared'
import { keyBehind, textOfKey } from '../prisma/keys'

import { fieldsOf, type Change, type Write } from './change'
import { changedIn } from './checks/edits'
import { couldTurnRules, watchNewRows, watchTargets } from './widening'

/** Whether a new row is sure to meet its rule: by its own values, and by the foreign keys that have been checked. */
const isSureToMeet = (
  model: Model,
  condition: Condition,
  change: Change
): boolean =>
  typeof condition === 'boolean'
    ? condition
    : Object.entries(condition).every(([name, part]) => {
        const { values, checked } = change
        const relation = columnOf(model, name)
        if (name === 'AND')
          return (part as Condition[]).every((each) =>
            isSureToMeet(model, each, change)
          )
        if (relation?.kind !== 'object') return values[name] === part
        const [now, then] = [values, checked].map((row) =>
          textOfKey(keyBehind(relation, row) ?? {})
        )
        return (
          String(Object.keys(propertiesOf(part))) === 'is' &&
          Boolean(now) &&
          now === then
        )
      })

export const isJudgedOnceWritten = (
  write: Write,
  changes: Change[]
): boolean => {
  const { context } = write.service
  const { model, links, inlines } = fieldsOf(write)
  const { teamAt, membershipOf, ruleOf } = context.policy
  const lists = [
    ...inlines.map(({ column }) => column.name),
    ...links.flatMap(({ column, input }) => (column.isList ? input : [])),
  ]
  const hasInnerRows = ({ values, stored }: Change): boolean =>
    lists.some((name) =>
      stored ? values[name] : propertiesOf(values[name]).length
    )
  if (
    write.isNeeded ||
    isConstrained(context, model) ||
    membershipOf(model) ||
    changes.some(hasInnerRows)
  )
    return true

  if (write.action !== 'create') {
    const changed = changes.flatMap(({ values, stored }) =>
      changedIn(model, values, stored)
    )
    return couldTurnRules(context, model, [...new Set(changed)])
  }
  const rows = changes.map(({ values }) => values)
  const condition = conditionFor(context, model, 'create')
  return (
    Boolean(teamAt(model) ?? ruleOf(model).columns) ||
    Boolean(watchNewRows(context, model, rows)) ||
    watchTargets(context, model, { rows }).length > 0 ||
    !changes.every((change) => isSureToMeet(model, condition, change))
  )
}
