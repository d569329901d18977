// Which rows are in which team.

import { belongsTo, type Column, type Model } from '../../datamodel'
import { keyIn } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { peopleIn } from './compile'
import { allOf, anyOf, through, throughAny, type Condition } from './conditions'
import type { Team } from './policy'
import { exists, type Scope } from './scope'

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
  return throughAny(scope.policy.teamPathsOf(model), which)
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
