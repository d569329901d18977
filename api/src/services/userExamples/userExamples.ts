import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  listArgsSchema,
  updateUserExampleSchema,
  userExampleSchema,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  lockRow,
  matching,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

export const userExamples: QueryResolvers['userExamples'] = (args = {}) => {
  const { limit, offset, search } = validateWithZod(args, listArgsSchema)
  return db.userExample.findMany({
    where: matching(search, ['name', 'email']),
    orderBy: { id: 'desc' },
    take: limit,
    skip: offset,
  })
}

export const userExamplesCount: QueryResolvers['userExamplesCount'] = (
  args = {}
) => {
  const { search } = validateWithZod(args, listArgsSchema)
  return db.userExample.count({ where: matching(search, ['name', 'email']) })
}

export const userExample: QueryResolvers['userExample'] = ({ id }) =>
  db.userExample.findUnique({ where: { id } })

export const createUserExample: MutationResolvers['createUserExample'] =
  async ({ input }) => {
    const data = validateWithZod(input, userExampleSchema)
    return withFieldErrors(db.userExample.create({ data }), {
      schema: userExampleSchema,
    })
  }

export const updateUserExample: MutationResolvers['updateUserExample'] =
  async ({ id, input, expected }) => {
    const write = db.$transaction(async (tx) => {
      const stored = await tx.userExample.update(lockRow({ id }))
      const data = validateWithZod(input, updateUserExampleSchema, {
        stored,
        expected,
      })
      return tx.userExample.update({ where: { id }, data })
    })
    return withFieldErrors(write, { schema: userExampleSchema })
  }

export const deleteUserExample: MutationResolvers['deleteUserExample'] = ({
  id,
}) => withFieldErrors(db.userExample.delete({ where: { id } }))
