import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { requireAuth } from 'src/lib/auth'
import { updateProfileSchema } from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import { lockRow, validateWithZod } from 'src/lib/zodValidation'

export const profile: QueryResolvers['profile'] = () =>
  db.member.findUniqueOrThrow({ where: { id: requireAuth().id } })

export const updateProfile: MutationResolvers['updateProfile'] = async ({
  input,
  expected,
}) =>
  db.$transaction(async (tx) => {
    const where = { id: requireAuth().id }
    const stored = await tx.member.update(lockRow(where))
    const data = validateWithZod(input, updateProfileSchema, {
      stored,
      expected,
    })
    return tx.member.update({ where, data })
  })
