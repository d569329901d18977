// What a row may point to.

import type { Column, Model } from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'
import { addressOf, amongKeys, keyBehind, textOfKey } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { conditionFor, teamsOf } from './compile'
import { allOf, demandOn, type Condition } from './conditions'
import type { TeamPath } from './policy'
import { selecting, tableOf, type Scope } from './scope'
import { inSameTeam, isPathToTeam } from './teams'

/** What a model's rule asks of the row behind `relation`, for a new row or a stored one. */
export const conditionToPoint = (
  scope: Scope,
  model: Model,
  { relation, isNew }: { relation: Column; isNew: boolean }
): Condition => {
  const { teamAt, target, followed } = scope.policy
  const of = (action: 'create' | 'update') =>
    demandOn(conditionFor(scope, model, action), relation)
  const above = teamAt(model)
  // Its parent's delete would take it along, so only the parent's managers may put it there.
  if (above && target(relation) === model) return teamsOf(scope, above, false)
  if (isNew) return of('create')
  // To move a row is to create it there.
  const isMoved = followed(model).includes(relation)
  return allOf(of('update'), (isMoved && of('create')) || true)
}

/** The rows of `target` that the caller may pick for a row of `model` in `team`. An unknown team is undefined. */
export const visibleTo = (
  scope: Scope,
  target: Model,
  { model, team, relation }: { model: Model; team: unknown; relation?: Column }
): Condition => {
  const teamPath = scope.policy.teamPathOf(model)
  return allOf(
    conditionFor(scope, target, 'pick'),
    !teamPath ||
      team === undefined ||
      inSameTeam(scope, target, {
        team: teamPath.team,
        key: team,
        isPath: relation && isPathToTeam(scope, model, relation),
      })
  )
}

/** Gives the team's key for each of these keys of a tie's first relation. It is null for a row of no team. */
export const teamsAlong = async (
  scope: Scope,
  { team, path: [first, ...rest] }: TeamPath,
  keys: Row[]
): Promise<(key: Row | undefined) => unknown> => {
  const columns = first.relationToFields ?? []
  const along = rest.reduceRight<Row>(
    (select, { name }) => ({ [name]: { select } }),
    { [team.key]: true }
  )
  const teams = new Map<string, unknown>()
  for (const where of amongKeys(keys)) {
    const rows = await tableOf(scope, scope.policy.target(first)).findMany({
      where,
      select: { ...selecting(columns), ...along },
    })
    for (const row of rows) {
      const end = rest.reduce<Row>(
        (each, { name }) => propertiesOf(each[name]),
        row
      )
      teams.set(addressOf(...columns.map((name) => row[name])), end[team.key])
    }
  }
  return (key) => (key && teams.get(textOfKey(key))) ?? null
}

/** Gives the team's key for each of these rows, by the first way that leads to one. */
export const teamsAbove = async (
  scope: Scope,
  model: Model,
  rows: Row[]
): Promise<(row: Row) => unknown> => {
  const ways: ((row: Row) => unknown)[] = []
  for (const teamPath of scope.policy.teamPathsOf(model)) {
    const keyOf = (row: Row) => keyBehind(teamPath.path[0], row)
    const keys = rows.flatMap<Row>((row) => keyOf(row) ?? [])
    const teamOf = await teamsAlong(scope, teamPath, keys)
    ways.push((row) => teamOf(keyOf(row)))
  }
  return (row) =>
    ways.map((way) => way(row)).find((key) => key !== null) ?? null
}
