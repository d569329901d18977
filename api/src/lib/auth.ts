import type { Decoded } from '@redwoodjs/api'
import { context } from '@redwoodjs/context'
import { AuthenticationError, ForbiddenError } from '@redwoodjs/graphql-server'

import { say } from './common/kit'
import { db } from './db'
import { login } from './members/login'

export { cookieName } from 'heartwood-kit/login'

export const { authDecoder } = login

/** The browser can read all that this returns. */
export const getCurrentUser = async (session: Decoded) => {
  if (typeof session?.id !== 'string') return null
  const member = await db.member.findUnique({
    where: { id: session.id },
    select: {
      id: true,
      email: true,
      name: true,
      roles: { orderBy: { name: 'asc' } },
    },
  })
  if (!member) return null
  const roles = member.roles.map(({ name }) => name)
  return { ...member, roles: roles.length > 0 ? roles : undefined }
}

/** Whether the logged-in member has one of these roles. */
export const hasRole = (roles: string | string[]): boolean =>
  [roles].flat().some((role) => context.currentUser?.roles?.includes(role))

/** The logged-in member. Throws if there is none, or if they have none of `roles`. */
export const requireAuth = ({
  roles,
}: { roles?: string | string[] | null } = {}): { id: string } => {
  const { currentUser } = context
  if (!currentUser) throw new AuthenticationError(say('Log in to do this'))
  if (roles && !hasRole(roles))
    throw new ForbiddenError(say('You are not allowed to do this'))
  return currentUser
}

/** The column that ties a row to the logged-in member, for a `where` or a `data`. */
export const mine = (): { memberId: string } => ({ memberId: requireAuth().id })
