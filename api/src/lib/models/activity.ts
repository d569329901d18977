import type { Prisma } from '@prisma/client'

import { mine } from 'src/lib/auth'
import { activitySchema } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

const ftpIn = async (client: Prisma.TransactionClient) =>
  (await client.member.findUniqueOrThrow({ where: { id: mine().memberId } }))
    .ftp

export const activity = defineRecords('activity', {
  schema: activitySchema,
  search: ['name'],
  beforeCreate: async (values, { tx }) => ({
    ...values,
    ...mine(),
    ftp: await ftpIn(tx),
  }),
  beforeUpdate: async (values, { stored, tx }) => ({
    ...values,
    ftp: stored.ftp ?? (await ftpIn(tx)),
  }),
})
