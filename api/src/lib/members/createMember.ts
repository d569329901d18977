import type { Member } from '@prisma/client'

import { signupSchema, type SignupValues } from '../common/zod'
import { db } from '../db'
import { withFieldErrors } from '../zodValidation'

// Unguarded: whoever signs up is nobody yet.
export const createMember = (
  { username, name, age, accountType, companyName, taxId }: SignupValues,
  credentials: Pick<Member, 'hashedPassword' | 'salt'>
): Promise<Member> =>
  withFieldErrors(
    db.member.create({
      data: {
        email: username,
        name,
        age,
        accountType,
        ...(accountType === 'business' && { companyName, taxId }),
        ...credentials,
      },
    }),
    { schema: signupSchema, columns: { email: 'username' } }
  )
