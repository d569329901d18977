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

import { DEMO_MEMBER, type SignupValues } from '../common/zod'
import { db } from '../db'
import { env } from '../env'

import { createMember } from './createMember'
import { findByEmail } from './findByEmail'
import { cookieName, SESSION_SECONDS, startSession } from './sessions'

const WRONG_LOGIN = 'Wrong email or password'
const production = env.NODE_ENV === 'production'

const options = {
  authModelAccessor: 'member',
  authFields: {
    id: 'id',
    username: 'email',
    hashedPassword: 'hashedPassword',
    salt: 'salt',
    // Required by the type; with resets off, dbAuth never reads them.
    resetToken: '',
    resetTokenExpiresAt: '',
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
      // Its password is public, and a development database may get deployed.
      if (production && member.email === DEMO_MEMBER.email) {
        throw new Error(WRONG_LOGIN)
      }
      return member
    },
    errors: { usernameNotFound: WRONG_LOGIN, incorrectPassword: WRONG_LOGIN },
    expires: SESSION_SECONDS,
  },
  // These need mail, and the app sends none.
  forgotPassword: { enabled: false },
  resetPassword: { enabled: false },
} satisfies Partial<DbAuthHandlerOptions<Member>>

/**
 * Runs dbAuth on a request whose body has been validated. dbAuth turns any
 * error into a 400 with one string, so errors from the database are caught on
 * their way in and thrown again from here.
 */
export const runDbAuth = async (
  event: APIGatewayProxyEvent,
  { context, signup }: { context: Context; signup?: SignupValues }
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
  }

  const response = await new DbAuthHandler<Member>(event, context, {
    ...options,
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
