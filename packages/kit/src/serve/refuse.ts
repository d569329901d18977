import type { FastifyReply } from 'fastify'

import { ROOT } from '../rules'
import type { Logger } from '../server/replies'

export interface Refusal {
  code: string
  message: string
  field?: string
  /** As in a GraphQL error. */
  extensions?: { code: string }
}

/** Logs one line and gives a body that Apollo, dbAuth's client and webhook senders can all read. */
export const refusalBody = (
  logger: Logger,
  { code, message, field = ROOT, extensions }: Refusal
): string => {
  logger.info({ custom: [{ code }] }, 'Request refused')
  return JSON.stringify({
    message,
    error: message,
    errors: [{ field, message, code, extensions }],
  })
}

export const refuse = (
  logger: Logger,
  reply: FastifyReply,
  { status, ...refusal }: Refusal & { status: number }
): void => {
  reply.code(status).type('application/json').send(refusalBody(logger, refusal))
}
