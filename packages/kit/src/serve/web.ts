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

import { tableNamed } from '../server/prisma/table'

import { ownCopyOf, shareAssets, sharedAsset, TYPES } from './assets'
import type { ServeOptions } from './options'

export const API_PATH = getConfig().web.apiUrl

/** An asset's name holds a hash of its content. */
const FOR_GOOD = 'public, max-age=31536000, immutable'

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
export const addWeb = async (
  server: FastifyInstance,
  { db, env, logger }: ServeOptions
): Promise<void> => {
  const { web, generated } = getPaths()
  const root = ownCopyOf(
    web.dist,
    path.join(generated.base, `served-${env.PORT}`)
  )
  const assets = path.join(root, 'assets')
  const shared = tableNamed(db, 'builtAsset')
  if (shared)
    await shareAssets(shared, assets).catch((error: unknown) =>
      logger.error(
        error,
        'The built scripts could not be stored for other instances'
      )
    )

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
      response.setHeader(
        'cache-control',
        file.startsWith(assets) ? FOR_GOOD : 'no-cache'
      )
      response.setHeader('vary', 'accept-encoding')
    },
  })

  server.setNotFoundHandler(async ({ method, url }, reply) => {
    const isRead = ['GET', 'HEAD'].includes(method)
    const [, name] = /^\/assets\/([^/?]+\.\w+)(?:$|\?)/.exec(url) ?? []
    // Every other address belongs to the router in the browser, even a model's /assets/1.
    if (isRead && !name && !url.startsWith('/.redwood/'))
      return reply.sendFile('index.html')
    const type = isRead && name && TYPES[path.extname(name)]
    const content = type && shared && (await sharedAsset(shared, name))
    return content
      ? reply.type(type).header('cache-control', FOR_GOOD).send(content)
      : reply.code(404).send({ message: 'Not found' })
  })
}
