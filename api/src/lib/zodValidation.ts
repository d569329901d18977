import { Prisma } from '@prisma/client'
import { forPrisma } from 'heartwood-kit/server'

import { containing } from './containing'

export * from 'heartwood-kit/server'

export const { listQuery, matching, related, toJsonColumn, withFieldErrors } =
  forPrisma({ Prisma, containing })
