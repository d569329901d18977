import type {
  APIGatewayProxyEvent,
  APIGatewayProxyResult,
  Context,
} from 'aws-lambda'

import {
  DbAuthHandler,
  type DbAuthHandlerOptions,
} from '@redwoodjs/auth-dbauth-api'

import { tablesOf, type Accounts, type User } from './accounts'
import { findByEmail } from './findByEmail'
import { cookieName, SESSION_SECONDS, startSession } from './sessions'

const WRONG_LOGIN = 'Wrong email or password'

const optionsFor = ({ env, isLockedOut }: Accounts) =>
  ({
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
        Secure: env.NODE_ENV === 'production',
      },
    },
    login: {
      handler(user: User) {
        if (isLockedOut?.(user)) throw new Error(WRONG_LOGIN)
        return user
      },
      errors: { usernameNotFound: WRONG_LOGIN, incorrectPassword: WRONG_LOGIN },
      expires: SESSION_SECONDS,
    },
    forgotPassword: { enabled: false },
    resetPassword: { enabled: false },
  }) satisfies Partial<DbAuthHandlerOptions<User>>

/** One of dbAuth's other flows: its options, and the queries that it may make. */
export interface Flow {
  options: Partial<DbAuthHandlerOptions<User>>
  queries: Record<string, (args: never) => Promise<unknown>>
}

/**
 * Runs dbAuth on a request whose body has been validated. dbAuth turns any
 * error into a 400 with one string, so errors from the database are caught on
 * their way in and thrown again from here.
 */
export const runDbAuth = async (
  accounts: Accounts,
  event: APIGatewayProxyEvent,
  { context, signup, flow }: { context: Context; signup?: object; flow?: Flow }
) => {
  let failure: unknown
  const watch = <Row>(query: Promise<Row>): Promise<Row> =>
    query.catch((error: unknown) => {
      failure = error
      throw error
    })

  // The user whose password dbAuth checks, or whom it creates.
  let subject: User | null = null
  const remember = (found: User | null) => (subject = found)

  const table = {
    // Whether an email is taken is the unique index's to say.
    findFirst: ({ where }: { where: { email: string } }) =>
      signup ? null : watch(findByEmail(accounts, where.email)).then(remember),
    findUnique: (args: object) =>
      watch(tablesOf(accounts).users.findUnique(args)),
    ...Object.fromEntries(
      Object.entries(flow?.queries ?? {}).map(([name, query]) => [
        name,
        (args: never) => watch(query(args)),
      ])
    ),
  }

  const response = await new DbAuthHandler<User>(event, context, {
    ...optionsFor(accounts),
    ...flow?.options,
    authModelAccessor: accounts.model as never,
    db: { [accounts.model]: table } as never,
    signup: signup
      ? {
          handler: ({ hashedPassword, salt }) =>
            watch(accounts.create(signup, { hashedPassword, salt })).then(
              remember
            ),
        }
      : { enabled: false },
  }).invoke()

  if (failure) throw failure
  if (subject && response.statusCode < 300) {
    const { multiValueHeaders, headers } =
      response as Partial<APIGatewayProxyResult>
    const cookies = multiValueHeaders?.['Set-Cookie'] ?? headers?.['set-cookie']
    await startSession(accounts, [cookies].flat().join(';'), subject)
  }
  return response
}
