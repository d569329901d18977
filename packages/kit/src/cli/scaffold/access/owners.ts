// What a model's code has to know of its rule.

import {
  belongsTo,
  primaryKeyOf,
  type Column,
  type Model,
} from '../../../datamodel'
import {
  grantsOf,
  type Conditions,
  type Operation,
} from '../../../server/access/rule'
import { CommandError } from '../../../shell/command'
import type { Schema, AppModels } from '../settings'

const grants = (
  { policy }: AppModels,
  model: Model,
  ...operations: Operation[]
): Conditions[] =>
  operations.flatMap((each) => grantsOf(policy.ruleOf(model), each))

/** Source text for the logged-in user's id. */
export const loginIdIn = ({ login }: Schema): string => {
  const [{ name, type }] = primaryKeyOf(login as Model)?.columns ?? []
  return `loginId<${type === 'Int' ? 'number' : 'string'}>(${name === 'id' ? '' : `'${name}'`})`
}

/** The column that the login's id goes in, for a relation to its model. */
export const loginColumnOf = (
  model: Model,
  owner: Column,
  { login }: Schema
): string => {
  if (String(owner.relationToFields) === primaryKeyOf(login as Model)?.name)
    return owner.relationFromFields?.[0] as string
  throw new CommandError(
    `${model.name}.${owner.name} does not refer to ${owner.type}'s id, so the login cannot set it. Pass --owner or --shared.`
  )
}

/** The relation that a create sets to the caller, since the rule asks for that. */
export const ownerOf = (
  model: Model,
  appModels: AppModels
): Column | undefined =>
  appModels.policy.teamAt(model)?.owner ??
  belongsTo(model).find(({ name }) =>
    grants(appModels, model, 'create').some(({ own }) => own === name)
  )

/** Only its owner reads a row, so there is no need to say who that is. */
export const isOwnerImplied = (model: Model, appModels: AppModels): boolean =>
  grants(appModels, model, 'read').every(
    ({ own }) => own && own === ownerOf(model, appModels)?.name
  )

/** The relation without which nobody could reach a row. */
export const parentOf = (
  model: Model,
  appModels: AppModels
): Column | undefined =>
  belongsTo(model).find(({ name }) => {
    const all = grants(appModels, model, 'read')
    return (
      all.length > 0 &&
      all.every((grant) =>
        [grant.parent, grant.colleagues, grant.managers].includes(name)
      )
    )
  })

/** The relation to a row's team, whose key the server can fill in. */
export const teamRelationOf = (
  model: Model,
  { policy }: AppModels
): Column | undefined => {
  const [first, further] = policy.teamPathOf(model)?.path ?? []
  return further || first?.relationFromFields?.length !== 1 ? undefined : first
}

/** Only managers or a role write its rows, so a column that grants something is theirs to set. */
export const isManaged = (model: Model, appModels: AppModels): boolean => {
  const { roles } = appModels.settingsOf(model)
  const all = grants(appModels, model, 'create', 'update')
  return (
    !roles &&
    all.length > 0 &&
    all.every(({ role, managers }) => role || managers)
  )
}

/** A picker of this model offers nobody anything but their own rows. */
export const isPickedByOwner = (model: Model, appModels: AppModels): boolean =>
  grants(appModels, model, 'read', 'pick').every(
    (grant) =>
      grant.own ||
      grant.self ||
      grant.role ||
      (model === appModels.login &&
        grant.colleagues &&
        appModels.policy.teams.length === 0)
  )
