// Cedar 5's server gives Yoga only a body that is text, and leaves a multipart one unread.
// So a hook passes that on as base64, and the GraphQL plugin decodes it again.

import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'

const MARK = 'x-heartwood-base64'

const DEFAULT_MAX_BYTES = 25_000_000

// What is used of Fastify, whichever version the app has.
interface ServerRequest {
  raw: IncomingMessage
  headers: IncomingHttpHeaders
  routeOptions: { url?: string }
  body: unknown
}

interface Reply {
  code(status: number): Reply
  header(name: string, value: string): Reply
  send(body: object): unknown
}

/** Undefined as soon as it is over `maxBytes`, whatever length it has claimed. */
const readUpTo = async (
  body: IncomingMessage,
  maxBytes: number
): Promise<Buffer | undefined> => {
  if (Number(body.headers['content-length']) > maxBytes) return undefined
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of body.iterator({ destroyOnReturn: false })) {
    if ((size += chunk.length) > maxBytes) return undefined
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** For api/src/server.ts on CedarJS: lets files reach GraphQL, in requests of up to `maxBytes`. */
export const acceptUploads = (
  server: { addHook: (name: never, hook: never) => unknown },
  { maxBytes = DEFAULT_MAX_BYTES } = {}
): void => {
  const hook = async (
    request: ServerRequest,
    reply: Reply
  ): Promise<unknown> => {
    const { raw, headers, routeOptions, body } = request
    const isUnread =
      body === undefined &&
      /^multipart\/form-data/i.test(headers['content-type'] ?? '')
    if (!isUnread || !routeOptions.url?.endsWith('/graphql')) return

    const bytes = await readUpTo(raw, maxBytes)
    if (!bytes) {
      const message = `The request is larger than ${maxBytes / 1e6} MB`
      return reply
        .code(413)
        .header('connection', 'close')
        .send({
          errors: [{ message, extensions: { code: 'PAYLOAD_TOO_LARGE' } }],
        })
    }
    request.body = bytes.toString('base64')
    headers[MARK] = '1'
  }
  server.addHook('preValidation' as never, hook as never)
}

/** The request as its client sent it. */
export const withBodyDecoded = async (request: Request): Promise<Request> =>
  request.headers.has(MARK)
    ? new Request(request.url, {
        method: request.method,
        headers: { 'content-type': request.headers.get('content-type') ?? '' },
        body: Buffer.from(await request.text(), 'base64'),
      })
    : request
