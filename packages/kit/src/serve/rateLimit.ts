import rateLimit from '@fastify/rate-limit'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import ipaddr from 'ipaddr.js'

/** Logins and sign-ups get one part in this many of the general limit. */
const AUTH_SHARE = 30

const LOGOUT_BODY = '{"method":"logout"}'

// From the matched route, so that another spelling of the address counts the same.
const functionName = ({ params }: FastifyRequest): string | undefined =>
  (params as { routeName?: string }).routeName

const isLimited = (request: FastifyRequest): boolean =>
  request.routeOptions.url?.includes('graphql') ||
  ![undefined, 'ready'].includes(functionName(request))

// A body as short as a logout's cannot hold a password, and must not be refused
// because of failed logins.
const carriesPassword = (request: FastifyRequest): boolean =>
  functionName(request) === 'auth' &&
  request.method === 'POST' &&
  request.headers['content-length'] !== String(LOGOUT_BODY.length)

/** One subscriber is given a whole IPv6 /64. */
const clientOf = (ip: string): string => {
  if (!ip.includes(':') || !ipaddr.isValid(ip)) return ip
  const address = ipaddr.process(ip)
  return address.kind() === 'ipv6'
    ? address.toByteArray().slice(0, 8).join('.')
    : address.toString()
}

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
      allowList: (request) => !isLimited(request),
      keyGenerator: (request) =>
        `${carriesPassword(request)} ${clientOf(request.ip)}`,
      max: (request) =>
        carriesPassword(request)
          ? Math.ceil(perMinute / AUTH_SHARE)
          : perMinute,
    })
  )
}
