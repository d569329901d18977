// Nobody grants a role above their own. That they change and remove none is in the rule's filter.

import { columnOf, type Model } from '../../datamodel'
import { humanize } from '../../rules'
import { phrase, say } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { differenceBetween, isPlainObject } from '../../rules/values'
import { ZodValidationError } from '../errors'
import { keyBehind } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { isMine, leadsToCaller } from './compile'
import { allOf, through, toWhere } from './conditions'
import type { Team } from './policy'
import { exists, tableOf, type Scope } from './scope'

/** 0 is the highest. Of a list the highest counts, and a role that is not listed is the lowest. */
export const placeOfRole = (
  { values }: NonNullable<Team['ranks']>,
  held: unknown
): number => {
  const roles = [held].flat().map(String)
  const place = values.findIndex((each) => roles.includes(String(each)))
  return place < 0 ? values.length - 1 : place
}

/** Whether a role is above the caller's in the team with this key. */
export const outranks = async (
  scope: Scope,
  team: Team,
  { key, role }: { key: Row; role: unknown }
): Promise<boolean> => {
  const { ranks, members, owner } = team
  if (!ranks || !members || scope.isSystem) return false
  if (
    owner &&
    (await exists(scope, team.model, allOf(key, leadsToCaller(scope, owner))))
  )
    return false

  const own = await tableOf(scope, members.model).findMany({
    where: toWhere(
      members.model,
      allOf(isMine(scope, team), through(members.back, key))
    ),
  })
  return (
    own.length > 0 &&
    own.every(
      (row) => placeOfRole(ranks, role) < placeOfRole(ranks, row[ranks.column])
    )
  )
}

/** What Prisma's `set`, `increment` and their kin make of a stored role. */
const roleAfter = (given: unknown, stored: unknown): unknown => {
  if (!isPlainObject(given)) return given
  const {
    set,
    increment = 0,
    decrement = 0,
    multiply = 1,
    divide = 1,
  } = propertiesOf<Record<string, number>>(given)
  if ('set' in given) return set
  if ('push' in given) return [stored ?? [], given.push].flat()
  return (
    Math.trunc((Number(stored) * multiply) / divide) + increment - decrement
  )
}

/** Throws if `values` would give someone a role above the caller's. `stored` is their row, unless it is new. */
export const requireRank = async (
  scope: Scope,
  team: Team,
  { key, values, stored }: { key: Row; values: Row; stored?: Row }
): Promise<void> => {
  const { ranks, members } = team
  if (!ranks || !members) return
  const { column: field } = ranks
  const role =
    roleAfter(values[field], stored?.[field]) ??
    (stored ? undefined : columnOf(members.model, field)?.default)
  if (
    role === undefined ||
    (stored && !differenceBetween(role, stored[field])) ||
    !(await outranks(scope, team, { key, role }))
  )
    return

  const message = phrase('{label} cannot be above your own', {
    label: say(humanize(field)),
  })
  throw new ZodValidationError([{ field, message, code: 'forbidden' }])
}

/** The same for rows of a model, if that holds some team's roles. */
export const requireRanks = async (
  scope: Scope,
  model: Model,
  rows: { values: Row; stored?: Row }[]
): Promise<void> => {
  for (const team of scope.policy.teams.filter(
    ({ ranks, members }) => ranks && members?.model === model
  )) {
    for (const row of rows) {
      const key =
        team.members &&
        keyBehind(team.members.back, { ...row.stored, ...row.values })
      if (key) await requireRank(scope, team, { ...row, key })
    }
  }
}
