import { serve } from 'heartwood-kit/serve'

import { getCurrentUser } from 'src/lib/auth'
import { db } from 'src/lib/db'
import { env } from 'src/lib/env'
import { jobs } from 'src/lib/jobs'
import { languages } from 'src/lib/languages'
import { logger } from 'src/lib/logger'
import { mail } from 'src/lib/mail/outbox'
import { login } from 'src/lib/members/login'
import { access } from 'src/lib/records'

serve({
  db,
  env,
  logger,
  languages,
  login,
  getCurrentUser,
  access,
  mail,
  jobs,
  publicImports: env.PUBLIC_EXAMPLES,
})
