// What a request is for, and whose it is.

import type { FastifyRequest } from 'fastify'
import ipaddr from 'ipaddr.js'

// From the matched route, so that another spelling of the address counts the same.
export const functionName = ({ params }: FastifyRequest): string | undefined =>
  (params as { routeName?: string }).routeName

export const isForGraphQL = ({ routeOptions }: FastifyRequest): boolean =>
  Boolean(routeOptions.url?.includes('graphql'))

export const isForApi = (request: FastifyRequest): boolean =>
  isForGraphQL(request) || ![undefined, 'ready'].includes(functionName(request))

/** For Fastify's `trustProxy`: a proxy on this machine, and none before it. */
export const isLocalProxy = (address: string, hop: number): boolean =>
  hop === 0 && /^(::1$|(::ffff:)?127\.)/.test(address)

/** Some proxies add the client's port, which changes. One subscriber is given a whole IPv6 /64. */
export const clientOf = ({ ip: given = '' }: FastifyRequest): string => {
  const ip = given.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2')
  if (!ip.includes(':') || !ipaddr.isValid(ip)) return ip
  const address = ipaddr.process(ip)
  return address.kind() === 'ipv6'
    ? address.toByteArray().slice(0, 8).join('.')
    : address.toString()
}
