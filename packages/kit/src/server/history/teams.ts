import type { Model } from '../../datamodel'
import { teamsAbove } from '../access/targets'
import type { Context } from '../models/context'
import { addressOf, keyBehind } from '../prisma/keys'
import type { Row } from '../prisma/table'

import { addressIn } from './entries'

/** Each row's team, as an entry names it. */
export const teamsOfRows = async (
  context: Context,
  model: Model,
  rows: Row[]
): Promise<(string | null)[]> => {
  const teamPath = context.policy.teamPathOf(model)
  if (!teamPath) return rows.map(() => null)
  const { team, path } = teamPath
  const [first, further] = path
  const isAtHand =
    !first ||
    (!further &&
      first.isRequired &&
      String(first.relationToFields) === team.key)
  const teamOf = isAtHand
    ? (row: Row) => (first ? keyBehind(first, row) : row)?.[team.key] ?? null
    : await teamsAbove(context, model, rows)
  return rows
    .map(teamOf)
    .map((key) => (key === null ? null : addressIn(team.model, addressOf(key))))
}
