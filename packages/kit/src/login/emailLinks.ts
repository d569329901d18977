// The rows of EmailLink. One with no user says that an address has signed up, and is not yet known to be theirs.

import { randomBytes, randomUUID } from 'node:crypto'

import { hashToken } from '@redwoodjs/auth-dbauth-api'

import { forSender, isMailOn } from '../mail/outbox'
import { ACCOUNT_PATH, TOKEN_PARAM } from '../protocol/account'
import { say } from '../rules'
import { refusal } from '../server/errors'

import { tablesOf, type Accounts, type Tables, type User } from './accounts'

const HOUR_MS = 3_600_000
const LIFE_MS = 24 * HOUR_MS
const LINKS_AN_HOUR = 3
const EVENT = 'email link '

/** An app that has made its own tables may lack the one for these links. */
export const canConfirm = (accounts: Accounts): boolean =>
  isMailOn(accounts.env) &&
  Boolean(accounts.env.APP_URL && tablesOf(accounts).emailLinks)

/** A filter for the links that stand between this address and its being confirmed. */
export const doubtsAbout = ({ email }: Pick<User, 'email'>) => ({
  email: String(email).toLowerCase(),
  userKey: null,
})

/** A filter for the links to the other addresses that a user has asked for. */
export const changesOf = ({ id }: Pick<User, 'id'>) => ({ userKey: String(id) })

export const isConfirmed = async (
  accounts: Accounts,
  user: Pick<User, 'email'>
): Promise<boolean> =>
  !canConfirm(accounts) ||
  !(await tablesOf(accounts).emailLinks?.count({ where: doubtsAbout(user) }))

/** Stores a link, and gives its token. */
export const addLink = async (
  { emailLinks }: Tables,
  whose: { email: string; userKey: string | null }
): Promise<string> => {
  const token = randomBytes(32).toString('base64url')
  const expiresAt = new Date(Date.now() + LIFE_MS)
  await emailLinks?.create({
    data: { ...whose, id: hashToken(token), expiresAt },
  })
  return token
}

/** Throws if the user has had enough of them. */
export const mailLink = async (
  { env }: Accounts,
  { outbox }: Tables,
  { user, recipient, token }: { user: User; recipient: string; token: string }
): Promise<void> => {
  const event = `${EVENT}${user.id} `
  const lately = await outbox.count({
    where: {
      eventId: { startsWith: event },
      createdAt: { gt: new Date(Date.now() - HOUR_MS) },
    },
  })
  if (lately >= LINKS_AN_HOUR) {
    const message = say('You have asked for many links. Try again in an hour')
    throw refusal(message, 'too_big')
  }
  await outbox.create({
    data: {
      ...forSender(env),
      recipient,
      expiresAt: new Date(Date.now() + LIFE_MS),
      eventId: event + randomUUID(),
      channel: 'email',
      subject: say('Confirm your email address'),
      body: [
        say('Open this link to confirm your address. It works for a day.'),
        // Not after a #, which the way through the login page would lose. It is of no use without that login.
        `${env.APP_URL}${ACCOUNT_PATH}?${TOKEN_PARAM}=${token}`,
        say(
          'If someone else has signed up with your address, reset its password.'
        ),
      ].join('\n\n'),
    },
  })
}
