import type * as z from 'zod'

import { say } from '../rules'
import { propertiesOf } from '../rules/unknown'
import { ZodValidationError } from '../server/errors'
import type { Row } from '../server/prisma/table'
import { validateWithChecks } from '../server/validation/serverChecks'

import {
  inTransaction,
  tablesOf,
  userKeyOf,
  type Accounts,
  type User,
} from './accounts'
import { changesOf } from './emailLinks'
import { credentialsFor, isPasswordOf } from './passwords'

const WRONG = 'That is not your current password'

/** Validates an input whose `currentPassword` must be the user's. */
export const withPassword = async (
  user: User,
  input: unknown,
  schema: z.ZodType<Row>
): Promise<Row> => {
  const { data } = await validateWithChecks(input, schema, {
    async check(values, fail) {
      const { currentPassword: typed } = propertiesOf(values)
      if (typed && !(await isPasswordOf(user, String(typed))))
        fail('currentPassword', WRONG)
    },
  })
  return data
}

/** Sets a user's password, and ends every session of theirs but this one. */
export const changePassword = async (
  accounts: Accounts,
  input: unknown,
  session: Row
): Promise<void> => {
  const key = userKeyOf(accounts)
  const user = await tablesOf(accounts).users.findUniqueOrThrow({
    where: { id: session[key] },
  })
  const { changePasswordSchema } = accounts.schemas
  if (!changePasswordSchema)
    throw new TypeError('There is no changePasswordSchema.')
  const { password } = await withPassword(user, input, changePasswordSchema)
  const credentials = await credentialsFor(String(password))

  await inTransaction(accounts, async ({ users, sessions, emailLinks }) => {
    // By the old hash, so that of two changes at once only one counts.
    const { count } = await users.updateMany({
      where: { id: user.id, hashedPassword: user.hashedPassword },
      data: {
        ...credentials,
        resetToken: null,
        resetTokenExpiresAt: null,
      },
    })
    if (count === 0) {
      throw new ZodValidationError([
        { field: 'currentPassword', message: say(WRONG), code: 'server_check' },
      ])
    }
    await emailLinks?.deleteMany({ where: changesOf(user) })
    await sessions.deleteMany({
      where: { [key]: user.id, id: { not: session.id } },
    })
  })
}
