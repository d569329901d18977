import { repliesFor } from 'heartwood-kit/server'

import { logger } from './logger'

export { jsonReply, SERVER_FAULT } from 'heartwood-kit/server'

export const { faultReply, refusedReply } = repliesFor(logger)
