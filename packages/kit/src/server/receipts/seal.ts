// A receipt stands for a request, whose few unknown digits could be guessed back from a plain hash.

import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  randomBytes,
} from 'node:crypto'

export const SEALED = 'sealed:'

const [IV_BYTES, TAG_BYTES] = [12, 16]

/** What the instances share, and the database lacks. */
export const receiptSecret = (): string | undefined =>
  process.env.RECEIPT_SECRET || process.env.SESSION_SECRET || undefined

export interface Seal {
  /** Stands for the request in its receipt. */
  mark: string
  close(text: string): string
  /** Undefined for what another seal has closed. */
  open(closed: string): string | undefined
}

/** The seal of one request, by its hash. It takes both the secret and that very request to make it again. */
export const sealFor = (secret: string, hash: string): Seal => {
  const derive = (use: string): Buffer =>
    createHmac('sha256', secret).update(`receipt ${use} ${hash}`).digest()
  return {
    mark: SEALED + derive('mark').toString('hex'),
    close(text) {
      const iv = randomBytes(IV_BYTES)
      const cipher = createCipheriv('aes-256-gcm', derive('key'), iv)
      const body = [cipher.update(text), cipher.final()]
      return Buffer.concat([iv, ...body, cipher.getAuthTag()]).toString(
        'base64'
      )
    },
    open(closed) {
      const bytes = Buffer.from(closed, 'base64')
      try {
        const iv = bytes.subarray(0, IV_BYTES)
        const cipher = createDecipheriv('aes-256-gcm', derive('key'), iv)
        cipher.setAuthTag(bytes.subarray(-TAG_BYTES))
        const body = cipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES))
        return Buffer.concat([body, cipher.final()]).toString()
      } catch {
        return undefined
      }
    },
  }
}
