import { env } from '../../../../api/src/lib/env'

/** With no SMTP_URL, development prints its mail. */
export const isMailOn = (): boolean =>
  Boolean(env.SMTP_URL) || env.NODE_ENV === 'development'

/**
 * The column that hands a new email in the outbox to the sender. While mail is off it
 * stays empty, so that turning mail on later sends nothing old.
 */
export const forSender = (): { dueAt: Date | null } => ({
  dueAt: isMailOn() ? new Date() : null,
})
