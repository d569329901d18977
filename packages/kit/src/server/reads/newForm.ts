// What a page has to know before it offers a new row.

import { belongsTo, lowerFirst, type Model } from '../../datamodel'
import type { NewForm } from '../../protocol/newForm'
import { limitedColumns } from '../access/columns'
import { conditionFor } from '../access/compile'
import { allOf, demandOn } from '../access/conditions'
import { modelNamed } from '../access/policy'
import { exists, knowingTeams, type Scope } from '../access/scope'
import { conditionToPoint } from '../access/targets'
import type { Context } from '../models/context'
import { isInput, type ModelSpec } from '../models/modelSpec'
import type { Service } from '../models/service'

import { pickable } from './names'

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

/** The fields that the caller could set in no new row, for a form to leave out. */
const lockedInNewRows = async (
  scope: Scope,
  spec: ModelSpec
): Promise<string[]> => {
  const locked: string[] = []
  for (const [name, condition] of limitedColumns(scope, spec.model, 'write')) {
    let isPossible = condition !== false
    for (const relation of belongsTo(spec.model)) {
      const asked = demandOn(condition, relation)
      isPossible &&=
        asked === true ||
        (await exists(scope, scope.policy.target(relation), asked))
    }
    if (!isPossible && isInput(spec, name)) locked.push(name)
  }
  for (const inline of spec.inlines) {
    for (const name of await lockedInNewRows(scope, inline))
      locked.push(`${inline.column.name}.${name}`)
  }
  return locked
}

const MOST_PARENTS = 100

const openUnder = async (
  context: Context,
  { model, links }: ModelSpec
): Promise<NewForm['openUnder']> => {
  const open: NewForm['openUnder'] = {}
  for (const [name, condition] of limitedColumns(context, model, 'write'))
    for (const link of links) {
      const asked = demandOn(condition, link.column)
      if (typeof asked === 'boolean') continue
      const { rows, count } = await pickable(context, link, asked).page(
        {},
        { limit: MOST_PARENTS }
      )
      if (count <= MOST_PARENTS)
        open[name] = { field: link.input, keys: rows.map(({ value }) => value) }
    }
  return open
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
    openUnder: await openUnder(context, spec),
    createFirst: missing ? lowerFirst(missing.name) : null,
  }
}
