import cors from '@fastify/cors'
import type { FastifyInstance, FastifyRequest } from 'fastify'

import type { ServeOptions } from './options'
import { refuse } from './refuse'

/**
 * By the headers that only a browser sets, not by the content type: dbAuth's own
 * client sends none on logout. A script sends neither header, and is let through.
 */
const isForeign = (
  { method, headers, hostname }: FastifyRequest,
  allowed: string[]
): boolean => {
  const { origin, 'sec-fetch-site': site } = headers
  if (origin && allowed.includes(origin)) return false
  // A link or an image. It changes nothing, and the other site cannot read the reply.
  if (!origin && (method === 'GET' || method === 'HEAD')) return false
  if (site) return site !== 'same-origin' && site !== 'none'
  return origin !== undefined && origin.split('://')[1] !== hostname
}

/** Refuses what a browser sends from another origin, unless that one is allowed. */
export const guardOrigins = async (
  server: FastifyInstance,
  { env }: ServeOptions
): Promise<void> => {
  server.addHook('onRequest', (request, reply, done) => {
    if (!isForeign(request, env.ALLOWED_ORIGINS)) return done()
    refuse(reply, {
      status: 403,
      code: 'foreign_origin',
      message: 'Requests from another origin are refused',
    })
  })
  if (env.ALLOWED_ORIGINS.length > 0) {
    await server.register(cors, {
      origin: env.ALLOWED_ORIGINS,
      credentials: true,
    })
  }
}
