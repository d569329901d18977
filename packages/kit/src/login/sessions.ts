import { createHmac } from 'node:crypto'

import type { Member } from '@prisma/client'

import { getSession } from '@redwoodjs/auth-dbauth-api'

import { db } from '../../../../api/src/lib/db'
import { env } from '../../../../api/src/lib/env'
import { lockRow } from '../../../../api/src/lib/zodValidation'

export const cookieName = 'heartwood_session'

export const SESSION_SECONDS = 30 * 24 * 60 * 60

/**
 * dbAuth's cookie has no signature and no expiry, so it counts only while a row
 * stands for it. The row's id is a keyed hash of the whole cookie: an altered
 * cookie finds no row, and a copy of the table gives no cookie.
 */
export const sessionIdOf = (cookies?: string | null): string | undefined => {
  const cookie = getSession(cookies ?? undefined, cookieName)
  return cookie
    ? createHmac('sha256', env.SESSION_SECRET).update(cookie).digest('hex')
    : undefined
}

/** The session that a Cookie header stands for, unless it has ended. */
export const findSession = async (
  cookies?: string | null
): Promise<{ id: string; memberId: string } | null> => {
  const id = sessionIdOf(cookies)
  return id
    ? db.memberSession.findUnique({
        where: { id, expiresAt: { gt: new Date() } },
        select: { id: true, memberId: true },
      })
    : null
}

/** Records the cookie that dbAuth has set. It fails if the password has changed since it was checked. */
export const startSession = (
  cookies: string,
  { id: memberId, hashedPassword }: Pick<Member, 'id' | 'hashedPassword'>
): Promise<void> =>
  db.$transaction(async (tx) => {
    await tx.member.update(lockRow({ id: memberId, hashedPassword }))
    await tx.memberSession.deleteMany({
      where: { memberId, expiresAt: { lt: new Date() } },
    })
    await tx.memberSession.create({
      data: {
        id: sessionIdOf(cookies) as string,
        memberId,
        expiresAt: new Date(Date.now() + SESSION_SECONDS * 1000),
      },
    })
  })

export const endSession = async (cookies?: string | null): Promise<void> => {
  const id = sessionIdOf(cookies)
  if (id) await db.memberSession.deleteMany({ where: { id } })
}
