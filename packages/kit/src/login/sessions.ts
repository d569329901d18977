import { createHmac } from 'node:crypto'

import isEmpty from 'lodash/isEmpty.js'

import { getSession } from '@redwoodjs/auth-dbauth-api'

import type { Row } from '../server/prisma/table'

import {
  inTransaction,
  liveUsers,
  lockUser,
  tablesOf,
  userKeyOf,
  type Accounts,
  type User,
} from './accounts'

export const cookieName = 'heartwood_session'

export const SESSION_SECONDS = 30 * 24 * 60 * 60

/**
 * dbAuth's cookie has no signature and no expiry, so it counts only while a row
 * stands for it. The row's id is a keyed hash of the whole cookie: an altered
 * cookie finds no row, and a copy of the table gives no cookie.
 */
export const sessionIdOf = (
  { env }: Accounts,
  cookies?: string | null
): string | undefined => {
  const cookie = getSession(cookies ?? undefined, cookieName)
  return cookie
    ? createHmac('sha256', env.SESSION_SECRET).update(cookie).digest('hex')
    : undefined
}

/** The session that a Cookie header stands for, unless it has ended: its id, and its user's. */
export const findSession = async (
  accounts: Accounts,
  cookies?: string | null
): Promise<Row | null> => {
  const id = sessionIdOf(accounts, cookies)
  if (!id) return null
  const { sessions, users } = tablesOf(accounts)
  const key = userKeyOf(accounts)
  const session = await sessions.findFirst({
    where: { id, expiresAt: { gt: new Date() } },
    select: { id: true, [key]: true },
  })
  const live = liveUsers(accounts)
  if (
    !session ||
    isEmpty(live) ||
    (await users.count({ where: { id: session[key], ...live } }))
  )
    return session
  // For good, should the user be brought back.
  await sessions.deleteMany({ where: { [key]: session[key] } })
  return null
}

/** Records the cookie that dbAuth has set. It fails if the password has changed since it was checked. */
export const startSession = (
  accounts: Accounts,
  cookies: string,
  { id, hashedPassword }: Pick<User, 'id' | 'hashedPassword'>
): Promise<void> =>
  inTransaction(accounts, async ({ users, sessions }) => {
    const own = { [userKeyOf(accounts)]: id }
    await users.update(lockUser({ id, hashedPassword }))
    await sessions.deleteMany({
      where: { ...own, expiresAt: { lt: new Date() } },
    })
    await sessions.create({
      data: {
        ...own,
        id: sessionIdOf(accounts, cookies),
        expiresAt: new Date(Date.now() + SESSION_SECONDS * 1000),
      },
    })
  })

export const endSession = async (
  accounts: Accounts,
  cookies?: string | null
): Promise<void> => {
  const id = sessionIdOf(accounts, cookies)
  if (id) await tablesOf(accounts).sessions.deleteMany({ where: { id } })
}
