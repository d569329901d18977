import { loggerOptions } from 'heartwood-kit/settings'

import { createLogger } from '@redwoodjs/api/logger'

import { env } from './env'

export const logger = createLogger(loggerOptions(env))
