import type { FastifyInstance } from 'fastify'

type UrlData = (key?: string) => unknown

/** Redwood parses the whole URL of each request, at a tenth of its cost, only to learn its path. */
export const skipUrlParsing = (server: FastifyInstance): void => {
  server.addHook('preHandler', (request, _reply, done) => {
    const parse: UrlData | undefined = Object(request).urlData
    const urlData: UrlData = (key) =>
      (key === 'path' && /^[\w./-]+(?=\?|$)/.exec(request.url)?.[0]) ||
      parse?.call(request, key)
    if (parse) Object.assign(request, { urlData })
    done()
  })
}
