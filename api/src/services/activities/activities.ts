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
  listQuery,
  lockRow,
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

const listOf = (args: unknown) =>
  listQuery(args, db.activity, {
    schema: activitySchema,
    search: ['name'],
    where: {
      ...mine(),
      type: validateWithZod(args, activityListSchema).type ?? undefined,
    },
  })

export const activities: QueryResolvers['activities'] = async (args = {}) => {
  const rows = await db.activity.findMany({ ...listOf(args), include })
  return rows.map(withScore)
}

export const activitiesCount: QueryResolvers['activitiesCount'] = (args = {}) =>
  db.activity.count({ where: listOf(args).where })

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
