import type { FastifyInstance } from 'fastify'

import { SERVER_FAULT } from '../jsonReply'
import { logger } from '../logger'

import { refuse } from './refuse'

/** Answers a request that nothing else has answered in time, such as one whose body never ends. */
export const addDeadline = (server: FastifyInstance, seconds: number): void => {
  server.addHook('onRequest', (request, reply, done) => {
    const timer = setTimeout(() => {
      if (reply.sent || reply.raw.headersSent) return
      reply.header('connection', 'close')
      if (!request.raw.complete) {
        const message = 'The request took too long to arrive'
        return refuse(reply, 408, { code: 'too_slow', message })
      }
      logger.error(`No answer in ${seconds} s at ${request.routeOptions.url}`)
      refuse(reply, 503, { code: 'timeout', message: SERVER_FAULT })
    }, seconds * 1000)
    reply.raw.once('close', () => clearTimeout(timer))
    done()
  })
}
