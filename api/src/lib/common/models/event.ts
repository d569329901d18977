import * as z from 'zod'

import { email, group, integer, phone, text, union } from '../kit'

import { activitySchema } from './activity'

/** What every event has, whatever its type. */
export const eventSchema = z.object({
  id: text('Id', { max: 200 }),
  type: text('Type', { max: 200 }),
})

export const activityRecordedSchema = eventSchema.extend({
  data: activitySchema.safeExtend({ email: email('Email') }),
})

export const orderShippedSchema = eventSchema.extend({
  data: group('Data', { orderId: integer('Order id', { min: 1 }) }),
})

export const notificationRequestedSchema = eventSchema.extend({
  data: union('Notification type', {
    tag: 'type',
    members: [
      z.object({
        type: z.literal('email'),
        email: email('Email'),
        subject: text('Subject', {
          max: 200,
          // It becomes a mail header.
          format: { valid: /^[^\n]*$/, message: 'Subject must be one line' },
        }),
        body: text('Body', { max: 10_000, multiline: true }),
      }),
      z.object({
        type: z.literal('sms'),
        phone: phone('Phone'),
        message: text('Message', { max: 160, multiline: true }),
      }),
      z.object({
        type: z.literal('push'),
        deviceId: text('Device id', { max: 4096 }),
        title: text('Title', { max: 200 }),
        body: text('Body', { max: 2000, multiline: true }),
      }),
    ],
    labels: { sms: 'SMS' },
  }),
})

/** The events that have an effect. Their JSON Schema is served for senders. */
export const knownEventSchema = union('Event', {
  tag: 'type',
  members: [
    activityRecordedSchema.extend({ type: z.literal('activity.recorded') }),
    orderShippedSchema.extend({ type: z.literal('order.shipped') }),
    notificationRequestedSchema.extend({
      type: z.literal('notification.requested'),
    }),
  ],
})
