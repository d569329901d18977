import * as z from 'zod'

import {
  checkbox,
  choice,
  crossField,
  dateTime,
  declareDifferences,
  integer,
  listArgsSchema,
  number,
  optional,
  text,
  union,
  updateSchemaFor,
} from '../kit'

export const ACTIVITY_TYPES = ['run', 'bike', 'swim', 'other'] as const

const type = choice('Type', ACTIVITY_TYPES)

const target = union('Target', {
  tag: 'type',
  members: [
    z.object({
      type: z.literal('time'),
      seconds: integer('Target time', { min: 1 }),
    }),
    z.object({
      type: z.literal('distance'),
      meters: number('Target distance', { above: 0 }),
    }),
  ],
})

export const activitySchema = z
  .object({
    name: text('Name', { max: 100 }),
    type,
    distance: optional(number('Distance', { above: 0 })),
    duration: integer('Duration', { min: 1 }),
    notes: optional(text('Notes', { max: 500, multiline: true })),
    startTime: dateTime('Start time'),
    endTime: dateTime('End time'),
    isPrivate: checkbox('Private'),
    target: optional(target),
    normalizedPower: optional(
      number('Normalized power', { min: 0, max: 5000 })
    ),
  })
  .check(
    crossField({
      field: 'endTime',
      reads: ['startTime'],
      valid: ({ startTime, endTime }) => endTime > startTime,
      message: 'End time must be after the start time',
    })
  )

declareDifferences(activitySchema, {
  setByServer: {
    memberId: 'The logged-in member',
    ftp: 'The member’s at the time',
  },
})

export const updateActivitySchema = updateSchemaFor(activitySchema)

export const activityListSchema = listArgsSchema.extend({
  type: optional(type),
})

export type ActivityValues = z.output<typeof activitySchema>

interface Effort {
  /** Watts. */
  normalizedPower: number
  /** Seconds. */
  duration: number
  /** The member's threshold power, in watts. */
  ftp: number
}

/** Training stress score: an hour at threshold power is 100. */
export const calculateTSS = ({
  normalizedPower,
  duration,
  ftp,
}: Effort): number =>
  ftp > 0 && duration > 0
    ? (duration / 3600) * (normalizedPower / ftp) ** 2 * 100
    : 0
