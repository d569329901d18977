import { extractHashingOptions, hashPassword } from '@redwoodjs/auth-dbauth-api'

import { changePasswordSchema, say } from '../../../../api/src/lib/common/zod'
import { db } from '../../../../api/src/lib/db'
import { validateWithChecks, ZodValidationError } from '../../../../api/src/lib/zodValidation'

const WRONG = 'That is not your current password'

/** Sets a member's password, and ends every session of theirs but this one. */
export const changePassword = async (
  input: unknown,
  { id, memberId }: { id: string; memberId: string }
): Promise<void> => {
  const member = await db.member.findUniqueOrThrow({ where: { id: memberId } })
  const { data } = await validateWithChecks(input, changePasswordSchema, {
    async check({ currentPassword }, fail) {
      if (!currentPassword) return
      const [hashed] = hashPassword(currentPassword, {
        salt: member.salt,
        options: extractHashingOptions(member.hashedPassword),
      })
      if (hashed !== member.hashedPassword) fail('currentPassword', WRONG)
    },
  })
  const [hashedPassword, salt] = hashPassword(data.password)

  await db.$transaction(async (tx) => {
    // By the old hash, so that of two changes at once only one counts.
    const { count } = await tx.member.updateMany({
      where: { id: memberId, hashedPassword: member.hashedPassword },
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
    await tx.memberSession.deleteMany({ where: { memberId, id: { not: id } } })
  })
}
