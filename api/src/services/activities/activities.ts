import type { Activity } from '@prisma/client'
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

const records = recordsOf('activity')

const withScore = (row: Activity) => {
  const { normalizedPower, duration, ftp } = row
  const isMine = row.memberId === mine().memberId
  return {
    ...row,
    isMine,
    ftp: isMine ? ftp : null,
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
