import {
  IncomingMessage,
  ServerResponse,
  type OutgoingHttpHeaders,
} from 'node:http'
import { Socket } from 'node:net'
import path from 'node:path'

import fastifyStatic from '@fastify/static'
import type { FastifyInstance } from 'fastify'
import helmet from 'helmet'

import { getConfig, getPaths } from '@redwoodjs/project-config'

export const API_PATH = getConfig().web.apiUrl

/** Helmet's headers, worked out once rather than for each reply. */
const securityHeaders = (): OutgoingHttpHeaders => {
  const response = new ServerResponse(new IncomingMessage(new Socket()))
  helmet({
    contentSecurityPolicy: {
      // TLS is the proxy's job; this would break plain http on a LAN.
      directives: { upgradeInsecureRequests: null },
    },
  })(response.req, response, () => undefined)
  return response.getHeaders()
}

/** Serves the built web side, and puts security headers on every reply. */
export const addWeb = async (server: FastifyInstance): Promise<void> => {
  const root = getPaths().web.dist
  const assets = path.join(root, 'assets')

  // Yoga answers a GET only if its path is exactly /graphql.
  server.addHook('preHandler', ({ raw }, _reply, done) => {
    if (raw.url?.startsWith(`${API_PATH}/graphql?`))
      raw.url = raw.url.slice(API_PATH.length)
    done()
  })

  const headers = securityHeaders()
  server.addHook('onRequest', (_request, reply, done) => {
    reply.headers(headers)
    done()
  })

  await server.register(fastifyStatic, {
    root,
    preCompressed: true,
    cacheControl: false,
    setHeaders(response, file) {
      // An asset's name holds a hash of its content.
      const cache = file.startsWith(assets)
        ? 'public, max-age=31536000, immutable'
        : 'no-cache'
      response.setHeader('cache-control', cache)
      response.setHeader('vary', 'accept-encoding')
    },
  })

  // Every other address belongs to the router in the browser, even a model's /assets/1.
  server.setNotFoundHandler(({ method, url }, reply) =>
    ['GET', 'HEAD'].includes(method) &&
    !/^\/(assets\/[^/?]+\.\w+($|\?)|\.redwood\/)/.test(url)
      ? reply.sendFile('index.html')
      : reply.code(404).send({ message: 'Not found' })
  )
}
