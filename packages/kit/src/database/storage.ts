// Whether the database can store anything, which no read shows.

import { statfsSync } from 'node:fs'
import path from 'node:path'

import { propertiesOf, thrown } from '../rules/unknown'

/** A full disk, a failed write to it, and a database that has become read-only. */
const CANNOT_STORE = /^(SQLITE_(FULL|IOERR|READONLY)|53100$|25006$)/
/** After this, requests are let in again, and show whether it still holds. */
const REMEMBERED_MS = 30_000
const LEAST_FREE_BYTES = 1024 * 1024

export class Storage {
  private failedAt = -Infinity

  constructor(private file?: string) {}

  /** For a `catch`. */
  watch = (error: unknown): never => {
    const { code, cause } = thrown(error)
    if (CANNOT_STORE.test(String(propertiesOf(cause).originalCode ?? code)))
      this.failedAt = Date.now()
    throw error
  }

  hasRoom(): boolean {
    if (Date.now() - this.failedAt < REMEMBERED_MS) return false
    if (!this.file) return true
    const { bavail, bsize } = statfsSync(path.dirname(this.file))
    return bavail * bsize >= LEAST_FREE_BYTES
  }
}
