// The rows of InvitationLink. Each stands for one link, and holds only its hash.

import { createHash } from 'node:crypto'

import chunk from 'lodash/chunk.js'

import { lowerFirst } from '../../datamodel'
import { textOfKey } from '../prisma/keys'
import { tableNamed, type Delegate, type Row } from '../prisma/table'

import { peopleIn } from './compile'
import { toWhere } from './conditions'
import type { Team } from './policy'
import { tableOf, type Scope } from './scope'

export interface InvitationLink {
  id: string
  /** The team: its model's property on `db`, its key and its name. */
  model: string
  teamKey: string
  teamName: string
  email: string
  /** The login's column that has to hold `email`. */
  emailColumn: string
  /** The membership's columns, as JSON. */
  values: string
  inviterKey: string
  expiresAt: Date
}

/** The token is 256 random bits, so a plain hash cannot be guessed back. */
export const idOf = (token: string): string =>
  createHash('sha256').update(token).digest('hex')

/** Of its message in the outbox, if it has been mailed. */
export const eventOf = ({ id }: InvitationLink): string => `link ${id}`

export const linksIn = ({ client }: Scope): Delegate => {
  const table = tableNamed(client, 'invitationLink')
  if (table) return table
  throw new TypeError(
    'Invitations need the model InvitationLink. Scaffold the team with --update, and migrate.'
  )
}

/** A filter for those that have been neither used nor withdrawn, and have not expired. */
export const stillOpen = () => ({
  endedAt: null,
  expiresAt: { gt: new Date() },
})

/** Ends the open ones that meet `where`, and says whether there was one. */
export const endLinks = async (
  context: Scope,
  where: object
): Promise<boolean> => {
  const { count } = await linksIn(context).updateMany({
    where: { ...where, ...stillOpen() },
    data: { endedAt: new Date() },
  })
  return count > 0
}

/** Which team a link is for. */
export const linksTo = ({ model }: Team, key: Row) => ({
  model: lowerFirst(model.name),
  teamKey: textOfKey(key),
})

/** The addresses of a team's people, as a link spells them. */
export const addressesIn = async (
  scope: Scope,
  team: Team,
  { key, column }: { key: Row; column: string }
): Promise<string[]> => {
  const people = await tableOf(scope, team.login).findMany({
    where: toWhere(team.login, peopleIn(scope, team, key)),
    select: { [column]: true },
  })
  return people.map((person) => String(person[column]).toLowerCase())
}

/** Ends the links to those who are in the team already, which would bring them back after a removal. */
export const endLinksOfMembers = async (
  scope: Scope,
  team: Team,
  key: Row
): Promise<void> => {
  const where = linksTo(team, key)
  const link = await tableNamed(scope.client, 'invitationLink')?.findFirst({
    where: { ...where, ...stillOpen() },
  })
  if (!link) return
  const column = String(link.emailColumn)
  const addresses = await addressesIn(scope, team, { key, column })
  for (const some of chunk(addresses, 400))
    await endLinks(scope, { ...where, email: { in: some } })
}
