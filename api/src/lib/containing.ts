import { containingFor } from 'heartwood-kit/database'

import { env } from './env'

/** Prisma's filter for "contains this text, in any case", on either database. */
export const containing = containingFor(env.DATABASE_URL)
