import { getEventHeader, type Decoder } from '@redwoodjs/api'

import type { ModelName, StoredOf } from '../server/prisma/modelTypes'

import {
  userKeyOf,
  type Accounts,
  type Closer,
  type LoginOptions,
  type User,
} from './accounts'
import { changePassword } from './changePassword'
import { findByEmail } from './findByEmail'
import { handle } from './handler'
import { isResetOn } from './resetPassword'
import { changeRoles } from './roles'
import { endSession, findSession, sessionIdOf, startSession } from './sessions'

export { cookieName, SESSION_SECONDS } from './sessions'

/** dbAuth with sessions that can end, checked input, a change of password and its reset. */
export const createLogin = <
  Db extends object,
  Name extends ModelName<Db>,
  Signup extends object,
>(
  options: LoginOptions<Db, Name, Signup>
) => {
  type Stored = StoredOf<Db[Name]> & User
  type Session = { id: string } & Record<`${Name}Id`, Stored['id']>
  const accounts = options as Accounts
  const bound =
    <Args extends unknown[], Result>(
      work: (accounts: Accounts, ...args: Args) => Result
    ) =>
    (...args: Args): Result =>
      work(accounts, ...args)

  /** Whom a Cookie header has logged in. */
  const loggedIn = async (
    cookies?: string | null
  ): Promise<{ id: Stored['id'] } | null> => {
    const session = await findSession(accounts, cookies)
    return session && { id: session[userKeyOf(accounts)] as Stored['id'] }
  }
  /** For `createGraphQLHandler`. A cookie that stands for no session means "logged out". */
  const authDecoder: Decoder = async (_token, type, { event }) =>
    type === 'dbAuth' ? loggedIn(getEventHeader(event, 'Cookie')) : null

  return {
    /** The auth function's. */
    handler: bound(handle),
    /** The same, where users can also close their accounts. `access` is that of src/lib/records. */
    handlerWith: (access: Closer) => handle.bind(null, { ...accounts, access }),
    authDecoder,
    loggedIn,
    changeRoles: bound(changeRoles),

    findSession: bound(findSession) as (
      cookies?: string | null
    ) => Promise<Session | null>,
    sessionIdOf: bound(sessionIdOf),
    startSession: bound(startSession),
    endSession: bound(endSession),
    findByEmail: bound(findByEmail) as (
      email: string
    ) => Promise<Stored | null>,
    changePassword: bound(changePassword),
    isResetOn: bound(isResetOn),
  }
}
