// How a manager adds a person to a team.

import { columnOf, type Model } from '../../../datamodel'
import { roleIn } from '../access/teams'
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

/** For a team with no model of memberships: the relation to its people, and the form that adds one. */
export const peopleOf = (model: Model, appModels: AppModels) => {
  const { members, person, login } = appModels.policy.teamAt(model) ?? {}
  const email = emailOf(appModels)
  if (!members || !login || person || !email) return undefined
  const { isList, isRequired } = members.back
  const role = isList ? undefined : roleIn(login, model, login)
  // Never left as it is, or a role from an earlier team would come along.
  const rule =
    role &&
    withPresence(roleRule(role, appModels), { ...role, isRequired: true })
  return {
    role,
    fields: fieldsOf(login, appModels),
    relation: members.column.name,
    by: email.name,
    canRemove: isList || !isRequired,
    rules: [`email: ${EMAIL}`, ...(role ? [`${role.name}: ${rule}`] : [])],
  }
}
