// The answers of a function that is not GraphQL's.

import type { FieldIssue } from '../rules'

import { VALIDATION_FAILED } from './errors'
import { logRefusal, noteRequest, requests } from './request'

export type Logger = Record<
  'info' | 'warn' | 'error',
  (details: unknown, message?: string) => void
>

export interface Reply {
  statusCode: number
  headers: Record<string, string>
  body: string
}

/** All that a client is told of a fault, by GraphQL and by the functions. */
export const SERVER_FAULT =
  'The server could not finish this. Please try again.'

export const jsonReply = (statusCode: number, body: object): Reply => ({
  statusCode,
  headers: { 'content-type': 'application/json', 'cache-control': 'no-store' },
  body: JSON.stringify(body),
})

export const repliesFor = (logger: Logger) => ({
  /** The 400 for bad input, logged as one line. `more` adds to its body. */
  refusedReply(errors: FieldIssue[], more: object = {}): Reply {
    const fields = errors.map(({ field }) => field)
    logRefusal(logger, [{ code: 'BAD_USER_INPUT', fields }])
    return jsonReply(400, { message: VALIDATION_FAILED, errors, ...more })
  },

  /** The 503 for a fault of the server's. Only the log says what it was. */
  faultReply(fault: unknown): Reply {
    if (!noteRequest({ fault })) logger.error(fault)
    const requestId = requests.getStore()?.id
    return jsonReply(503, {
      message: SERVER_FAULT,
      error: SERVER_FAULT,
      requestId,
    })
  },
})
