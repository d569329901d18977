// Whoever has left a team keeps their name on its rows.

import type { Column } from '../../datamodel'

import { conditionFor, teamsOf, type Caller } from './compile'
import {
  allOf,
  anyOf,
  through,
  throughAny,
  written,
  type Condition,
} from './conditions'
import type { Team } from './policy'
import { grantsOf } from './rule'

/** The teams whose people the caller may see by name, and so also those who have left. */
export const teamsWithNames = (caller: Caller, team: Team): Condition =>
  anyOf(
    ...(['read', 'pick'] as const)
      .flatMap((each) => grantsOf(caller.policy.ruleOf(team.login), each))
      .map(
        ({ colleagues, with: rights = {}, ...more }) =>
          colleagues === true &&
          Object.keys(more).length === 0 &&
          teamsOf(caller, team, written(rights))
      )
  )

/** The rows in which the caller may see whom `relation` leads to: they could have, while that person was in the row's team. */
export const keepingNames = (caller: Caller, relation: Column): Condition => {
  const { target, back, teamPathsOf } = caller.policy
  const ways = teamPathsOf(target(back(relation)))
  const team = ways[0]?.team
  if (relation.isList || team?.login !== target(relation)) return false
  return throughAny(ways, teamsWithNames(caller, team))
}

/** The rows whose related row meets `condition`, and has a name for the caller. */
export const throughNamed = (
  caller: Caller,
  relation: Column,
  condition: Condition
): Condition => {
  const pickable = conditionFor(caller, caller.policy.target(relation), 'pick')
  return anyOf(
    through(relation, allOf(condition, pickable)),
    allOf(keepingNames(caller, relation), through(relation, condition))
  )
}
