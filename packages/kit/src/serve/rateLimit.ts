import rateLimit from '@fastify/rate-limit'
import type { FastifyInstance, FastifyRequest } from 'fastify'

import { noteOf } from './requestLog'
import { functionName, isForApi } from './routes'

/** Logins and sign-ups get one part in this many of the general limit. */
const AUTH_SHARE = 30

const LOGOUT_BODY = '{"method":"logout"}'

// A body as short as a logout's cannot hold a password, and must not be refused
// because of failed logins.
const carriesPassword = (request: FastifyRequest): boolean =>
  functionName(request) === 'auth' &&
  request.method === 'POST' &&
  request.headers['content-length'] !== String(LOGOUT_BODY.length)

/** Counts API requests per client address, in this process. */
export const addRateLimit = async (
  server: FastifyInstance,
  perMinute: number
): Promise<void> => {
  if (perMinute === 0) return

  await server.register(rateLimit, { global: false })
  server.addHook(
    'onRequest',
    server.rateLimit({
      timeWindow: 60_000,
      allowList: (request) => !isForApi(request),
      keyGenerator: (request) =>
        `${carriesPassword(request)} ${noteOf(request).client}`,
      max: (request) =>
        carriesPassword(request)
          ? Math.ceil(perMinute / AUTH_SHARE)
          : perMinute,
    })
  )
}
