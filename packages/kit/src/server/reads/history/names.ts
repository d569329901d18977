// The names of rows and people in a history, which may have gone since.

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { phrase } from '../../../rules/language'
import { showing } from '../../access/columns'
import { allOf, type Condition } from '../../access/conditions'
import { teamsWithNames } from '../../access/formerMembers'
import type { Team } from '../../access/policy'
import { exists, tableOf } from '../../access/scope'
import { keyAt } from '../../history/entries'
import { seenRow, withDeleted } from '../../history/seenRow'
import { asSystem, type Context } from '../../models/context'
import { perModel } from '../../models/definitions'
import { keepsHistory } from '../../models/history'
import type { Named } from '../../models/modelSpec'
import { serviceOf } from '../../models/service'
import { rowKeyOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { labelIn } from '../labels'
import { pickable } from '../names'

/** The columns that name a model's rows where another model shows them, or else the first that is searched. */
const labelOfModel = perModel((context: Context, model): string[] => {
  const { target, back } = context.policy
  const [label] = model.fields
    .filter(({ kind }) => kind === 'object')
    .flatMap((relation) => {
      const { spec, options } = serviceOf(context, target(relation))
      const link = spec.links.find((each) => each.model === model)
      const named = link?.label ?? options.children?.[back(relation).name]
      return named ? [named] : []
    })
  const { search = ['name', 'title', 'subject'] } = serviceOf(
    context,
    model
  ).options
  const isColumn = (name: string): boolean => Boolean(columnOf(model, name))
  return label?.filter(isColumn) ?? search.filter(isColumn).slice(0, 1)
})

const openLabelOf = (context: Context, model: Model): string[] =>
  labelOfModel(context, model).filter(
    (name) => showing(context, model, [name]) === true
  )

/** For a row that the user may read. */
export const nameOfRow = (context: Context, model: Model, row: Row): string =>
  labelIn(tableOf(context, model), row, {
    label: openLabelOf(context, model),
    value: rowKeyOf(model, row),
  })

/** Whether a team, as an entry names it, meets a condition. */
export const isInTeam = async (
  context: Context,
  address: string | null,
  conditionOf: (team: Team) => Condition
): Promise<boolean> => {
  const [name, ...rest] = address?.split(' ') ?? []
  const team = context.policy.teams.find(({ model }) => model.name === name)
  const key = team && keyAt(context, team.model, rest.join(' '))
  return Boolean(
    key && (await exists(context, team.model, allOf(key, conditionOf(team))))
  )
}

/** A row's name, in an entry of this team. Undefined if the user may not know it. */
export const nameAt = async (
  context: Context,
  { model, key, relation }: { model: Model; key: string; relation?: Column },
  team: string | null
): Promise<string | undefined> => {
  const primary = keyColumnsOf(model)
  const named: Named = {
    model,
    label: openLabelOf(context, model),
    key: relation?.relationToFields?.length
      ? relation.relationToFields
      : primary,
  }
  const [known] = await pickable(withDeleted(context), named).among([key])
  if (known) return known.label

  if (
    model === context.policy.login &&
    (await isInTeam(context, team, (own) => teamsWithNames(context, own)))
  ) {
    const [former] = await pickable(asSystem(context), named).among([key])
    return former
      ? phrase('{name} (former member)', { name: former.label })
      : phrase('A former member')
  }
  const seen =
    keepsHistory(context, model) &&
    String(named.key) === String(primary) &&
    (await seenRow(context, model, key))
  return seen
    ? phrase('{name} (deleted)', { name: nameOfRow(context, model, seen.row) })
    : undefined
}
