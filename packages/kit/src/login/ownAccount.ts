// What a user who is logged in does with their account: confirm its address, change that, or close it.

import { randomUUID } from 'node:crypto'

import * as z from 'zod'

import { hashToken } from '@redwoodjs/auth-dbauth-api'

import { forSender } from '../mail/outbox'
import type { AccountState } from '../protocol/account'
import { ROOT, say, schemaAt } from '../rules'
import { propertiesOf } from '../rules/unknown'
import { runAs } from '../server/access/runAs'
import { refusal, spentLink, ZodValidationError } from '../server/errors'
import { takenMessage } from '../server/validation/constraints/constraintErrors'
import { failureOf } from '../server/validation/constraints/prismaFailure'

import {
  inTransaction,
  lockUser,
  tablesOf,
  userKeyOf,
  type Accounts,
  type User,
} from './accounts'
import { withPassword } from './changePassword'
import {
  addLink,
  canConfirm,
  changesOf,
  doubtsAbout,
  isConfirmed,
  mailLink,
} from './emailLinks'
import { usersWith } from './findByEmail'

/** Gives the reply's body. */
type Method = (
  accounts: Accounts,
  user: User,
  input: unknown
) => Promise<object>

const usable = () => ({ expiresAt: { gt: new Date() } })

/** The app's own rule for a field of its sign-up or login. */
const ruleFor = (schema: z.ZodType, field: string): z.ZodType =>
  schemaAt(schema, field) as z.ZodType

export const taken = ({ schemas }: Accounts, field = 'username'): Error => {
  const message = takenMessage(['username'], { schema: schemas.signupSchema })
  return new ZodValidationError([{ field, message, code: 'not_unique' }])
}

const requireOn = (isOn: unknown): void => {
  if (isOn) return
  const message = say('You are not allowed to do this')
  throw refusal(message, 'forbidden')
}

const account: Method = async (accounts, user): Promise<AccountState> => {
  const change = await tablesOf(accounts).emailLinks?.findFirst({
    where: { ...changesOf(user), ...usable() },
  })
  return {
    email: String(user.email),
    isConfirmed: await isConfirmed(accounts, user),
    newEmail: change?.email as string | undefined,
    canChangeEmail: canConfirm(accounts),
    canClose: Boolean(accounts.access),
  }
}

const sendConfirmation: Method = async (accounts, user) => {
  if (await isConfirmed(accounts, user)) return {}
  await inTransaction(accounts, async (tables) => {
    await tables.users.update(lockUser(user))
    const token = await addLink(tables, doubtsAbout(user))
    const recipient = String(user.email)
    await mailLink(accounts, tables, { user, recipient, token })
  })
  return {}
}

const changeEmail: Method = async (accounts, user, input) => {
  requireOn(canConfirm(accounts))
  const { signupSchema, loginSchema } = accounts.schemas
  const schema = z.object({
    username: ruleFor(signupSchema, 'username'),
    currentPassword: ruleFor(loginSchema, 'password'),
  })
  const email = String((await withPassword(user, input, schema)).username)
  const isTaken = (await usersWith(accounts, email)).length > 0
  if (isTaken || accounts.isLockedOut?.({ email })) throw taken(accounts)

  await inTransaction(accounts, async (tables) => {
    await tables.users.update(lockUser(user))
    await tables.emailLinks?.deleteMany({ where: changesOf(user) })
    const token = await addLink(tables, { ...changesOf(user), email })
    await mailLink(accounts, tables, { user, recipient: email, token })
  })
  return {}
}

/** It takes the login too. Otherwise whoever owns an address would, with one click, vouch for someone who has signed up with it. */
const confirmEmail: Method = async (accounts, user, input) => {
  const where = {
    id: hashToken(String(propertiesOf(input).token)),
    OR: [doubtsAbout(user), changesOf(user)],
    ...usable(),
  }
  const link = await tablesOf(accounts).emailLinks?.findFirst({ where })
  if (!link) throw spentLink()
  const email = String(link.email)
  if (link.userKey && (await usersWith(accounts, email)).length > 0)
    throw taken(accounts, ROOT)

  await inTransaction(accounts, async ({ users, emailLinks, outbox }) => {
    await users.update(lockUser(user))
    if (!(await emailLinks?.deleteMany({ where }))?.count) throw spentLink()
    await emailLinks?.deleteMany({
      where: { OR: [doubtsAbout(user), doubtsAbout({ email })] },
    })
    if (!link.userKey) return
    await users.update({
      where: { id: user.id },
      // A reset link that went to the old address must not open the account.
      data: { email, resetToken: null, resetTokenExpiresAt: null },
    })
    await outbox.create({
      data: {
        ...forSender(accounts.env),
        recipient: user.email,
        eventId: `email changed ${randomUUID()}`,
        channel: 'email',
        subject: say('Your email address has been changed'),
        body: say(
          'Your account now has the address {email}. If that was not your doing, tell the site’s operator at once.',
          { email }
        ),
      },
    })
  }).catch((error: unknown) => {
    const isTwin = failureOf(error)?.reason === 'duplicate'
    throw isTwin ? taken(accounts, ROOT) : error
  })
  return {}
}

/** As rules and hooks expect a user: by their id, and with no secret. */
const asUser = <Result>({ id, email }: User, work: () => Result): Result =>
  runAs({ id, email }, work)

const closing: Method = async ({ access }, user) => {
  requireOn(access)
  return asUser(user, async () => (await access?.closing()) ?? {})
}

const closeAccount: Method = async (accounts, user, input) => {
  const { access, schemas } = accounts
  requireOn(access)
  const currentPassword = ruleFor(schemas.loginSchema, 'password')
  await withPassword(user, input, z.object({ currentPassword }))

  const alongside = async (client: object): Promise<void> => {
    const { sessions, roles, emailLinks, outbox } = tablesOf(accounts, client)
    for (const table of [sessions, roles])
      await table.deleteMany({ where: { [userKeyOf(accounts)]: user.id } })
    await emailLinks?.deleteMany({
      where: { OR: [doubtsAbout(user), changesOf(user)] },
    })
    await outbox?.deleteMany({ where: { recipient: user.email } })
  }
  const { expected } = propertiesOf(input)
  await asUser(user, () => access?.closeAccount({ expected, alongside }))
  return {}
}

/** Those that only read. */
export const ASKED: Record<string, Method> = { account, closing }

export const POSTED: Record<string, Method> = {
  sendConfirmation,
  confirmEmail,
  changeEmail,
  closeAccount,
}
