import { keyColumnsOf, type Model } from '../../../datamodel'
import { humanize, say } from '../../../rules'
import { teamsOf } from '../../access/compile'
import { allOf } from '../../access/conditions'
import type { InvitationLink } from '../../access/invitationLinks'
import type { Team } from '../../access/policy'
import { outranks } from '../../access/ranks'
import { exists, tableOf, type Scope } from '../../access/scope'
import { readKey } from '../../prisma/keys'
import type { Row } from '../../prisma/table'

/** What a link grants, in which team and from whom. Undefined if its inviter could no longer grant that. */
export const grantOf = async (
  { policy, client }: Scope,
  team: Team,
  link: InvitationLink
): Promise<Record<'key' | 'inviter' | 'values', Row> | undefined> => {
  const keyOf = (model: Model, text: string) =>
    readKey(tableOf({ policy, client }, model), keyColumnsOf(model), text)
  const key = keyOf(team.model, link.teamKey)
  const inviter = keyOf(team.login, link.inviterKey)
  if (!key || !inviter) return undefined

  const values: Row = JSON.parse(link.values)
  const theirs = { policy, client, user: inviter }
  const role = values[team.ranks?.column ?? '']
  const managed = allOf(key, teamsOf(theirs, team, false))
  return (await exists(theirs, team.model, managed)) &&
    !(await outranks(theirs, team, { key, role }))
    ? { key, inviter, values }
    : undefined
}

/** "Agent", or "Can edit, Can delete". */
export const roleOf = ({ values }: InvitationLink): string | null =>
  Object.entries(JSON.parse(values) as Row)
    .flatMap(([name, value]) => (value === true ? name : value))
    .filter((word) => typeof word === 'string')
    .map((word) => (/^\w+$/.test(word) ? say(humanize(word)) : word))
    .join(', ') || null
