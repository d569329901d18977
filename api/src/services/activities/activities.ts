import type { Prisma } from '@prisma/client'
import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { mine } from 'src/lib/auth'
import {
  activityListSchema,
  activitySchema,
  calculateTSS,
  updateActivitySchema,
} from 'src/lib/common/zod'
import { recordsOf } from 'src/lib/records'
import { validateWithZod } from 'src/lib/zodValidation'

const include = { member: { select: { ftp: true } } } as const

type Row = Prisma.ActivityGetPayload<{ include: typeof include }>

const records = recordsOf('activity', {
  schema: activitySchema,
  search: ['name'],
  include,
  beforeCreate: (values) => ({ ...values, ...mine() }),
})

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

/** Another member's public activity can be opened, but is in no list, and is absent to a write. */
const listed = (args: unknown) => ({
  ...mine(),
  type: validateWithZod(args, activityListSchema).type ?? undefined,
})

export const activities: QueryResolvers['activities'] = async (args = {}) =>
  (await records.list(args, listed(args))).map(withScore)

export const activitiesCount: QueryResolvers['activitiesCount'] = (args = {}) =>
  records.count(args, listed(args))

export const activity: QueryResolvers['activity'] = async ({ id }) => {
  const row = await records.find(id)
  return row && withScore(row)
}

export const createActivity: MutationResolvers['createActivity'] = ({
  input,
}) =>
  records
    .create({
      input,
      validate: () => validateWithZod(input, activitySchema),
    })
    .then(withScore)

export const updateActivity: MutationResolvers['updateActivity'] = ({
  id,
  input,
  expected,
}) =>
  records
    .update({
      id,
      input,
      where: mine(),
      validate: (stored) =>
        validateWithZod(input, updateActivitySchema, { stored, expected }),
    })
    .then(withScore)

export const deleteActivity: MutationResolvers['deleteActivity'] = ({ id }) =>
  records.remove(id, mine()).then(withScore)
