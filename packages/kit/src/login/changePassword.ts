import { extractHashingOptions, hashPassword } from '@redwoodjs/auth-dbauth-api'

import { say } from '../rules'
import { ZodValidationError } from '../server/errors'
import type { Row } from '../server/prisma/table'
import { validateWithChecks } from '../server/validation/serverChecks'

import { inTransaction, tablesOf, userKeyOf, type Accounts } from './accounts'

const WRONG = 'That is not your current password'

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
  const { data } = await validateWithChecks(input, changePasswordSchema, {
    async check({ currentPassword }, fail) {
      if (!currentPassword) return
      const [hashed] = hashPassword(currentPassword, {
        salt: user.salt,
        options: extractHashingOptions(user.hashedPassword),
      })
      if (hashed !== user.hashedPassword) fail('currentPassword', WRONG)
    },
  })
  const [hashedPassword, salt] = hashPassword(data.password)

  await inTransaction(accounts, async ({ users, sessions }) => {
    // By the old hash, so that of two changes at once only one counts.
    const { count } = await users.updateMany({
      where: { id: user.id, hashedPassword: user.hashedPassword },
      data: {
        hashedPassword,
        salt,
        resetToken: null,
        resetTokenExpiresAt: null,
      },
    })
    if (count === 0) {
      throw new ZodValidationError([
        { field: 'currentPassword', message: say(WRONG), code: 'server_check' },
      ])
    }
    await sessions.deleteMany({
      where: { [key]: user.id, id: { not: session.id } },
    })
  })
}
