// A link by email, and the new password that it leads to. The requests and the stored token are dbAuth's.

import { randomBytes, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

import { hashToken } from '@redwoodjs/auth-dbauth-api'

import { forSender, isMailOn } from '../mail/outbox'
import { say } from '../rules'
import { spentLink } from '../server/errors'

import {
  inTransaction,
  liveUsers,
  lockUser,
  tablesOf,
  userKeyOf,
  type Accounts,
  type User,
} from './accounts'
import { changesOf, doubtsAbout } from './emailLinks'
import { findByEmail } from './findByEmail'
import { credentialsFor } from './passwords'

const HOUR_MS = 3_600_000
const LINKS_AN_HOUR = 3
/** Longer than the work takes, so that its time does not tell whether an address is known. */
const REPLY_MS = 400
const EVENT = 'password reset '

export const isResetOn = ({ env }: Accounts): boolean =>
  isMailOn(env) && Boolean(env.APP_URL)

/** Stores the token and its email together, unless the user has had enough of them. */
const sendLink = (
  accounts: Accounts,
  user: User,
  token: string
): Promise<void> =>
  inTransaction(accounts, async ({ users, outbox }) => {
    const { env } = accounts
    const { email: recipient } = await users.update(lockUser(user))
    const lately = await outbox.count({
      where: {
        recipient,
        eventId: { startsWith: EVENT },
        createdAt: { gt: new Date(Date.now() - HOUR_MS) },
      },
    })
    if (lately >= LINKS_AN_HOUR) return

    const expiresAt = new Date(Date.now() + HOUR_MS)
    await users.update({
      where: { id: user.id },
      data: { resetToken: hashToken(token), resetTokenExpiresAt: expiresAt },
    })
    await outbox.create({
      data: {
        ...forSender(env),
        recipient,
        expiresAt,
        eventId: EVENT + randomUUID(),
        channel: 'email',
        subject: say('Reset your password'),
        body: [
          say(
            'Open this link to choose a new password. It works once, for an hour.'
          ),
          // A browser sends what follows # to no server, and so to no log.
          `${env.APP_URL}/reset-password#${token}`,
          say('If you did not ask for it, you need do nothing.'),
        ].join('\n\n'),
      },
    })
  })

/** Sends a link if the address is a user's. Nothing in its result or its time says whether it is. */
export const forgotPassword = async (
  accounts: Accounts,
  email: string
): Promise<void> => {
  const pause = sleep(REPLY_MS)
  const user = await findByEmail(accounts, email)
  if (user && !accounts.isLockedOut?.(user))
    await sendLink(accounts, user, randomBytes(36).toString('base64url'))
  await pause
}

/** Sets the password of the link's user, and ends every session of theirs. */
export const resetPassword = async (
  accounts: Accounts,
  { resetToken, password }: Record<'resetToken' | 'password', string>
): Promise<void> => {
  const usable = {
    resetToken: hashToken(resetToken),
    resetTokenExpiresAt: { gt: new Date() },
    ...liveUsers(accounts),
  }
  const user = await tablesOf(accounts).users.findFirst({ where: usable })
  if (!user) throw spentLink()
  const credentials = await credentialsFor(password)

  await inTransaction(accounts, async ({ users, sessions, emailLinks }) => {
    // By the token, so that of two uses at once only one counts.
    const { count } = await users.updateMany({
      where: { id: user.id, ...usable },
      data: { ...credentials, resetToken: null, resetTokenExpiresAt: null },
    })
    if (count === 0) throw spentLink()
    // The link came to the address, and whoever had the account before may have asked for another.
    await emailLinks?.deleteMany({
      where: { OR: [doubtsAbout(user), changesOf(user)] },
    })
    await sessions.deleteMany({ where: { [userKeyOf(accounts)]: user.id } })
  })
}
