// Sends the outbox's emails. All that it knows is in their rows, so a crash loses none.

import { setTimeout as sleep } from 'node:timers/promises'

import { keepDoing } from '../server/background'

import { deliverer, type Deliver } from './deliver'
import { faultOf, type SmtpFailure } from './faults'
import { isMailOn, type Outbox, type OutboxMessage } from './outbox'

const POLL_MS = 1000
/** How long a message is one instance's. After a crash, another then takes it. */
export const LEASE_MS = 5 * 60_000
const FIRST_WAIT_MS = 2000
const HOUR_MS = 3_600_000
const GIVE_UP_MS = 3 * 24 * HOUR_MS
const KEPT_MS = 90 * 24 * HOUR_MS
const MOST_AT_ONCE = 8
const LAST_CHANCE_MS = 3000

const ERASED = { body: '', expiresAt: null, dueAt: null }

const later = (ms: number): Date => new Date(Date.now() + ms)

const outcomeOf = async (
  { logger }: Outbox,
  message: OutboxMessage,
  deliver: Deliver
): Promise<Partial<OutboxMessage>> => {
  const { id, attempts, createdAt, expiresAt } = message
  const done = { dueAt: null, ...(expiresAt && ERASED) }
  if (!message.body) {
    logger.error(
      { custom: { id } },
      'An email was given up, as it has no text. Its link may have been erased'
    )
    return { ...done, failure: 'empty' }
  }
  try {
    return {
      ...done,
      failure: null,
      ...((await deliver(message)) && { sentAt: new Date() }),
    }
  } catch (error) {
    // Not the server's own words, which may quote the message.
    const { code, command, responseCode } = error as SmtpFailure
    const fault = faultOf(error as SmtpFailure)
    const failure = [code ?? 'Error', command, responseCode]
      .filter(Boolean)
      .join(' ')
    if (fault === 'message' || createdAt < later(-GIVE_UP_MS)) {
      logger.error({ custom: { id, failure } }, 'An email was given up')
      return { ...done, failure }
    }
    if (fault === 'setting') {
      logger.error(
        { custom: { id, failure } },
        'An email was refused, and will be tried again. Check SMTP_URL and MAIL_FROM'
      )
    } else {
      logger.warn(
        { custom: { id, failure } },
        'An email was not sent, and will be tried again'
      )
    }
    return {
      failure,
      dueAt: later(Math.min(FIRST_WAIT_MS * 2 ** attempts, HOUR_MS)),
    }
  }
}

/** Makes the message that is due first this instance's. */
const takeNext = async (outbox: Outbox): Promise<OutboxMessage | undefined> => {
  const { messages } = outbox
  const now = new Date()
  const open = { channel: 'email', sentAt: null, dueAt: { lte: now } } as const
  const message = (await messages.findFirst({
    where: { ...open, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
    orderBy: { dueAt: 'asc' },
  })) as OutboxMessage | null
  if (!message) return undefined

  // Of two instances, only one finds the count of attempts unchanged.
  const { id, attempts } = message
  const { count } = await messages.updateMany({
    where: { id, attempts, ...open },
    data: { attempts: attempts + 1, dueAt: later(LEASE_MS) },
  })
  return count > 0 ? message : takeNext(outbox)
}

const send = async (
  outbox: Outbox,
  message: OutboxMessage,
  deliver: Deliver
): Promise<void> => {
  const data = await outcomeOf(outbox, message, deliver)
  await outbox.messages.updateMany({ where: { id: message.id }, data })
}

/** Tries the message that is due first. Says whether there was one. */
export const sendNext = async (
  outbox: Outbox,
  deliver: Deliver
): Promise<boolean> => {
  const message = await takeNext(outbox)
  if (message) await send(outbox, message, deliver)
  return Boolean(message)
}

/** Whatever has become of them, unless they are still to be tried. */
export const pruneOutbox = async ({ messages }: Outbox): Promise<void> => {
  await messages.deleteMany({
    where: { dueAt: null, createdAt: { lt: later(-KEPT_MS) } },
  })
}

/** Also where another sender has sent them. */
export const eraseSecrets = async ({
  messages,
  logger,
}: Outbox): Promise<void> => {
  const where = {
    expiresAt: { not: null },
    OR: [{ expiresAt: { lte: new Date() } }, { sentAt: { not: null } }],
  }
  // A write would wait behind an import.
  if (!(await messages.findFirst({ where, select: { id: true } }))) return
  const { count } = await messages.updateMany({
    where: { ...where, sentAt: null },
    data: { ...ERASED, failure: 'expired' },
  })
  if (count > 0)
    logger.error(
      { custom: { count } },
      'Emails expired before they could be sent'
    )
  await messages.updateMany({
    where: { ...where, sentAt: { not: null } },
    data: ERASED,
  })
}

/** Runs until the function that it gives is called. That waits a little for the messages in hand, and leaves the rest to the next instance. */
export const startSender = (outbox: Outbox): (() => Promise<void>) => {
  const { env, logger, messages } = outbox
  setInterval(() => pruneOutbox(outbox).catch(() => undefined), HOUR_MS).unref()
  if (!isMailOn(env)) {
    logger.warn(
      'Mail is off, and so is password reset. Set SMTP_URL and APP_URL'
    )
    return async () => undefined
  }
  if (!env.APP_URL) logger.warn('Password reset is off. Set APP_URL')

  const deliver = deliverer(env)
  const failure = 'The outbox cannot be read'
  const inHand = new Map<number, Promise<unknown>>()
  // One slow message holds no other up.
  const sendDue = async (signal: AbortSignal): Promise<void> => {
    await eraseSecrets(outbox)
    while (!signal.aborted) {
      if (inHand.size >= MOST_AT_ONCE) {
        await Promise.race([...inHand.values(), sleep(POLL_MS)])
        continue
      }
      const message = await takeNext(outbox)
      if (!message) return
      const sent = send(outbox, message, deliver)
        .catch((error: unknown) => logger.error(error, failure))
        .finally(() => inHand.delete(message.id))
      inHand.set(message.id, sent)
    }
  }
  const stop = keepDoing(sendDue, { everyMs: POLL_MS, logger, failure })

  return async () => {
    await stop()
    await Promise.race([
      Promise.all(inHand.values()),
      sleep(LAST_CHANCE_MS, undefined, { ref: false }),
    ])
    if (inHand.size > 0)
      await messages.updateMany({
        where: { id: { in: [...inHand.keys()] }, dueAt: { not: null } },
        data: { dueAt: later(FIRST_WAIT_MS) },
      })
  }
}
