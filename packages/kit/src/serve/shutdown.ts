import type { Socket } from 'node:net'

import type { FastifyInstance } from 'fastify'

import type { ServeOptions } from './options'

const GRACE_MS = 25_000
const LAST_CALL_MS = 250

/** On SIGTERM or SIGINT: takes no new connection, finishes the open requests, and exits. */
export const closeOnSignal = (
  server: FastifyInstance,
  { db, logger }: ServeOptions
): void => {
  let closing = false

  // Node waits for a connection that has yet to send a request, as browsers open in advance.
  const silent = new Set<Socket>()
  server.server.on('connection', (socket: Socket) => {
    silent.add(socket.once('close', () => silent.delete(socket)))
  })
  server.server.on('request', ({ socket }, response) => {
    silent.delete(socket)
    response.once('finish', () => {
      if (closing) socket.destroySoon()
      else if (!socket.destroyed) silent.add(socket)
    })
  })

  // A kept-alive connection would otherwise hold the server open after its reply.
  server.addHook('onSend', (_request, reply, payload, done) => {
    if (closing) reply.header('connection', 'close')
    done(null, payload)
  })

  const close = async (): Promise<void> => {
    if (closing) return
    closing = true
    setTimeout(() => {
      logger.error('Some requests were still open at the end of the grace time')
      process.exit(1)
    }, GRACE_MS)
    const closed = server.close()
    // A proxy may have connected a moment ago, and be about to send.
    setTimeout(() => silent.forEach((socket) => socket.destroy()), LAST_CALL_MS)
    await closed
    await db.$disconnect()
    process.exit(0)
  }

  process.on('SIGTERM', close).on('SIGINT', close)
}
