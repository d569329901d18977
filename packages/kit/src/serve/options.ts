import type { FastifyInstance } from 'fastify'

import type { Language } from '../rules/language'
import type { UploadLimit } from '../server/doors/mutation/uploadLimit'
import type { Logger } from '../server/replies'
import type { Settings } from '../settings'

import type { Job } from './jobs'

export interface ServeOptions {
  db: { $disconnect(): Promise<void> }
  env: Settings
  logger: Logger
  languages?: readonly Language[]
  /** Says whom a Cookie header has logged in, as `createLogin` does. Only they may send more than 1 MB. */
  login: { loggedIn(cookies?: string): Promise<{ id: unknown } | null> }
  getCurrentUser(session: { id: unknown }): Promise<object | null>
  /** From src/lib/records. Without it, no upload may be over 1 MB. */
  access?: {
    uploadLimit(
      operations: string,
      user: object
    ): Promise<UploadLimit | undefined>
    updateSearch(signal: AbortSignal): Promise<void>
    recompute(options: { onlyBlank: boolean }): Promise<number>
  }
  /** From `createMail`. Its sender runs for as long as the server does. */
  mail?: { startSender(): () => Promise<void> }
  /** By name: what runs on a schedule, once across instances. */
  jobs?: Record<string, Job>
  /** Lets someone who is not logged in send a large import. */
  publicImports?: boolean
  /** For routes and plugins of the app's own. */
  configure?(server: FastifyInstance): unknown
}
