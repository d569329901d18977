// Sends the outbox's emails. All that it knows is in their rows, so a crash loses none.

import { setTimeout as sleep } from 'node:timers/promises'

import { deliverer, type Deliver } from './deliver'
import { faultOf, type SmtpFailure } from './faults'
import { isMailOn, type Outbox, type OutboxMessage } from './outbox'

const POLL_MS = 1000
/** How long a message is one instance's. After a crash, another then takes it. */
export const LEASE_MS = 5 * 60_000
const FIRST_WAIT_MS = 2000
const LONGEST_WAIT_MS = 3_600_000
const GIVE_UP_MS = 3 * 24 * 3_600_000

const ERASED = { body: '', expiresAt: null, dueAt: null }

const later = (ms: number): Date => new Date(Date.now() + ms)

const outcomeOf = async (
  { logger }: Outbox,
  message: OutboxMessage,
  deliver: Deliver
): Promise<Partial<OutboxMessage>> => {
  const { id, attempts, createdAt, expiresAt } = message
  const done = { dueAt: null, ...(expiresAt && ERASED) }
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
      dueAt: later(Math.min(FIRST_WAIT_MS * 2 ** attempts, LONGEST_WAIT_MS)),
    }
  }
}

/** Tries the message that is due first. Says whether there was one. */
export const sendNext = async (
  outbox: Outbox,
  deliver: Deliver
): Promise<boolean> => {
  const { messages } = outbox
  const now = new Date()
  const open = { channel: 'email', sentAt: null, dueAt: { lte: now } } as const
  const message = (await messages.findFirst({
    where: { ...open, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
    orderBy: { dueAt: 'asc' },
  })) as OutboxMessage | null
  if (!message) return false

  // Of two instances, only one finds the count of attempts unchanged.
  const { id, attempts } = message
  const { count } = await messages.updateMany({
    where: { id, attempts, ...open },
    data: { attempts: attempts + 1, dueAt: later(LEASE_MS) },
  })
  if (count > 0)
    await messages.updateMany({
      where: { id },
      data: await outcomeOf(outbox, message, deliver),
    })
  return true
}

/** Also where another sender has sent them. */
export const eraseSecrets = async ({ messages }: Outbox): Promise<void> => {
  const where = {
    expiresAt: { not: null },
    OR: [{ expiresAt: { lte: new Date() } }, { sentAt: { not: null } }],
  }
  // A write would wait behind an import.
  if (await messages.findFirst({ where, select: { id: true } }))
    await messages.updateMany({ where, data: ERASED })
}

/** Runs until the function that it gives is called, which waits for the message in hand. */
export const startSender = (outbox: Outbox): (() => Promise<void>) => {
  const { env, logger } = outbox
  if (!isMailOn(env)) {
    logger.warn(
      'Mail is off, and so is password reset. Set SMTP_URL and APP_URL'
    )
    return async () => undefined
  }
  if (!env.APP_URL) logger.warn('Password reset is off. Set APP_URL')

  const deliver = deliverer(env)
  const stop = new AbortController()
  const { signal } = stop
  const run = async (): Promise<void> => {
    for (let isFailing = false; !signal.aborted; ) {
      try {
        await eraseSecrets(outbox)
        while (!signal.aborted && (await sendNext(outbox, deliver)));
        isFailing = false
      } catch (error) {
        if (!isFailing) logger.error(error, 'The outbox cannot be read')
        isFailing = true
      }
      await sleep(POLL_MS, undefined, { signal, ref: false }).catch(
        () => undefined
      )
    }
  }
  const running = run()
  return () => {
    stop.abort()
    return running
  }
}
