// Each request has an id, and each request to the API one line in the log.

import { randomUUID } from 'node:crypto'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { requestWrites, RequestWrites } from '../database/requestWrites'
import { propertiesOf } from '../rules/unknown'
import { requests, type RequestNote } from '../server/request'

import { faultIn } from './faults'
import type { ServeOptions } from './options'
import { clientOf, functionName, isForApi } from './routes'

const HEADER = 'x-request-id'
const MOST_LISTED = 10
const LONGEST_TEXT = 200

type Note = RequestNote & { writes: RequestWrites }

const notes = new WeakMap<FastifyRequest, Note>()

export const noteOf = (request: FastifyRequest): Note =>
  notes.get(request) as Note

const short = (text: unknown): string => String(text).slice(0, LONGEST_TEXT)

const lineOf = (request: FastifyRequest, status: number | undefined) => {
  const { id, user, operation, refused, fault, typed } = noteOf(request)
  const isFailed = Boolean(fault) || Number(status) >= 500
  const isRefused = Boolean(refused) || Number(status) >= 400
  return {
    requestId: id,
    user: user === undefined ? null : short(user),
    // A function that does not exist has a name that someone typed.
    operation: short(
      operation ??
        (status === 404 ? 'unknown' : (functionName(request) ?? 'graphql'))
    ),
    status,
    outcome: isFailed
      ? 'failed'
      : isRefused
        ? 'refused'
        : status
          ? 'done'
          : 'abandoned',
    refused: refused?.slice(0, MOST_LISTED).map(({ code, fields }) => ({
      code,
      fields: fields?.slice(0, MOST_LISTED).map((field) => field.slice(0, 40)),
    })),
    fault: fault
      ? faultIn(fault, [typed?.() ?? request.body, request.query])
      : undefined,
  }
}

export const addRequestLog = (
  server: FastifyInstance,
  { logger }: ServeOptions
): void => {
  server.addHook('onRequest', (request, reply, done) => {
    const given = String(request.headers[HEADER])
    // A proxy's own, so that the two logs can be joined.
    const id = /^[\da-f-]{32,36}$/i.test(given) ? given : randomUUID()
    const [client, start] = [clientOf(request), performance.now()]
    notes.set(request, { id, client, writes: new RequestWrites() })
    reply.header(HEADER, id)

    reply.raw.once('close', () => {
      const status = reply.raw.headersSent ? reply.statusCode : undefined
      if (!isForApi(request) && !(Number(status) >= 500)) return
      const line = lineOf(request, status)
      const ms = Math.round(performance.now() - start)
      const level = line.outcome === 'failed' ? 'error' : 'info'
      logger[level]({ ...line, ms }, `Request ${line.outcome}`)
    })
    done()
  })

  // Not before the body has been read, which leaves the asynchronous context.
  server.addHook('preHandler', (request, _reply, done) => {
    const note = noteOf(request)
    requests.run(note, () => requestWrites.run(note.writes, done))
  })
  server.addHook('onError', (request, _reply, error, done) => {
    if (!(Number(propertiesOf(error).statusCode) < 500))
      noteOf(request).fault ??= error
    done()
  })
}
