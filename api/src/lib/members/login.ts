import { createLogin } from 'heartwood-kit/login'

import * as rules from '../access'
import * as schemas from '../common/zod'
import { db } from '../db'
import { env } from '../env'
import { languages } from '../languages'
import { logger } from '../logger'

import { createMember } from './createMember'

/** Its password is public, and a development database may get deployed. */
export const isLockedOut = ({ email }: { email: string }): boolean =>
  env.NODE_ENV === 'production' && email === schemas.DEMO_MEMBER.email

export const login = createLogin({
  db,
  model: 'member',
  rules,
  schemas,
  create: createMember,
  isLockedOut,
  env,
  languages,
  logger,
})
