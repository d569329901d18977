// What a picker offers.

import type { Model } from '../../../datamodel'
import { conditionFor } from '../../access/compile'
import { allOf, anyOf } from '../../access/conditions'
import { knowingTeams, keysMatching, tableOf } from '../../access/scope'
import { noSuchField, type RelatedRow } from '../../lists/related'
import { readKey } from '../../prisma/keys'
import { conditionToPoint, teamsAlong, visibleTo } from '../checks/targets'
import type { Context } from '../context'
import { isInput, type Link, type ModelSpec } from '../modelSpec'
import type { Service } from '../service'

import { namesOf, pickable } from './names'

/** The team of the row that a form has chosen in the relation that leads there. */
const teamWithin = async (
  context: Context,
  model: Model,
  within?: string | null
) => {
  const teamPath = context.policy.teamPathOf(model)
  const [first] = teamPath?.path ?? []
  if (!teamPath || !first || !within) return undefined
  const target = context.policy.target(first)
  const columns = [...(first.relationToFields ?? [])]
  const key = readKey(tableOf(context, target), columns, within)
  const keys = key ? [key] : []
  const condition = conditionFor(context, target, 'pick')
  return (await keysMatching(context, target, { keys, condition })).size > 0
    ? (await teamsAlong(context, teamPath, keys))(key)
    : undefined
}

export interface OptionsArgs {
  /** One in a list of rows goes by `steps.assigneeId`. A list's filter asks by the relation's name. */
  field: string
  search?: string | null
  chosen?: string[] | null
  /** What the form holds for the row's team or parent, which narrows the rest. */
  within?: string | null
}

/** A page of what a picker offers, and the names of what it holds. */
export const pickerOptions = async (
  { spec, context: own }: Service,
  { chosen, ...args }: OptionsArgs
): Promise<RelatedRow[]> => {
  const pickers = new Map<string, [ModelSpec, Link]>(
    [spec, ...spec.inlines].flatMap((holder, index) =>
      holder.links.map((link): [string, [ModelSpec, Link]] => [
        (index ? `${spec.inlines[index - 1].column.name}.` : '') + link.input,
        [holder, link],
      ])
    )
  )
  const filtered = spec.links.find(({ name }) => name === args.field)
  if (filtered) return pickable(own, filtered).options({ ...args, chosen })
  const [holder, link] = pickers.get(args.field) ?? []
  if (!holder || !link) throw noSuchField([...pickers.keys()])
  if (!isInput(holder, link.input)) return []

  const context = { ...own, ...(await knowingTeams(own, link.model)) }
  const { model } = holder
  const relation = link.column
  const isFirst = relation === context.policy.teamPathOf(spec.model)?.path[0]
  const team = isFirst
    ? undefined
    : await teamWithin(context, spec.model, args.within)
  const asked = (isNew: boolean) =>
    conditionToPoint(context, model, { relation, isNew })
  const condition = allOf(
    visibleTo(context, link.model, { model: spec.model, relation, team }),
    anyOf(asked(true), asked(false))
  )

  const offered = await pickable(context, link, condition).options(args)
  const values = new Set(offered.map(({ value }) => value))
  const others = [...new Set(chosen)].filter((value) => !values.has(value))
  return [...others.map(await namesOf(context, link, others)), ...offered]
}
