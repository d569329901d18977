// What a picker offers.

import difference from 'lodash/difference.js'

import type { Model } from '../../datamodel'
import { conditionFor } from '../access/compile'
import { allOf, anyOf, toWhere, type Condition } from '../access/conditions'
import { keepingNames } from '../access/formerMembers'
import { knowingTeams, keysMatching, tableOf } from '../access/scope'
import { conditionToPoint, teamsAlong, visibleTo } from '../access/targets'
import { inSameTeam } from '../access/teams'
import type { Context } from '../models/context'
import { isInput, type Link, type ModelSpec } from '../models/modelSpec'
import type { Service } from '../models/service'
import { keyBehind, readKey, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { formerMembers, namesOf, pickable } from './names'
import { noSuchField, type RelatedRow } from './related'

/** The team of the row that a form has chosen in the relation that leads there. */
export const teamWithin = async (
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

const MOST_PEOPLE = 1000

/** Those who have left a team, and whom its rows still lead to. */
const formerIn = async (
  context: Context,
  link: Link,
  inTeam: Condition
): Promise<RelatedRow[]> => {
  const { target, back } = context.policy
  const model = target(back(link.column))
  const kept = keepingNames(context, link.column)
  const by = link.column.relationFromFields
  if (!kept || !by?.length) return []
  const groups = (await tableOf(context, model).groupBy({
    by,
    where: toWhere(
      model,
      allOf(conditionFor(context, model, 'read'), kept, inTeam)
    ),
    orderBy: { [by[0]]: 'asc' },
    take: MOST_PEOPLE,
  })) as Row[]
  const values = groups
    .flatMap<Row>((row) => keyBehind(link.column, row) ?? [])
    .map(textOfKey)
  const current = await pickable({ ...context, seesDeleted: true }, link).among(
    values
  )
  return formerMembers(
    context,
    link,
    difference(
      values,
      current.map(({ value }) => value)
    )
  )
}

/** A list's filter offers what may be read, and not only what may be written. */
const filterOptions = async (
  { spec: { model }, context: own }: Service,
  link: Link,
  args: OptionsArgs
): Promise<RelatedRow[]> => {
  const context = { ...own, ...(await knowingTeams(own, model)) }
  const key = await teamWithin(context, model, args.within)
  const team = context.policy.teamPathOf(model)?.team
  const inTeam = (which: Model): Condition =>
    !team || key === undefined || inSameTeam(context, which, { team, key })
  const offered = await pickable(context, link, inTeam(link.model)).options(
    args
  )

  const words = (args.search ?? '').toLowerCase().split(/\s+/)
  const former = (await formerIn(context, link, inTeam(model))).filter(
    ({ value, label }) =>
      args.chosen?.includes(value) ||
      words.every((word) => label.toLowerCase().includes(word))
  )
  return [...offered, ...former]
}

/** A page of what a picker offers, and the names of what it holds. */
export const pickerOptions = async (
  service: Service,
  { chosen, ...args }: OptionsArgs
): Promise<RelatedRow[]> => {
  const { spec, context: own } = service
  const pickers = new Map<string, [ModelSpec, Link]>(
    [spec, ...spec.inlines].flatMap((holder, index) =>
      holder.links.map((link): [string, [ModelSpec, Link]] => [
        (index ? `${spec.inlines[index - 1].column.name}.` : '') + link.input,
        [holder, link],
      ])
    )
  )
  const filtered = spec.links.find(({ name }) => name === args.field)
  if (filtered) return filterOptions(service, filtered, { ...args, chosen })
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
