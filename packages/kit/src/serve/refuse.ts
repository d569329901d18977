import type { FastifyReply } from 'fastify'

import { ROOT } from '../../../../api/src/lib/common/kit'
import { logger } from '../../../../api/src/lib/logger'

export interface Refusal {
  code: string
  message: string
  field?: string
  /** As in a GraphQL error. */
  extensions?: { code: string }
}

/** Logs one line and gives a body that Apollo, dbAuth's client and webhook senders can all read. */
export const refusalBody = ({
  code,
  message,
  field = ROOT,
  extensions,
}: Refusal): string => {
  logger.info({ custom: [{ code }] }, 'Request refused')
  return JSON.stringify({
    message,
    error: message,
    errors: [{ field, message, code, extensions }],
  })
}

export const refuse = (
  reply: FastifyReply,
  status: number,
  refusal: Refusal
): void => {
  reply.code(status).type('application/json').send(refusalBody(refusal))
}
