import type { Delegate } from '../server/prisma/table'
import type { Logger } from '../server/replies'
import type { Settings } from '../settings'

/** A row of the model OutboxMessage. */
export interface OutboxMessage {
  id: number
  eventId: string
  recipient: string
  subject: string | null
  body: string
  createdAt: Date
  sentAt: Date | null
  dueAt: Date | null
  attempts: number
  failure: string | null
  expiresAt: Date | null
}

export type MailSettings = Pick<
  Settings,
  'NODE_ENV' | 'SMTP_URL' | 'MAIL_FROM' | 'APP_URL'
>

export interface Outbox {
  messages: Delegate
  env: MailSettings
  logger: Logger
}

/** With no SMTP_URL, development prints its mail. */
export const isMailOn = (env: MailSettings): boolean =>
  Boolean(env.SMTP_URL) || env.NODE_ENV === 'development'

/**
 * The column that hands a new email in the outbox to the sender. While mail is off it
 * stays empty, so that turning mail on later sends nothing old.
 */
export const forSender = (env: MailSettings): { dueAt: Date | null } => ({
  dueAt: isMailOn(env) ? new Date() : null,
})
