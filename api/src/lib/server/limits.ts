import { Transform } from 'node:stream'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { env } from '../env'
import { findSession } from '../members/sessions'
import { IMPORT_HEADER } from '../zodValidation'

import { addRateLimit } from './rateLimit'
import { refusalBody, type Refusal } from './refuse'

export const BODY_LIMIT = 1024 * 1024

/** For an import, whose rows as JSON are larger than their file. */
export const LARGEST_BODY = 16 * BODY_LIMIT

const withStatus = (statusCode: number): Error =>
  Object.assign(new Error('Refused'), { statusCode })

const isImport = ({ headers, routeOptions }: FastifyRequest): boolean =>
  Boolean(headers[IMPORT_HEADER] && routeOptions.url?.includes('graphql'))

const mayImport = async (request: FastifyRequest): Promise<boolean> =>
  isImport(request) &&
  Number(request.headers['content-length']) <= LARGEST_BODY &&
  Boolean(env.PUBLIC_EXAMPLES || (await findSession(request.headers.cookie)))

const IMPORT_TOO_LARGE: Refusal = {
  code: 'too_large',
  message: 'The import is too large. Split it into several files',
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

/** Refuses a request that is too large, malformed or too frequent, before any handler. */
export const addLimits = async (server: FastifyInstance): Promise<void> => {
  await addRateLimit(server)

  // Fastify's bodyLimit is the same for all, and does not cover a multipart body.
  server.addHook('onRequest', (request, _reply, done) => {
    const { headers } = request
    const length = headers['content-length']
    if (Number(length) > BODY_LIMIT) {
      mayImport(request).then(
        (may) => done(may ? undefined : withStatus(413)),
        done
      )
    } else if (!length && /^multipart/i.test(headers['content-type'] ?? '')) {
      done(withStatus(411))
    } else {
      done()
    }
  })

  server.addHook('preParsing', ({ headers }, _reply, payload, done) => {
    if (!headers['transfer-encoding']) return done(null, payload)
    let size = 0
    const counted = new Transform({
      transform: (chunk: Buffer, _encoding, next) =>
        next(
          (size += chunk.length) > BODY_LIMIT ? withStatus(413) : null,
          chunk
        ),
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
    const isLargeImport = reply.statusCode === 413 && isImport(request)
    done(null, refusalBody(isLargeImport ? IMPORT_TOO_LARGE : refusal))
  })
}
