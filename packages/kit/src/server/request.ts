// What is known of the request that the kit's server is answering. It becomes one line of the log.

import { AsyncLocalStorage } from 'node:async_hooks'

import { shared } from '../rules/shared'

/** Never a value that was typed. */
export interface Refused {
  code: unknown
  operation?: unknown
  fields?: string[]
}

export interface RequestNote {
  id: string
  /** The client's address, as the rate limit counts it. */
  client: string
  user?: unknown
  operation?: string
  refused?: Refused[]
  fault?: unknown
  /** What the request has sent, to keep out of a fault's message. */
  typed?: () => unknown
  /** Its commits. `receipt` is a statement that must change one row, in the first of them. */
  writes: { receipt?: string }
}

export const requests = shared(
  'request',
  () => new AsyncLocalStorage<RequestNote>()
)

/** Adds to the request's line, and says whether there is one. Another server has none. */
export const noteRequest = (more: Partial<RequestNote>): boolean => {
  const note = requests.getStore()
  return Boolean(note && Object.assign(note, more))
}

export const logRefusal = (
  logger: { info(details: object, message: string): void },
  refused: Refused[]
): void => {
  if (!noteRequest({ refused }))
    logger.info({ custom: refused }, 'Request refused')
}
