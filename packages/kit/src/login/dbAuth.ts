import type { Member, Prisma } from '@prisma/client'
import type {
  APIGatewayProxyEvent,
  APIGatewayProxyResult,
  Context,
} from 'aws-lambda'

import {
  DbAuthHandler,
  type DbAuthHandlerOptions,
} from '@redwoodjs/auth-dbauth-api'

import { DEMO_MEMBER, type SignupValues } from '../../../../api/src/lib/common/zod'
import { db } from '../../../../api/src/lib/db'
import { env } from '../../../../api/src/lib/env'

import { createMember } from '../../../../api/src/lib/members/createMember'
import { findByEmail } from './findByEmail'
import { cookieName, SESSION_SECONDS, startSession } from './sessions'

const WRONG_LOGIN = 'Wrong email or password'
const production = env.NODE_ENV === 'production'

/** Its password is public, and a development database may get deployed. */
export const isLockedOut = ({ email }: Pick<Member, 'email'>): boolean =>
  production && email === DEMO_MEMBER.email

const options = {
  authModelAccessor: 'member',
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
      Secure: production,
    },
  },
  login: {
    handler(member: Member) {
      if (isLockedOut(member)) throw new Error(WRONG_LOGIN)
      return member
    },
    errors: { usernameNotFound: WRONG_LOGIN, incorrectPassword: WRONG_LOGIN },
    expires: SESSION_SECONDS,
  },
  forgotPassword: { enabled: false },
  resetPassword: { enabled: false },
} satisfies Partial<DbAuthHandlerOptions<Member>>

/** One of dbAuth's other flows: its options, and the queries that it may make. */
export interface Flow {
  options: Partial<DbAuthHandlerOptions<Member>>
  queries: Record<string, (args: never) => Promise<unknown>>
}

/**
 * Runs dbAuth on a request whose body has been validated. dbAuth turns any
 * error into a 400 with one string, so errors from the database are caught on
 * their way in and thrown again from here.
 */
export const runDbAuth = async (
  event: APIGatewayProxyEvent,
  {
    context,
    signup,
    flow,
  }: { context: Context; signup?: SignupValues; flow?: Flow }
) => {
  let failure: unknown
  const watch = <Row>(query: Promise<Row>): Promise<Row> =>
    query.catch((error: unknown) => {
      failure = error
      throw error
    })

  // The member whose password dbAuth checks, or whom it creates.
  let subject: Member | null = null
  const remember = (found: Member | null) => (subject = found)

  const member = {
    // Whether an email is taken is the unique index's to say.
    findFirst: ({ where }: { where: { email: string } }) =>
      signup ? null : watch(findByEmail(where.email)).then(remember),
    findUnique: (args: Prisma.MemberFindUniqueArgs) =>
      watch(db.member.findUnique(args)),
    ...Object.fromEntries(
      Object.entries(flow?.queries ?? {}).map(([name, query]) => [
        name,
        (args: never) => watch(query(args)),
      ])
    ),
  }

  const response = await new DbAuthHandler<Member>(event, context, {
    ...options,
    ...flow?.options,
    db: { member } as unknown as typeof db,
    signup: signup
      ? {
          handler: ({ hashedPassword, salt }) =>
            watch(createMember(signup, { hashedPassword, salt })).then(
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
    await startSession([cookies].flat().join(';'), subject)
  }
  return response
}
