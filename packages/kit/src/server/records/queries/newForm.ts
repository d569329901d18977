// What a page has to know before it offers a new row.

import { belongsTo, lowerFirst, type Model } from '../../../datamodel'
import type { NewForm } from '../../../protocol/newForm'
import { conditionFor } from '../../access/compile'
import { allOf } from '../../access/conditions'
import { modelNamed } from '../../access/policy'
import { exists, knowingTeams } from '../../access/scope'
import { lockedInNewRows } from '../checks/columnRules'
import { conditionToPoint } from '../checks/targets'
import type { Context } from '../context'
import type { Service } from '../service'

export const mayCreate = async (
  now: Context,
  name: string
): Promise<boolean> => {
  const model = modelNamed(now.policy.datamodel, name)
  if (!model || !conditionFor(now, model, 'create')) return false
  const scope = await knowingTeams(now, model)
  for (const relation of belongsTo(model)) {
    const target = scope.policy.target(relation)
    const allowed = conditionToPoint(scope, model, { relation, isNew: true })
    if (allowed === true || target === model) continue
    const condition = allOf(allowed, conditionFor(scope, target, 'pick'))
    if (!(await exists(scope, target, condition))) return false
  }
  return true
}

/** The first model on the way to a new row of which the caller has none to point to. */
const firstMissing = async (
  context: Context,
  model: Model,
  seen = [model]
): Promise<Model | undefined> => {
  const { target, followed, login } = context.policy
  const needed = belongsTo(model).filter(
    (each) => each.isRequired && ![login, ...seen].includes(target(each))
  )
  for (const relation of [
    ...needed.filter((each) => followed(model).includes(each)),
    ...needed,
  ]) {
    const other = target(relation)
    if (
      await exists(
        await knowingTeams(context, other),
        other,
        conditionFor(context, other, 'pick')
      )
    )
      continue
    return (await firstMissing(context, other, [...seen, other])) ?? other
  }
}

export const newFormOf = async ({
  context,
  spec,
}: Service): Promise<NewForm> => {
  const missing =
    conditionFor(context, spec.model, 'create') &&
    (await firstMissing(context, spec.model))
  return {
    lockedColumns: await lockedInNewRows(context, spec),
    createFirst: missing ? lowerFirst(missing.name) : null,
  }
}
