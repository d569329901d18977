// What a proposal leaves closed, and the line that opens it.

import { belongsTo, type Model } from '../../../datamodel'
import type { Policy } from '../../../server/access/policy'
import {
  everyGrantOf,
  followedBy,
  grantsOf,
  type Conditions,
} from '../../../server/access/rule'

const isForAll = (grant: Conditions): boolean =>
  Object.keys(grant).every((key) => key === 'anyone' || key === 'loggedIn')

export const shutOutOf = (policy: Policy, model: Model): string[] => {
  const rule = policy.ruleOf(model)
  const [read, create] = [grantsOf(rule, 'read'), grantsOf(rule, 'create')]
  const isTied = read.some(({ role }) => !role)
  return [
    !read.some(isForAll) &&
      `Shut out: ${isTied ? 'all other members' : 'every member without a role'}. \`read: 'loggedIn'\` lets them read every row.`,
    !read.some(({ anyone }) => anyone) &&
      "Shut out: visitors. `read: 'anyone'`, with @skipAuth on its queries, lets them read.",
    create.length > 0 &&
      create.every(({ role }) => role) &&
      "Shut out of creating: all but that role. `create: 'loggedIn'` lets members, and for a public form `create: 'anyone'` with @skipAuth.",
  ].filter((line) => typeof line === 'string')
}

/** A line for each relation to a person or a team that gives no access. */
export const unusedRelationsOf = (
  policy: Policy,
  model: Model,
  login?: Model
): string[] => {
  const { team } = policy.ruleOf(model)
  const used = [
    ...everyGrantOf(policy.ruleOf(model)).flatMap((grant) => [
      grant.own,
      ...followedBy(grant),
    ]),
    team?.members,
    team?.owner,
  ]
  const linked = model.fields.filter(
    (each) => each.kind === 'object' && each.isList && policy.back(each)?.isList
  )
  return (model === login ? [] : [...belongsTo(model), ...linked])
    .filter(({ name }) => !used.includes(name))
    .flatMap((column) => {
      const target = policy.target(column)
      if (!target || target === model) return []
      const key =
        target === login
          ? 'own'
          : policy.teamAt(target)
            ? 'colleagues'
            : policy.teamPathOf(target) && !policy.teamPathOf(model) && 'parent'
      return key
        ? `Not used: ${column.name} gives no access. The grant \`{ ${key}: '${column.name}' }\` would.`
        : []
    })
}
