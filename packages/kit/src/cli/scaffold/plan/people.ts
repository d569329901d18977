// How a person comes to a team.

import { belongsTo, columnOf, type Model } from '../../../datamodel'
import { ranksOf, roleIn } from '../access/teamRoles'
import type { AppModels } from '../settings'

import { emailOf, fieldsOf, roleRule } from './columns'
import { withPresence } from './columnTypes'

const EMAIL = 'email("Email")'

/** For a membership: the input that stands in for its person's key, and the login's column that it is looked up in. */
export const personInputOf = (model: Model, appModels: AppModels) => {
  const person = appModels.policy.membershipOf(model)?.person
  const email = emailOf(appModels)
  return (
    person &&
    email && {
      name: columnOf(model, 'email') ? `${person.name}Email` : 'email',
      rule: EMAIL,
      by: email.name,
      column: person.relationFromFields?.[0] as string,
    }
  )
}

/** For a team whose page takes a person: to invite them, or where it has no model of memberships, to change them. */
export const peopleOf = (model: Model, appModels: AppModels) => {
  const { members, person, login } = appModels.policy.teamAt(model) ?? {}
  const email = emailOf(appModels)
  if (!members || !login || !email || person?.isList) return undefined
  const { isList, isRequired } = members.back
  const role = isList || person ? undefined : roleIn(login, model, login)
  const fields = fieldsOf(members.model, appModels)
  const keys = belongsTo(members.model).flatMap(
    (each) => each.relationFromFields
  )
  const asked = person
    ? fields.filter(
        ({ name, rule, file }) =>
          rule && !file && !keys.includes(name) && name !== 'email'
      )
    : // Never left as it is, or a role from an earlier team would come along.
      [role ?? []].flat().map((column) => ({
        name: column.name,
        column,
        rule: withPresence(roleRule(column, appModels), {
          ...column,
          isRequired: true,
        }),
      }))
  return {
    role,
    fields,
    columns: asked.map(({ column }) => column),
    relation: members.column.name,
    by: email.name,
    canSet: !person && Boolean(role),
    canRemove: !person && (isList || !isRequired),
    rules: [
      `email: ${EMAIL}`,
      ...asked.map(({ name, rule }) => `${name}: ${rule}`),
    ],
  }
}

/** What a team's rule lacks that a new one would have, and the line that adds it. */
export const teamOffers = (model: Model, appModels: AppModels): string[] => {
  const { policy, datamodel } = appModels
  const team = policy.teamAt(model) ?? policy.membershipOf(model)
  if (!team?.members || team.person?.isList) return []
  const role =
    team.managers && roleIn(team.members.model, team.model, team.login)
  const ranks = !team.ranks && role ? ranksOf(role, datamodel) : []
  return role && ranks.length > 0
    ? [
        `Any manager may grant or take away any role, without asking whose is higher. To stop that, add \`ranks: ${JSON.stringify({ [role.name]: ranks })}\` to \`team\` in the rule of ${team.model.name}.`,
      ]
    : []
}
