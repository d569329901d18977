// dbAuth makes and reads the cookie. Passwords are ./passwords.ts's.

import type {
  APIGatewayProxyEvent,
  APIGatewayProxyResult,
  Context,
} from 'aws-lambda'

import { DbAuthHandler, hashPassword } from '@redwoodjs/auth-dbauth-api'

import { noteRequest } from '../server/request'

import { tablesOf, type Accounts, type User } from './accounts'
import { cookieName, SESSION_SECONDS, startSession } from './sessions'

/** A request for dbAuth, with nothing in it that has not been checked. */
export interface Call {
  event: APIGatewayProxyEvent
  context: Context
}

/**
 * dbAuth turns any error into a 400 with one string, so an error from the
 * database is caught on its way in and thrown again from here.
 */
export const runDbAuth = async (
  accounts: Accounts,
  { event, context }: Call,
  { method, cookie, user }: { method: string; cookie?: string; user?: User }
) => {
  let failure: unknown
  // It logs in only by a password. This user's has been checked, so it gets one that takes no time.
  const password = 'checked'
  const options = { cost: 2, blockSize: 1, parallelization: 1 }
  const table = {
    findFirst() {
      const [hashedPassword, salt] = hashPassword(password, { options })
      return user && { ...user, hashedPassword, salt }
    },
    findUnique: (args: object) =>
      tablesOf(accounts)
        .users.findUnique(args)
        .catch((error: unknown) => Promise.reject((failure = error))),
  }
  const request = {
    ...event,
    queryStringParameters: { method },
    body: JSON.stringify(user ? { username: user.email, password } : {}),
    isBase64Encoded: false,
    headers: cookie ? { cookie } : {},
  }

  const response = await new DbAuthHandler<User>(request, context, {
    db: { [accounts.model]: table } as never,
    authModelAccessor: accounts.model as never,
    authFields: {
      id: 'id',
      username: 'email',
      hashedPassword: 'hashedPassword',
      salt: 'salt',
      resetToken: 'resetToken',
      resetTokenExpiresAt: 'resetTokenExpiresAt',
    },
    allowedUserFields: ['id'],
    cookie: {
      name: cookieName,
      attributes: {
        HttpOnly: true,
        Path: '/',
        SameSite: 'Lax',
        Secure: accounts.env.NODE_ENV === 'production',
      },
    },
    login: { handler: (own) => own, expires: SESSION_SECONDS },
    signup: { enabled: false },
    forgotPassword: { enabled: false },
    resetPassword: { enabled: false },
  }).invoke()
  if (failure) throw failure
  return response
}

/** Gives the reply that logs a user in, whose password has been checked or just set. */
export const logIn = async (accounts: Accounts, call: Call, user: User) => {
  const response = await runDbAuth(accounts, call, { method: 'login', user })
  const { multiValueHeaders, headers } =
    response as Partial<APIGatewayProxyResult>
  const cookies = multiValueHeaders?.['Set-Cookie'] ?? headers?.['set-cookie']
  await startSession(accounts, [cookies].flat().join(';'), user)
  noteRequest({ user: user.id })
  return response
}
