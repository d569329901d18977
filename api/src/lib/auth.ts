import { getEventHeader, type Decoded, type Decoder } from '@redwoodjs/api'
import { context } from '@redwoodjs/context'
import { AuthenticationError } from '@redwoodjs/graphql-server'

import { say } from './common/kit'
import { db } from './db'
import { findSession } from './members/sessions'

export { cookieName } from './members/sessions'

/** A cookie that stands for no session means "logged out". */
export const authDecoder: Decoder = async (_token, type, { event }) => {
  const session =
    type === 'dbAuth' && (await findSession(getEventHeader(event, 'Cookie')))
  return session ? { id: session.memberId } : null
}

/** The browser can read all that this returns. */
export const getCurrentUser = async (session: Decoded) =>
  typeof session?.id === 'string'
    ? db.member.findUnique({
        where: { id: session.id },
        select: { id: true, email: true, name: true },
      })
    : null

/** The logged-in member. Throws if there is none. */
export const requireAuth = (): { id: string } => {
  const { currentUser } = context
  if (!currentUser) throw new AuthenticationError(say('Log in to do this'))
  return currentUser
}

/** The column that ties a row to the logged-in member, for a `where` or a `data`. */
export const mine = (): { memberId: string } => ({ memberId: requireAuth().id })
