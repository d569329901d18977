import type { FastifyInstance } from 'fastify'

import { SERVER_FAULT } from '../server/replies'

import type { ServeOptions } from './options'
import { refuse } from './refuse'
import { noteOf } from './requestLog'
import { uploads } from './uploads'

/** In bytes a second. An upload that keeps this up gets the time that it needs. */
const SLOWEST_UPLOAD = 10_000

/**
 * Answers a request that nothing else has answered in time, such as one whose body never
 * ends, and stops its writes. One that has saved something gets as long again to say so.
 */
export const addDeadline = (
  server: FastifyInstance,
  { env }: ServeOptions
): void => {
  const seconds = env.REQUEST_TIMEOUT_SECONDS

  server.addHook('onRequest', (request, reply, done) => {
    const { writes } = noteOf(request)
    let [isExtended, received] = [false, request.socket.bytesRead]

    const timer = setTimeout(async () => {
      const isArriving =
        request.socket.bytesRead - received >= seconds * SLOWEST_UPLOAD
      received = request.socket.bytesRead
      if (uploads.has(request) && isArriving) return timer.refresh()
      if (writes.mayHaveSaved && !isExtended) {
        isExtended = true
        return timer.refresh()
      }
      if (reply.sent || reply.raw.headersSent) return
      await writes.stop()
      if (reply.sent || reply.raw.headersSent) return
      reply.header('connection', 'close')
      if (!request.raw.complete) {
        const message = 'The request took too long to arrive'
        return refuse(reply, { status: 408, code: 'too_slow', message })
      }
      refuse(reply, {
        status: 503,
        code: 'timeout',
        message: SERVER_FAULT,
      })
    }, seconds * 1000)
    reply.raw.once('close', () => clearTimeout(timer))
    done()
  })
}
