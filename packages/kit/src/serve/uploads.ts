// A body with files may be larger than others, but only for someone who may make its write.

import type { IncomingMessage } from 'node:http'

import Busboy, { type BusboyHeaders } from '@fastify/busboy'
import type { FastifyRequest } from 'fastify'

import type { UploadLimit } from '../server/doors/mutation/uploadLimit'
import { inLanguage, requestLanguage } from '../server/language'

import type { ServeOptions } from './options'

const LONGEST_OPERATION = 512 * 1024

/** The operation, which is a multipart body's first part. What this reads is put back. */
const peekAtOperation = (body: IncomingMessage): Promise<string | undefined> =>
  new Promise((resolve) => {
    const parser = new Busboy({ headers: body.headers as BusboyHeaders })
    const chunks: Buffer[] = []
    let [size, isOver] = [0, false]

    const finish = (operation?: string): void => {
      if (isOver) return
      isOver = true
      body.off('readable', read)
      if (size > 0) body.unshift(Buffer.concat(chunks))
      resolve(operation)
    }
    const read = (): void => {
      for (
        let chunk;
        !isOver && size < LONGEST_OPERATION && (chunk = body.read());

      ) {
        chunks.push(chunk)
        size += chunk.length
        parser.write(chunk)
      }
      if (size >= LONGEST_OPERATION) setImmediate(finish)
    }
    parser
      .on('field', (name, value) =>
        finish(name === 'operations' ? value : undefined)
      )
      // After the operation's own event, which may be yet to come.
      .on('file', (_name, file) => file.resume() && setImmediate(finish))
      .on('error', () => finish())
    body.on('readable', read).once('close', () => finish())
  })

/** How large this request's files may be. Undefined if it may bring none. */
export const uploadLimitOf = async (
  { access, getCurrentUser, languages = [] }: ServeOptions,
  { headers, raw }: FastifyRequest,
  session: { id: unknown }
): Promise<UploadLimit | undefined> => {
  const user = await getCurrentUser(session)
  // The parser refuses a content type with no boundary.
  const operation = user && (await peekAtOperation(raw).catch(() => undefined))
  if (!user || !operation) return undefined
  const language = requestLanguage(
    (name) => headers[name.toLowerCase()] as string | undefined,
    languages
  )
  return inLanguage(language, () => access?.uploadLimit(operation, user))
}

/** The requests that have been allowed their files. */
export const uploads = new WeakSet<FastifyRequest>()
