import type { APIGatewayProxyEvent, Context } from 'aws-lambda'

import { getEventHeader } from '@redwoodjs/api'

import { say } from '../rules'
import { isRecord } from '../rules/blank'
import { propertiesOf } from '../rules/unknown'
import { ZodValidationError } from '../server/errors'
import { inLanguage, requestLanguage } from '../server/language'
import { jsonReply, repliesFor } from '../server/replies'
import { noteRequest } from '../server/request'
import { readJsonBody } from '../server/validation/jsonBody'
import { validateWithZod } from '../server/validation/validate'

import { tablesOf, userKeyOf, type Accounts, type User } from './accounts'
import { changePassword } from './changePassword'
import { logIn, runDbAuth } from './dbAuth'
import { addLink, canConfirm, doubtsAbout, mailLink } from './emailLinks'
import { findByEmail, usersWith } from './findByEmail'
import { ASKED, POSTED, taken } from './ownAccount'
import { credentialsFor, isOutdated, isPasswordOf } from './passwords'
import { forgotPassword, isResetOn, resetPassword } from './resetPassword'
import { endSession, findSession } from './sessions'

const METHODS = [
  'signup',
  'login',
  'logout',
  'getToken',
  'forgotPassword',
  'resetPassword',
  'changePassword',
  ...Object.keys({ ...ASKED, ...POSTED }),
]

const signUp = async (accounts: Accounts, input: unknown): Promise<User> => {
  const signup = validateWithZod(input, accounts.schemas.signupSchema)
  const { username, password } = propertiesOf<Record<string, string>>(signup)
  // The unique index compares bytes, and so misses an address that was stored with capitals.
  if ((await usersWith(accounts, String(username))).length > 0)
    throw taken(accounts)
  const credentials = await credentialsFor(String(password))
  if (!canConfirm(accounts)) return accounts.create(signup, credentials)

  // The link comes first, so that there is no moment at which the address passes for confirmed.
  const tables = tablesOf(accounts)
  const recipient = String(username)
  const token = await addLink(tables, doubtsAbout({ email: recipient }))
  const user = await accounts.create(signup, credentials)
  await mailLink(accounts, tables, { user, recipient, token })
  return user
}

/** The user whose email and password these are. A hash of dbAuth's older kind is renewed. */
const userFor = async (
  accounts: Accounts,
  input: unknown
): Promise<User | undefined> => {
  const { username, password } = validateWithZod(
    input,
    accounts.schemas.loginSchema
  )
  const typed = String(propertiesOf(input).username).trim()
  const user = await findByEmail(accounts, username, typed)
  if (
    !(await isPasswordOf(user, password)) ||
    !user ||
    accounts.isLockedOut?.(user)
  )
    return undefined
  if (!isOutdated(user)) return user
  // By that hash, so that a new password is not undone.
  return tablesOf(accounts).users.update({
    where: { id: user.id, hashedPassword: user.hashedPassword },
    data: await credentialsFor(password, user.salt),
  })
}

const answer = async (
  accounts: Accounts,
  event: APIGatewayProxyEvent,
  context: Context
) => {
  const body = event.body
    ? readJsonBody(event)
    : { success: true as const, data: {} }
  if (!body.success) throw new ZodValidationError(body.errors)
  const method =
    event.queryStringParameters?.method ??
    (isRecord(body.data) ? String(body.data.method) : undefined)
  const { schemas } = accounts

  const call = { event, context }
  const cookie = getEventHeader(event, 'Cookie')
  const isPost = event.httpMethod === 'POST'

  if (METHODS.includes(String(method))) noteRequest({ operation: method })
  noteRequest({ typed: () => body.data })
  const own = isPost ? POSTED : ASKED
  if (Object.hasOwn(own, String(method))) {
    const id = (await findSession(accounts, cookie))?.[userKeyOf(accounts)]
    if (!id) return jsonReply(401, { error: say('Log in to do this') })
    noteRequest({ user: id })
    const { users } = tablesOf(accounts)
    const user = await users.findUniqueOrThrow({ where: { id } })
    return jsonReply(200, await own[String(method)](accounts, user, body.data))
  }
  if (!isPost && !['getToken', 'changePassword'].includes(String(method)))
    return jsonReply(404, { error: 'No such method' })

  switch (method) {
    case 'signup': {
      const user = await signUp(accounts, body.data)
      return { ...(await logIn(accounts, call, user)), statusCode: 201 }
    }
    case 'login': {
      const user = await userFor(accounts, body.data)
      return user
        ? logIn(accounts, call, user)
        : jsonReply(400, { error: 'Wrong email or password' })
    }
    case 'forgotPassword': {
      if (!schemas.forgotPasswordSchema) break
      const asked = validateWithZod(body.data, schemas.forgotPasswordSchema)
      if (!isResetOn(accounts))
        return jsonReply(503, {
          error: say('Mail is off here, so a password cannot be reset'),
        })
      await forgotPassword(accounts, asked.username)
      return jsonReply(200, {})
    }
    case 'resetPassword':
      if (!schemas.resetPasswordSchema) break
      await resetPassword(
        accounts,
        validateWithZod(body.data, schemas.resetPasswordSchema)
      )
      // Nobody is logged in by it.
      return {
        ...(await runDbAuth(accounts, call, { method: 'logout' })),
        body: '{}',
      }
    case 'logout':
      await endSession(accounts, cookie)
      return runDbAuth(accounts, call, { method })
    case 'getToken': {
      const session = await findSession(accounts, cookie)
      noteRequest({ user: session?.[userKeyOf(accounts)] })
      return runDbAuth(accounts, call, {
        method,
        cookie: (session && cookie) || undefined,
      })
    }
    case 'changePassword': {
      if (!schemas.changePasswordSchema) break
      const session = isPost && (await findSession(accounts, cookie))
      if (!session) return jsonReply(401, { error: say('Log in to do this') })
      await changePassword(accounts, body.data, session)
      return jsonReply(200, { changed: true })
    }
  }
  return jsonReply(404, { error: 'No such method' })
}

/** The auth function. */
export const handle = (
  accounts: Accounts,
  event: APIGatewayProxyEvent,
  context: Context
) => {
  const { faultReply, refusedReply } = repliesFor(accounts.logger)
  return inLanguage(
    requestLanguage(
      (name) => getEventHeader(event, name),
      accounts.languages ?? []
    ),
    () => answer(accounts, event, context)
  ).catch((error: unknown) =>
    error instanceof ZodValidationError
      ? refusedReply(error.issues, {
          // What a client written for plain dbAuth shows.
          error: error.issues.map(({ message }) => message).join('. '),
        })
      : faultReply(error)
  )
}
