// From a rule and a caller to the filter that the database evaluates.

import {
  columnOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../datamodel'

import {
  allOf,
  anyOf,
  through,
  toWhere,
  written,
  type Condition,
} from './conditions'
import { filterFor } from './me'
import type { Policy, Team } from './policy'
import { hasNoRoleAmong, hasRoleAmong } from './roleColumn'
import { grantsIn, grantsOf, type Conditions, type Operation } from './rule'

export interface Caller {
  policy: Policy
  /** Undefined for someone who is not logged in. */
  user?: Record<string, unknown>
  /** Under `runAsSystem`: every grant is theirs. */
  isSystem?: boolean
  /** Keys among which the caller's teams are. They change no result, but let an index be used. */
  teamKeys?: Map<Team, unknown[]>
  /** For the widening check, to which one rank's step down would be another's gain. */
  ignoresRanks?: boolean
  /** To bring a row back, which stays its author's. */
  ignoresAuthors?: boolean
  /** To name a row that has been stamped as deleted. */
  seesDeleted?: boolean
}

/** `columns` hold these `parts` of the caller. */
const holdsCaller = (
  { user }: Caller,
  columns: readonly string[],
  parts = columns
): Condition =>
  written(
    Object.fromEntries(
      columns.map((name, index) => [name, user?.[parts[index]] ?? undefined])
    )
  )

export const isCaller = (caller: Caller, login: Model): Condition =>
  holdsCaller(caller, keyColumnsOf(login))

export const leadsToCaller = (caller: Caller, column: Column): Condition => {
  const { kind, name, relationFromFields: from, relationToFields } = column
  if (kind !== 'object') return holdsCaller(caller, [name], ['id'])
  return from?.length && relationToFields?.every((key) => caller.user?.[key])
    ? holdsCaller(caller, from, relationToFields)
    : through(column, isCaller(caller, caller.policy.target(column)))
}

/** The rows that are not stamped as deleted. */
export const isLive = (caller: Caller, model: Model): Condition => {
  const { softDelete } = caller.policy.ruleOf(model)
  return !softDelete || { [softDelete]: null }
}

/** The memberships that count, or where a team has none, its people. */
export const counts = (caller: Caller, team: Team): Condition =>
  Boolean(team.members) &&
  allOf(
    isLive(caller, team.members?.model as Model),
    written(team.active ?? {})
  )

/** The caller's own among those. */
export const isMine = (caller: Caller, team: Team): Condition =>
  allOf(
    counts(caller, team),
    team.person
      ? leadsToCaller(caller, team.person)
      : isCaller(caller, team.login)
  )

/** The teams that the caller manages, or is in with these `rights`. */
export const teamsOf = (
  caller: Caller,
  team: Team,
  rights: Condition
): Condition => {
  if (caller.isSystem) return isLive(caller, team.model)
  const { owner, members, managers } = team
  const fitting = allOf(isMine(caller, team), anyOf(rights, written(managers)))
  return allOf(
    isLive(caller, team.model),
    anyOf(
      owner ? leadsToCaller(caller, owner) : false,
      members ? through(members.column, fitting) : false
    )
  )
}

/** The people who are in one of the teams that meet `which`. */
export const peopleIn = (
  caller: Caller,
  team: Team,
  which: Condition
): Condition => {
  const { back } = caller.policy
  const { owner, members, person } = team
  const own = members
    ? allOf(counts(caller, team), through(members.back, which))
    : false
  return anyOf(
    owner ? through(back(owner), which) : false,
    person ? through(back(person), own) : own
  )
}

const inTeam = (
  caller: Caller,
  model: Model,
  { name, rights }: { name: string | true; rights: Condition }
): Condition => {
  const { policy } = caller
  const column = name === true ? undefined : columnOf(model, name)
  const team = policy.teamAt(column ? policy.target(column) : model)
  if (!team) {
    const shared = policy.teams
      .filter(({ login }) => login === model)
      .map((each) => peopleIn(caller, each, teamsOf(caller, each, rights)))
    return anyOf(isCaller(caller, model), ...shared)
  }

  const keys = caller.teamKeys?.get(team)
  const held = column
    ? String(column.relationToFields) === team.key &&
      column.relationFromFields?.[0]
    : team.key
  const known = keys && held ? { [held]: { in: keys } } : true
  // The keys were read a moment ago, and say all that a join would.
  if (known !== true && rights === true && isLive(caller, team.model) === true)
    return known
  const teams = teamsOf(caller, team, rights)
  return allOf(known, column ? through(column, teams) : teams)
}

const conditionOf = (
  caller: Caller,
  model: Model,
  { grant, isWrite }: { grant: Conditions; isWrite: boolean }
): Condition => {
  const { own, colleagues, managers, parent, sees, role, where } = grant
  const column = (name: string) => columnOf(model, name) as Column
  const via = (name: string, operation: Operation): Condition =>
    through(
      column(name),
      conditionFor(caller, caller.policy.target(column(name)), operation)
    )
  const rights = written(grant.with ?? {})

  return allOf(
    !grant.loggedIn || Boolean(caller.user),
    !grant.self || isCaller(caller, model),
    !own || caller.ignoresAuthors || leadsToCaller(caller, column(own)),
    !colleagues || inTeam(caller, model, { name: colleagues, rights }),
    !managers || inTeam(caller, model, { name: managers, rights: false }),
    !parent || via(parent, isWrite ? 'update' : 'read'),
    !sees || via(sees, 'pick'),
    !role ||
      [caller.user?.roles]
        .flat()
        .some((name) => [role].flat().includes(String(name))),
    !where ||
      (typeof where === 'function'
        ? filterFor(caller.user, where)
        : written(where))
  )
}

/** The memberships, or the teams, in which nobody's role is above the caller's. */
const withinRank = (
  caller: Caller,
  model: Model,
  operation: Operation
): Condition => {
  const { membershipOf, teamAt } = caller.policy
  const team =
    membershipOf(model) ?? (operation === 'delete' ? teamAt(model) : undefined)
  if (
    !team?.ranks ||
    !team.members ||
    caller.ignoresRanks ||
    !['update', 'delete'].includes(operation)
  )
    return true
  const { owner, members } = team
  const { values } = team.ranks
  const column = columnOf(members.model, team.ranks.column) as Column
  const mine = (more: Condition) =>
    through(members.column, allOf(isMine(caller, team), more))
  const inTeam = (which: Condition) =>
    model === team.model ? which : through(members.back, which)
  const noneOf = (above: readonly unknown[]): Condition =>
    model === team.model
      ? { [members.column.name]: { none: hasRoleAmong(column, above) } }
      : hasNoRoleAmong(column, above)
  const own = isMine(caller, team)

  return anyOf(
    inTeam(owner ? leadsToCaller(caller, owner) : false),
    // Someone from outside, such as an admin of the app, has no rank.
    own === false ||
      inTeam({ [members.column.name]: { none: toWhere(members.model, own) } }),
    noneOf(values.slice(0, -1)),
    ...values
      .slice(0, -1)
      .map((value, place) =>
        allOf(
          inTeam(mine(hasRoleAmong(column, [value]))),
          noneOf(values.slice(0, place))
        )
      )
  )
}

/** The rows to which the caller may do `operation`. A row that is changed must be readable too. */
export const conditionFor = (
  caller: Caller,
  model: Model,
  operation: Operation
): Condition => {
  const granted = (each: Operation): Condition =>
    anyOf(
      ...grantsOf(caller.policy.ruleOf(model), each).map((grant) =>
        conditionOf(caller, model, {
          grant,
          isWrite: each !== 'read' && each !== 'pick',
        })
      )
    )
  const own =
    operation === 'create'
      ? !caller.policy.membershipOf(model) && granted(operation)
      : (operation === 'pick' ? anyOf : allOf)(
          granted('read'),
          granted(operation)
        )
  return allOf(
    caller.seesDeleted || isLive(caller, model),
    caller.isSystem || allOf(own, withinRank(caller, model, operation))
  )
}

/** The rows in which the caller may read or write a column, as far as its own rule says. */
export const conditionOnColumn = (
  caller: Caller,
  model: Model,
  { name, action }: { name: string; action: 'read' | 'write' }
): Condition => {
  const columns = caller.policy.columnRulesOf(model)
  const rule = Object.hasOwn(columns, name) ? columns[name] : undefined
  const who = rule?.[action] ?? rule?.read
  if (who === undefined || caller.isSystem) return true
  return anyOf(
    ...grantsIn(who).map((grant) =>
      conditionOf(caller, model, { grant, isWrite: action === 'write' })
    )
  )
}

/** The rows in which the caller may take a transition. By default, those that they may update. */
export const conditionForTransition = (
  caller: Caller,
  model: Model,
  name: string
): Condition => {
  const who = caller.policy.ruleOf(model).transitions?.[name]
  if (who === undefined || caller.isSystem)
    return conditionFor(caller, model, 'update')
  return allOf(
    conditionFor(caller, model, 'read'),
    anyOf(
      ...grantsIn(who).map((grant) =>
        conditionOf(caller, model, { grant, isWrite: true })
      )
    )
  )
}
