import { createHash } from 'node:crypto'

import { createTransport } from 'nodemailer'

import type { MailSettings, OutboxMessage } from './outbox'

/** Says whether the message has left. */
export type Deliver = (message: OutboxMessage) => Promise<boolean>

const TIMEOUTS = {
  connectionTimeout: 10_000,
  greetingTimeout: 10_000,
  socketTimeout: 30_000,
}

const isLoopback = (host: string): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(host)

/** The URL, made to insist on STARTTLS if a login would otherwise cross a network in clear. */
export const withPasswordKept = (url: string): string => {
  const address = new URL(url)
  const { username, hostname, searchParams } = address
  if (!username || isLoopback(hostname) || searchParams.has('requireTLS'))
    return url
  searchParams.set('requireTLS', 'true')
  return address.href
}

const overSmtp = (url: string, env: MailSettings): Deliver => {
  const host = new URL(env.APP_URL ?? url).hostname
  const transport = createTransport({ url: withPasswordKept(url), ...TIMEOUTS })
  return async ({ eventId, recipient, subject, body }) => {
    await transport.sendMail({
      from: env.MAIL_FROM ?? `no-reply@${host}`,
      // As one address, whatever it holds.
      to: { name: '', address: recipient },
      subject: subject ?? '',
      text: body,
      // The same for each try, so that a mailbox can drop a repeat.
      messageId: `<${createHash('sha256').update(eventId).digest('hex').slice(0, 32)}@${host}>`,
    })
    return true
  }
}

// Not through the logger, which must keep no reset link.
const print: Deliver = async ({ recipient, subject, body }) => {
  const text = `To: ${recipient}\nSubject: ${subject}\n\n${body}`
  console.log(
    `Not sent, as SMTP_URL is not set:\n${text.replace(/[^\P{Cc}\n]/gu, '').replace(/^/gm, '  | ')}`
  )
  return false
}

export const deliverer = (env: MailSettings): Deliver =>
  env.SMTP_URL ? overSmtp(env.SMTP_URL, env) : print
