import type { Prisma } from '@prisma/client'

import {
  activityRecordedSchema,
  eventSchema,
  notificationRequestedSchema,
  orderShippedSchema,
} from './common/zod'
import { db } from './db'
import { env } from './env'
import { forSender } from './mail/outbox'
import {
  safeValidateWithChecks,
  safeValidateWithZod,
  toJsonColumn,
  type ValidationResult,
} from './zodValidation'

type Outcome = ValidationResult<'applied' | 'duplicate' | 'skipped'>

/** The id's row and the effect commit together, so of two deliveries only one counts. */
// Unguarded: an event's signature is its access.
const once = async (
  { id, type }: { id: string; type: string },
  effect: Prisma.PrismaPromise<unknown>
): Promise<Outcome> => {
  try {
    await db.$transaction([
      db.processedEvent.create({ data: { id, type } }),
      effect,
    ])
    return { success: true, data: 'applied' }
  } catch (error) {
    // The effect may break a unique key of its own.
    const isRepeat =
      Object(error).code === 'P2002' &&
      (await db.processedEvent.count({ where: { id } }))
    if (!isRepeat) throw error
    return { success: true, data: 'duplicate' }
  }
}

// Unguarded: an event's signature is its access.
const activityRecorded = async (body: unknown): Promise<Outcome> => {
  const result = await safeValidateWithChecks(body, activityRecordedSchema, {
    async check({ data: { email } = {} }, fail) {
      if (email && !(await db.member.count({ where: { email } }))) {
        fail('data.email', 'No member has this email')
      }
    },
  })
  if (!result.success) return result

  const { email, target, ...activity } = result.data.data
  const member = { connect: { email } }
  return once(
    result.data,
    db.activity.create({
      data: { ...activity, target: toJsonColumn(target), member },
    })
  )
}

// Unguarded: an event's signature is its access.
const orderShipped = async (body: unknown): Promise<Outcome> => {
  const result = await safeValidateWithChecks(body, orderShippedSchema, {
    async check({ data: { orderId: id } = {} }, fail) {
      if (id && !(await db.order.count({ where: { id } }))) {
        fail('data.orderId', 'Order was not found')
      }
    },
  })
  if (!result.success) return result

  const where = { id: result.data.data.orderId }
  return once(
    result.data,
    db.order.update({ where, data: { status: 'shipped' } })
  )
}

/** An SMS or a push waits for a sender of your own, and so does an email with MAIL_EVENTS=false. */
// Unguarded: an event's signature is its access.
const notificationRequested = async (body: unknown): Promise<Outcome> => {
  const result = safeValidateWithZod(body, notificationRequestedSchema)
  if (!result.success) return result

  const { id: eventId, data } = result.data
  const message =
    data.type === 'sms'
      ? { recipient: data.phone, body: data.message }
      : data.type === 'email'
        ? { recipient: data.email, subject: data.subject, body: data.body }
        : { recipient: data.deviceId, subject: data.title, body: data.body }
  return once(
    result.data,
    db.outboxMessage.create({
      data: {
        eventId,
        channel: data.type,
        ...message,
        ...(data.type === 'email' && env.MAIL_EVENTS && forSender()),
      },
    })
  )
}

/** Applies a signed event's body, at most once for its id. */
export const applyEvent = async (body: unknown): Promise<Outcome> => {
  const event = safeValidateWithZod(body, eventSchema)
  if (!event.success) return event

  switch (event.data.type) {
    case 'activity.recorded':
      return activityRecorded(body)
    case 'order.shipped':
      return orderShipped(body)
    case 'notification.requested':
      return notificationRequested(body)
    default:
      return { success: true, data: 'skipped' }
  }
}
