import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { userExampleSchema, updateUserExampleSchema } from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  EXPORT_PAGE_SIZE,
  importRows,
  listQuery,
  lockRow,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

/** How a refused write finds its fields. The look-ups run only after a failure. */
const constraints = (input: unknown, row?: object) => ({
  schema: userExampleSchema,
  input,
  unique: { table: db.userExample, keys: ['email'], row },
})

const listOf = (args: unknown) =>
  listQuery(args, db.userExample, {
    schema: userExampleSchema,
    search: ['email', 'name'],
  })

export const userExamples: QueryResolvers['userExamples'] = (args = {}) =>
  db.userExample.findMany(listOf(args))

export const userExamplesCount: QueryResolvers['userExamplesCount'] = (
  args = {}
) => db.userExample.count({ where: listOf(args).where })

export const userExample: QueryResolvers['userExample'] = ({ id }) =>
  db.userExample.findUnique({ where: { id } })

export const createUserExample: MutationResolvers['createUserExample'] =
  async ({ input }) => {
    const data = validateWithZod(input, userExampleSchema)
    const write = db.userExample.create({ data })
    return withFieldErrors(write, constraints(input))
  }

export const updateUserExample: MutationResolvers['updateUserExample'] =
  async ({ id, input, expected }) => {
    const write = db.$transaction(async (tx) => {
      const stored = await tx.userExample.update(lockRow({ id }))
      const edit = { stored, expected }
      const data = validateWithZod(input, updateUserExampleSchema, edit)
      return tx.userExample.update({ where: { id }, data })
    })
    return withFieldErrors(write, constraints(input, { id }))
  }

export const deleteUserExample: MutationResolvers['deleteUserExample'] = ({
  id,
}) => withFieldErrors(db.userExample.delete({ where: { id } }))

export const importUserExamples: MutationResolvers['importUserExamples'] = ({
  input,
}) =>
  importRows(input, userExampleSchema, {
    db,
    table: 'userExample',
    unique: { keys: ['email'] },
  })

export const exportUserExamples: QueryResolvers['exportUserExamples'] = (
  args = {}
) => db.userExample.findMany({ ...listOf(args), take: EXPORT_PAGE_SIZE })
