import type { FastifyInstance } from 'fastify'

import { refuse } from './refuse'

/** A function reads its own body: a signature is checked before any parsing. */
export const leaveBodiesToFunctions = (functions: FastifyInstance): void => {
  functions.removeContentTypeParser('application/json')
  functions.addContentTypeParser(
    /^application\/([\w.-]+\+)?json\b/i,
    { parseAs: 'buffer' },
    (_request, body, done) => done(null, body)
  )
  // Redwood's copy of the body has lost its byte-order mark, which the sender signed.
  functions.addHook('preHandler', (request, _reply, done) => {
    if (
      request.headers['rw-webhook-signature'] &&
      Buffer.isBuffer(request.body)
    ) {
      Object.assign(request, { rawBody: request.body.toString() })
    }
    done()
  })
}

/** Yoga takes an empty body for one that is yet to be read, and would wait for it for good. */
export const refuseEmptyOperations = (server: FastifyInstance): void => {
  server.addHook(
    'preValidation',
    ({ method, body, routeOptions }, reply, done) => {
      const isEmpty = body !== undefined && Object.keys(body ?? {}).length === 0
      if (
        !isEmpty ||
        method !== 'POST' ||
        !routeOptions.url?.includes('graphql')
      ) {
        return done()
      }
      refuse(reply, {
        status: 400,
        code: 'no_query',
        message: 'The body has no query',
      })
    }
  )
}
