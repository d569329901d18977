import { createMail } from 'heartwood-kit/mail'

import { db } from '../db'
import { env } from '../env'
import { logger } from '../logger'

export const mail = createMail({ db, env, logger })

export const { forSender, isMailOn } = mail
