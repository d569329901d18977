// What holds for every team, whatever its rules say.

import { belongsTo, type Column, type Model } from '../../datamodel'
import { ROOT } from '../../rules'
import { phrase } from '../../rules/language'
import { ZodValidationError } from '../errors'
import { keyBehind, keyIn, pointingTo } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { counts, isCaller, isLive, peopleIn } from './compile'
import {
  allOf,
  anyOf,
  through,
  toWhere,
  written,
  type Condition,
} from './conditions'
import { lockRows } from './locks'
import type { Team } from './policy'
import { exists, tableOf, type Scope } from './scope'

const refuse = (message: string): never => {
  throw new ZodValidationError([{ field: ROOT, message, code: 'server_check' }])
}

/** Whether a relation names a row's team once more, beside the one that its access follows. */
export const isPathToTeam = (
  { policy }: Scope,
  model: Model,
  relation: Column
): boolean => {
  const team = policy.teamPathOf(model)?.team.model
  return (
    team !== model &&
    team === policy.target(relation) &&
    belongsTo(model).includes(relation) &&
    !policy.followed(model).includes(relation)
  )
}

/** The rows of a model that are in this team. A model that no team has is in all. With `isPath`, of the teams themselves just that one. */
export const inSameTeam = (
  scope: Scope,
  model: Model,
  { team, key, isPath }: { team: Team; key: unknown; isPath?: boolean }
): Condition => {
  const which = key === null ? false : { [team.key]: key }
  if (model === team.model && isPath) return which
  if (model === team.login) return which ? peopleIn(scope, team, which) : true
  const teamPath = scope.policy.teamPathOf(model)
  if (teamPath?.team !== team || teamPath.path.length === 0) return true
  return teamPath.path.reduceRight<Condition>(
    (condition, column) => through(column, condition),
    which
  )
}

/** Whether anything ties a row to its team but its own key, so that it cannot go to another. */
export const isHeldInTeam = (
  scope: Scope,
  model: Model,
  row: Row
): Promise<boolean> => {
  const { teamPathOf, target, back } = scope.policy
  const team = teamPathOf(model)?.team
  const isBound = (other: Model): boolean =>
    teamPathOf(other)?.team === team && other !== team?.model

  const held = (own: Model, via?: Column): Condition =>
    anyOf(
      ...own.fields
        .filter((column) => column.kind === 'object' && column !== via)
        .filter(
          (column) =>
            isBound(target(column)) || (via && isPathToTeam(scope, own, column))
        )
        // The row's own pointers are checked as a write's are.
        .filter((column) => via || !belongsTo(own).includes(column))
        .map((column) => {
          const follows = teamPathOf(target(column))?.path[0] === back(column)
          return through(column, !follows || held(target(column), back(column)))
        })
    )
  const condition = held(model)
  return exists(scope, model, condition && allOf(keyIn(model, row), condition))
}

/** Makes the caller the first member of a team that they have just created. */
export const addFounder = async (
  scope: Scope,
  team: Team,
  row: Row
): Promise<void> => {
  const { members, person, login, founder } = team
  // Its owner is in it as that.
  if (!members || (team.owner && person && !founder)) return
  if (scope.isSystem || person?.isList) return
  const condition = isCaller(scope, login)
  const me = await tableOf(scope, login).findFirst({
    where: toWhere(login, condition),
  })
  if (!me) return refuse(phrase('Log in to do this'))

  if (person) {
    const ends = { ...pointingTo(members.back, row), ...pointingTo(person, me) }
    await tableOf(scope, members.model).create({
      data: { ...founder, ...ends },
    })
  } else if (!(await join(scope, team, { row, person: me, data: founder }))) {
    refuse(phrase('Leave your team before you create another'))
  }
}

/** For a team with no model of memberships. False if the person's one team is another. */
export const join = async (
  scope: Scope,
  { members, login, model }: Team,
  { row, person, data }: { row: Row; person: Row; data?: object }
): Promise<boolean> => {
  const { back } = members as NonNullable<Team['members']>
  const [people, key] = [tableOf(scope, login), keyIn(login, person)]
  if (back.isList) {
    const connect = keyIn(model, row)
    await people.update({ where: key, data: { [back.name]: { connect } } })
    return true
  }
  const own = pointingTo(back, row)
  const { count } = await people.updateMany({
    where: { ...key, OR: [own, pointingTo(back, {})] },
    data: { ...data, ...own },
  })
  return count > 0
}

/** The teams of these memberships. */
export const teamsBehind = ({ members }: Team, rows: Row[]): Row[] =>
  rows.flatMap<Row>((row) => keyBehind(members?.back as Column, row) ?? [])

/** Has every other change of these teams' people wait for this transaction. */
export const lockTeams = (
  scope: Scope,
  team: Team,
  keys: Row[]
): Promise<void> => lockRows(scope, team.model, { keys })

/** Runs a write, and throws if one of these teams has lost its last manager by it. */
export const keepingManagers = async <Result>(
  scope: Scope,
  { team, keys }: { team: Team; keys: Row[] },
  write: () => Promise<Result>
): Promise<Result> => {
  const { model, members, owner, managers } = team
  const isManaged = anyOf(
    owner ? through(owner, true) : false,
    members
      ? through(members.column, allOf(counts(scope, team), written(managers)))
      : false
  )
  const managed = (key: Row) => exists(scope, model, allOf(key, isManaged))

  await lockTeams(scope, team, keys)
  const before: Row[] = []
  for (const key of keys) if (await managed(key)) before.push(key)
  const result = await write()
  for (const key of before) {
    const condition = allOf(key, isLive(scope, model))
    const remains = await exists(scope, model, condition)
    if (remains && !(await managed(key)))
      refuse(phrase('The last manager cannot leave or step down'))
  }
  return result
}
