import type { Prisma } from '@prisma/client'

import { hashPassword } from '@redwoodjs/auth-dbauth-api'

import { DEMO_MEMBER } from '../../api/src/lib/common/zod'
import { db } from '../../api/src/lib/db'

/** The demo member, and with it `more`. Once only, so deleted rows stay deleted. */
export const seedDemo = async (
  more: Prisma.PrismaPromise<unknown>[] = []
): Promise<void> => {
  const { email, password } = DEMO_MEMBER
  if (await db.member.count({ where: { email } })) return

  const [hashedPassword, salt] = hashPassword(password)
  await db.$transaction([
    db.member.create({
      data: { email, hashedPassword, salt, name: 'Demo member' },
    }),
    ...more,
  ])
}
