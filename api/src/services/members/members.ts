import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { requireAuth } from 'src/lib/auth'
import { updateProfileSchema } from 'src/lib/common/zod'
import { recordsOf } from 'src/lib/records'
import { NotFoundError, validateWithZod } from 'src/lib/zodValidation'

const records = recordsOf('member')

export const profile: QueryResolvers['profile'] = async () => {
  const row = await records.find(requireAuth().id)
  if (!row) throw new NotFoundError()
  return row
}

export const updateProfile: MutationResolvers['updateProfile'] = ({
  input,
  expected,
}) =>
  records.update({
    id: requireAuth().id,
    input,
    validate: (stored) =>
      validateWithZod(input, updateProfileSchema, { stored, expected }),
  })
