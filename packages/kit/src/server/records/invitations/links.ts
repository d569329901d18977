// The rows of InvitationLink. Each stands for one link, and holds only its hash.

import { createHash } from 'node:crypto'

import { tableNamed, type Delegate } from '../../prisma/table'
import type { Context } from '../context'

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

export const linksIn = ({ client }: Context): Delegate => {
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
  context: Context,
  where: object
): Promise<boolean> => {
  const { count } = await linksIn(context).updateMany({
    where: { ...where, ...stillOpen() },
    data: { endedAt: new Date() },
  })
  return count > 0
}
