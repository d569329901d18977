// What a rule lets each person of a generated scenario do, worked out without the kit's filters.

import {
  belongsTo,
  columnOf,
  type Column,
  type Model,
} from '../../../datamodel'
import type { Policy } from '../../../server/access/policy'
import {
  ACTIONS,
  columnGrantsOf,
  grantsOf,
  type Conditions,
  type Operation,
} from '../../../server/access/rule'
import { every, some, type Verdict } from '../../../server/access/verdicts'
import { fits } from '../../access/meets'

/**
 * The owner, the stranger and the newcomer each have rows, and manage a team, of
 * their own. The colleague is in the owner's team. The newcomer is the one who creates.
 */
export type Person = 'owner' | 'colleague' | 'stranger' | 'newcomer'

const teamOf = (person: Person): Person =>
  person === 'colleague' ? 'owner' : person

/** A role for each thing that only a role may do to `model`, or to read `others`. */
export const rolesNeeded = (
  policy: Policy,
  model: Model,
  others: Model[]
): string[] => {
  const needed = (each: Model, operations: readonly Operation[]): string[] => [
    ...operations.flatMap((operation) => {
      const grants = grantsOf(policy.ruleOf(each), operation)
      return grants.every(({ role }) => role)
        ? [grants[0]?.role ?? []].flat().slice(0, 1)
        : []
    }),
    ...policy
      .followed(each)
      .flatMap((column) => needed(policy.target(column), operations)),
  ]
  return [
    ...new Set([
      ...needed(model, ACTIONS),
      ...columnGrantsOf(policy.ruleOf(model)).flatMap(({ role = [] }) => role),
      ...others.flatMap((each) => needed(each, ['read'])),
    ]),
  ]
}

interface Cast {
  policy: Policy
  /** The roles of the owner and the newcomer. */
  roles: string[]
  /** The columns of the colleague's membership. */
  standing: Record<string, unknown>
}

export interface Question {
  who: Person
  operation: Operation
  /** Whose row it is. */
  holder: Person
  /** In place of the row's: a column's. */
  grants?: Conditions[]
}

export const mayDo = (
  cast: Cast,
  model: Model,
  question: Question
): Verdict => {
  const { policy, roles, standing } = cast
  const { who, operation, holder } = question
  const inTeam = teamOf(who) === teamOf(holder)
  const manages = (name: string | true): boolean => {
    const column = name === true ? undefined : columnOf(model, name)
    const { managers } =
      policy.teamAt(column ? policy.target(column) : model) ?? {}
    return (
      inTeam &&
      (who !== 'colleague' || Object.keys(managers ?? { none: 0 }).length === 0)
    )
  }

  const holds = (grant: Conditions, each: Operation): Verdict => {
    const { own, colleagues, managers, parent, sees, role } = grant
    const via = (name: string, next: Operation): Verdict =>
      mayDo(cast, policy.target(columnOf(model, name) as Column), {
        who,
        operation: next,
        holder: teamOf(holder),
      })
    const isWrite = each !== 'read' && each !== 'pick'
    const rights = Object.entries(grant.with ?? {}).map(([name, filter]) =>
      fits(standing[name], filter)
    )
    return every([
      !grant.self || who === holder,
      !own ||
        (belongsTo(model).some(({ name }) => name === own)
          ? who === holder
          : undefined),
      !colleagues || some([manages(colleagues), every([inTeam, ...rights])]),
      !managers || manages(managers),
      !parent || via(parent, isWrite ? 'update' : 'read'),
      !sees || via(sees, 'pick'),
      !role ||
        ((who === 'owner' || who === 'newcomer') &&
          [role].flat().some((name) => roles.includes(name))),
      grant.where ? undefined : true,
    ])
  }
  const granted = (each: Operation): Verdict =>
    some(
      grantsOf(policy.ruleOf(model), each).map((grant) => holds(grant, each))
    )
  if (question.grants)
    return some(question.grants.map((grant) => holds(grant, operation)))
  if (operation === 'create') return granted(operation)
  return (operation === 'pick' ? some : every)([
    granted('read'),
    granted(operation),
  ])
}
