// A rule as sentences.

import { inspect } from 'node:util'

import groupBy from 'lodash/groupBy'

import type { Model } from '../../datamodel'
import type { Policy, Team } from '../../server/access/policy'
import {
  ACTIONS,
  grantsIn,
  grantsOf,
  type Conditions,
} from '../../server/access/rule'

const filterIn = (where: unknown): string =>
  typeof where === 'function'
    ? String(where).replace(/\s+/g, ' ')
    : inspect(where, { depth: null, breakLength: Infinity, compact: true })

const teamIn = (name: string | true): string =>
  name === true ? 'it' : `its ${name}`

const grantIn = (
  grant: Conditions,
  { isWrite, isTeam }: { isWrite: boolean; isTeam: boolean }
): string => {
  const { own, colleagues, managers, parent, sees, role, where } = grant
  const rights = grant.with
    ? ` whose membership has ${filterIn(grant.with)}, and its managers`
    : ''
  const [first = 'anyone whom the directive lets in', ...more] = [
    grant.self && 'that person',
    own && `its ${own}`,
    colleagues &&
      (colleagues === true && !isTeam
        ? 'that person and whoever shares a team with them'
        : `the people in ${teamIn(colleagues)}${rights}`),
    managers && `those who manage ${teamIn(managers)}`,
    parent && `whoever may ${isWrite ? 'update' : 'read'} its ${parent}`,
    sees && `whoever may pick its ${sees}`,
    role && `whoever has the role ${[role].flat().join(' or ')}`,
    grant.loggedIn && 'anyone who is logged in',
  ].filter(Boolean)
  return [
    first,
    ...more.map((each) => `if also ${each}`),
    ...(where ? [`where ${filterIn(where)}`] : []),
  ].join(', ')
}

const teamInWords = ({
  members,
  owner,
  managers,
  active,
  founder,
  person,
  ranks,
}: Team) => {
  const counted = active ? ` with ${filterIn(active)}` : ''
  const managing =
    managers &&
    (Object.keys(managers).length > 0
      ? `the ${members?.column.name} with ${filterIn(managers)}`
      : 'all of them')
  const list = (...parts: unknown[]): string =>
    parts.filter(Boolean).join(' and ') || 'nobody'
  return [
    `It is a team. In it are ${list(owner && `its ${owner.name}`, members && `its ${members.column.name}${person?.isList ? `’ ${person.name}` : ''}${counted}`)}.`,
    `It is managed by ${list(owner && `its ${owner.name}`, managing)}.`,
    ...(founder ? [`Whoever creates it joins with ${filterIn(founder)}.`] : []),
    ...(ranks
      ? [
          `Nobody grants, changes or removes a ${ranks.column} above their own: ${ranks.values.join(', then ')}.`,
        ]
      : []),
    ...(members && !person?.isList
      ? ['Others join only by accepting an invitation.']
      : []),
  ]
}

/** One model's rule, a line for each thing that it says. */
export const ruleInWords = (policy: Policy, model: Model): string[] => {
  const rule = policy.ruleOf(model)
  const team = policy.teamAt(model)
  const inWords = (grants: Conditions[], isWrite: boolean): string =>
    grants
      .map((grant) => grantIn(grant, { isWrite, isTeam: Boolean(team) }))
      .join('; or ') || 'nobody'
  const who = [...ACTIONS, ...(rule.pick ? ['pick' as const] : [])].map(
    (operation) => ({
      operation,
      words:
        operation === 'create' && policy.membershipOf(model)
          ? 'whoever accepts an invitation'
          : inWords(
              grantsOf(rule, operation),
              operation !== 'read' && operation !== 'pick'
            ),
    })
  )
  return [
    ...(team ? teamInWords(team) : []),
    ...Object.entries(groupBy(who, 'words')).map(
      ([words, all]) =>
        `${all.map(({ operation }) => operation).join(', ')}: ${words}`
    ),
    ...Object.entries(rule.columns ?? {}).flatMap(([name, column = {}]) => [
      ...(column.read
        ? [`read ${name}: ${inWords(grantsIn(column.read), false)}`]
        : []),
      `write ${name}: ${inWords(grantsIn(column.write ?? column.read), true)}`,
    ]),
    ...Object.entries(rule.transitions ?? {}).map(
      ([name, who]) => `${name}: ${inWords(grantsIn(who), true)}`
    ),
    ...(rule.softDelete
      ? [`Delete stamps ${rule.softDelete}, and stamped rows are absent.`]
      : []),
    ...(rule.mayWiden
      ? [`A writer may gain access through ${rule.mayWiden.join(', ')}.`]
      : []),
  ]
}
