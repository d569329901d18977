import { Transform } from 'node:stream'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { IMPORT_HEADER } from '../sheet/limits'

import type { ServeOptions } from './options'
import { addRateLimit } from './rateLimit'
import { refusalBody, type Refusal } from './refuse'
import { isForGraphQL } from './routes'
import { uploadLimitOf, uploads } from './uploads'

export const BODY_LIMIT = 1024 * 1024

/** For an import, whose rows as JSON are larger than their file. */
export const LARGEST_BODY = 16 * BODY_LIMIT

/** Of objects and lists. It is their number that makes JSON slow to parse, and no import of real rows has more. */
const MOST_OPENINGS = 600_000

const openingsIn = (chunk: Buffer): number =>
  chunk.toString('latin1').match(/[{[]|\\u00[57]b/gi)?.length ?? 0

const withStatus = (statusCode: number): Error =>
  Object.assign(new Error('Refused'), { statusCode })

const isMultipart = ({ headers }: FastifyRequest): boolean =>
  /^multipart/i.test(headers['content-type'] ?? '')

const IMPORT_TOO_LARGE: Refusal = {
  code: 'too_large',
  message: 'The import is too large. Split it into several files',
}

const NEEDS_LOGIN: Refusal = {
  code: 'too_large',
  message: 'Log in to send more than 1 MB',
  extensions: { code: 'UNAUTHENTICATED' },
}

const REFUSALS: Record<number, Refusal | undefined> = {
  400: { code: 'invalid_json', message: 'The body is not valid JSON' },
  411: { code: 'length_required', message: 'Send a Content-Length header' },
  413: { code: 'too_large', message: 'The request is larger than 1 MB' },
  429: {
    code: 'rate_limited',
    message: 'Too many requests. Please wait a minute and try again.',
  },
}

/** For a body over the usual limit: why it is refused, unless it is an import or an upload that may be so large. */
const whyTooLarge = async (
  options: ServeOptions,
  request: FastifyRequest
): Promise<Refusal | undefined> => {
  const { login, publicImports } = options
  const { headers } = request
  const length = Number(headers['content-length'])
  if (!isForGraphQL(request)) return REFUSALS[413]
  if (isMultipart(request)) {
    const session = await login.loggedIn(headers.cookie)
    if (!session) return NEEDS_LOGIN
    const limit = await uploadLimitOf(options, request, session)
    if (!limit || length > limit.bytes + BODY_LIMIT)
      return limit?.refusal ?? REFUSALS[413]
    uploads.add(request)
    return undefined
  }
  if (!headers[IMPORT_HEADER]) return REFUSALS[413]
  if (length > LARGEST_BODY) return IMPORT_TOO_LARGE
  const mayImport = publicImports || (await login.loggedIn(headers.cookie))
  return mayImport ? undefined : NEEDS_LOGIN
}

/** Refuses a request that is too large, malformed or too frequent, before any handler. */
export const addLimits = async (
  server: FastifyInstance,
  options: ServeOptions
): Promise<void> => {
  await addRateLimit(server, options.env.RATE_LIMIT_PER_MINUTE)

  const reasons = new WeakMap<FastifyRequest, Refusal>()
  // Fastify's bodyLimit is the same for all, and does not cover a multipart body.
  server.addHook('onRequest', (request, _reply, done) => {
    const length = request.headers['content-length']
    if (Number(length) > BODY_LIMIT) {
      whyTooLarge(options, request).then((refusal) => {
        if (refusal) reasons.set(request, refusal)
        // What is left of the body is dropped, so that its sender gets to read the answer.
        if (refusal) request.raw.resume()
        done(refusal && withStatus(413))
      }, done)
    } else if (!length && isMultipart(request)) {
      done(withStatus(411))
    } else {
      done()
    }
  })

  server.addHook('preParsing', (request, _reply, payload, done) => {
    const { headers } = request
    const isImport =
      Number(headers['content-length']) > BODY_LIMIT && !isMultipart(request)
    if (!isImport && !headers['transfer-encoding']) return done(null, payload)
    if (isImport) reasons.set(request, IMPORT_TOO_LARGE)
    let size = 0
    const counted = new Transform({
      transform(chunk: Buffer, _encoding, next) {
        size += isImport ? openingsIn(chunk) : chunk.length
        if (size <= (isImport ? MOST_OPENINGS : BODY_LIMIT))
          return next(null, chunk)
        payload.unpipe(counted).resume()
        next(withStatus(413))
      },
    })
    done(null, payload.pipe(counted))
  })

  // Redwood's routes already have their error handler, and its reply to bad
  // JSON quotes the body. So the reply is reworded on its way out.
  const failed = new WeakSet<FastifyRequest>()
  server.addHook('onError', (request, _reply, _error, done) => {
    failed.add(request)
    done()
  })
  server.addHook('onSend', (request, reply, payload, done) => {
    const refusal = failed.has(request) && REFUSALS[reply.statusCode]
    if (!refusal) return done(null, payload)
    reply.removeHeader('content-length')
    done(
      null,
      refusalBody(
        request,
        (reply.statusCode === 413 && reasons.get(request)) || refusal
      )
    )
  })
}
