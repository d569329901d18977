import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  listArgsSchema,
  shepherdSchema,
  updateShepherdSchema,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  lockRow,
  matching,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

export const shepherds: QueryResolvers['shepherds'] = (args = {}) => {
  const { limit, offset, search } = validateWithZod(args, listArgsSchema)
  return db.shepherd.findMany({
    where: matching(search, ['name', 'email']),
    orderBy: { uid: 'desc' },
    take: limit,
    skip: offset,
  })
}

export const shepherdsCount: QueryResolvers['shepherdsCount'] = (args = {}) => {
  const { search } = validateWithZod(args, listArgsSchema)
  return db.shepherd.count({ where: matching(search, ['name', 'email']) })
}

export const shepherd: QueryResolvers['shepherd'] = ({ uid: id }) =>
  db.shepherd.findUnique({ where: { uid: id } })

export const createShepherd: MutationResolvers['createShepherd'] = async ({
  input,
}) => {
  const data = validateWithZod(input, shepherdSchema)
  return withFieldErrors(db.shepherd.create({ data }), {
    schema: shepherdSchema,
    columns: { mail: 'email' },
  })
}

export const updateShepherd: MutationResolvers['updateShepherd'] = ({
  uid: id,
  input,
}) => {
  const write = db.$transaction(async (tx) => {
    const stored = await tx.shepherd.update(lockRow({ uid: id }))
    const data = validateWithZod(input, updateShepherdSchema, { stored })
    return tx.shepherd.update({ where: { uid: id }, data })
  })
  return withFieldErrors(write, {
    schema: shepherdSchema,
    columns: { mail: 'email' },
  })
}

export const deleteShepherd: MutationResolvers['deleteShepherd'] = ({
  uid: id,
}) => withFieldErrors(db.shepherd.delete({ where: { uid: id } }))
