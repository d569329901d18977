// dbAuth's two flows, with each of their writes made one transaction.

import { randomBytes, randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'

import type { APIGatewayProxyEvent, Context } from 'aws-lambda'

import { hashToken } from '@redwoodjs/auth-dbauth-api'

import { forSender, isMailOn } from '../mail/outbox'
import { ROOT, say } from '../rules'
import { ZodValidationError } from '../server/errors'
import { lockRow } from '../server/writes/lockRow'

import {
  inTransaction,
  tablesOf,
  userKeyOf,
  type Accounts,
  type User,
} from './accounts'
import { runDbAuth } from './dbAuth'
import { findByEmail } from './findByEmail'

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
  id: User['id'],
  token: string
): Promise<void> =>
  inTransaction(accounts, async ({ users, outbox }) => {
    const { env } = accounts
    const { email: recipient } = await users.update(lockRow({ id }))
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
      where: { id },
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
  event: APIGatewayProxyEvent,
  context: Context
): Promise<void> => {
  const pause = sleep(REPLY_MS)
  let user = null as User | null
  let token = ''
  await runDbAuth(accounts, event, {
    context,
    flow: {
      queries: {
        findUnique: async ({ where }: { where: { email: string } }) =>
          (user = await findByEmail(accounts, where.email)),
        update: async () => user,
      },
      options: {
        forgotPassword: {
          expires: HOUR_MS / 1000,
          handler(_user, own) {
            // dbAuth's own has 48 random bits, few enough to find from a copy of its hash.
            token = own + randomBytes(24).toString('base64url')
            return {}
          },
        },
      },
    },
  })
  if (user && token && !accounts.isLockedOut?.(user))
    await sendLink(accounts, user.id, token)
  await pause
}

const spent = (): Error =>
  new ZodValidationError([
    {
      field: ROOT,
      message: say('This link has expired or has been used. Ask for a new one'),
      code: 'invalid_token',
    },
  ])

/** Sets the password of the link's user, and ends every session of theirs. */
export const resetPassword = async (
  accounts: Accounts,
  event: APIGatewayProxyEvent,
  context: Context
) => {
  let user: User | null = null
  const usable = (resetToken: User['resetToken']) => ({
    resetToken,
    resetTokenExpiresAt: { gt: new Date() },
  })

  const setPassword = (
    { id, resetToken, salt }: User,
    hashedPassword: string
  ) =>
    inTransaction(accounts, async ({ users, sessions }) => {
      // By the token, so that of two uses at once only one counts.
      const { count } = await users.updateMany({
        where: { id, ...usable(resetToken) },
        data: {
          hashedPassword,
          salt,
          resetToken: null,
          resetTokenExpiresAt: null,
        },
      })
      if (count === 0) throw spent()
      await sessions.deleteMany({ where: { [userKeyOf(accounts)]: id } })
    })

  return runDbAuth(accounts, event, {
    context,
    flow: {
      queries: {
        // dbAuth itself would allow a token twice its time.
        async findFirst({ where }: { where: { resetToken: string } }) {
          user = await tablesOf(accounts).users.findFirst({
            where: usable(where.resetToken),
          })
          if (!user) throw spent()
          // A row from before its model was the login has none, and dbAuth would not store one.
          user.salt ||= randomBytes(32).toString('hex')
          return user
        },
        // Its second write, which clears the token, has nothing left to do.
        async update({ data }: { data: { hashedPassword?: string } }) {
          if (user && data.hashedPassword)
            await setPassword(user, data.hashedPassword)
          return user
        },
      },
      options: {
        forgotPassword: { expires: HOUR_MS / 1000, handler: () => ({}) },
        // Nobody is logged in by it.
        resetPassword: { allowReusedPassword: true, handler: () => false },
      },
    },
  })
}
