import type { FastifyReply, FastifyRequest } from 'fastify'

import { ROOT } from '../rules'
import { SERVER_FAULT } from '../server/replies'

import { noteOf } from './requestLog'

export interface Refusal {
  code: string
  message: string
  field?: string
  /** As in a GraphQL error. */
  extensions?: { code: string }
}

/** Notes it for the log, and gives a body that Apollo, dbAuth's client and webhook senders can all read. */
export const refusalBody = (
  request: FastifyRequest,
  { code, message, field = ROOT, extensions }: Refusal
): string => {
  const note = Object.assign(noteOf(request), { refused: [{ code }] })
  return JSON.stringify({
    ...(message === SERVER_FAULT && { requestId: note.id }),
    message,
    error: message,
    errors: [{ field, message, code, extensions }],
  })
}

export const refuse = (
  reply: FastifyReply,
  { status, ...refusal }: Refusal & { status: number }
): void => {
  reply
    .code(status)
    .type('application/json')
    .send(refusalBody(reply.request, refusal))
}
