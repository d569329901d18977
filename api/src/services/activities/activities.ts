import type { Prisma } from '@prisma/client'
import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { mine } from 'src/lib/auth'
import {
  activityListSchema,
  activitySchema,
  calculateTSS,
  updateActivitySchema,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  lockRow,
  matching,
  toJsonColumn,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

const include = { member: { select: { ftp: true } } } as const

type Row = Prisma.ActivityGetPayload<{ include: typeof include }>

const withScore = ({ member: { ftp }, ...row }: Row) => {
  const { normalizedPower, duration } = row
  return {
    ...row,
    isMine: row.memberId === mine().memberId,
    tss:
      ftp === null || normalizedPower === null
        ? null
        : calculateTSS({ normalizedPower, duration, ftp }),
  }
}

const listQuery = (args: unknown) => {
  const { limit, offset, search, type } = validateWithZod(
    args,
    activityListSchema
  )
  const where = {
    ...mine(),
    ...matching(search, ['name']),
    type: type ?? undefined,
  }
  return { where, take: limit, skip: offset }
}

export const activities: QueryResolvers['activities'] = async (args = {}) => {
  const query = listQuery(args)
  const rows = await db.activity.findMany({
    ...query,
    include,
    orderBy: { id: 'desc' },
  })
  return rows.map(withScore)
}

export const activitiesCount: QueryResolvers['activitiesCount'] = (args = {}) =>
  db.activity.count({ where: listQuery(args).where })

export const activity: QueryResolvers['activity'] = async ({ id }) => {
  const where = { id, OR: [mine(), { isPrivate: false }] }
  const row = await db.activity.findFirst({ where, include })
  return row && withScore(row)
}

export const createActivity: MutationResolvers['createActivity'] = async ({
  input,
}) => {
  const values = validateWithZod(input, activitySchema)
  const data = { ...values, target: toJsonColumn(values.target), ...mine() }
  return withScore(await db.activity.create({ data, include }))
}

export const updateActivity: MutationResolvers['updateActivity'] = async ({
  id,
  input,
  expected,
}) => {
  const write = db.$transaction(async (tx) => {
    const stored = await tx.activity.update(lockRow({ id, ...mine() }))
    const values = validateWithZod(input, updateActivitySchema, {
      stored,
      expected,
    })
    const data = { ...values, target: toJsonColumn(values.target) }
    return tx.activity.update({ where: { id }, data, include })
  })
  return withScore(await withFieldErrors(write))
}

export const deleteActivity: MutationResolvers['deleteActivity'] = async ({
  id,
}) => {
  const write = db.activity.delete({ where: { id, ...mine() }, include })
  return withScore(await withFieldErrors(write))
}
