import type { ActivityFields } from 'types/graphql'

import { activitySchema } from 'src/lib/common/zod'
import { defineModel } from 'src/lib/crud'

import {
  formatDistance,
  formatDuration,
  formatTarget,
  formatTSS,
} from './format'

export const FIELDS = gql`
  fragment ActivityFields on Activity {
    id
    name
    type
    distance
    duration
    notes
    startTime
    endTime
    isPrivate
    target {
      type
      seconds
      meters
    }
    normalizedPower
    ftp
    tss
    isMine
  }
`

export const model = defineModel<ActivityFields>()({
  name: 'Activity',
  plural: 'Activities',
  schema: activitySchema,
  columns: ['name', 'type', 'startTime', 'duration', 'tss'],
  details: [
    'name',
    'type',
    'startTime',
    'endTime',
    'duration',
    'distance',
    'target',
    'normalizedPower',
    'tss',
    'isPrivate',
    'notes',
  ],
  fields: {
    duration: { show: (row) => formatDuration(row.duration) },
    distance: { show: (row) => formatDistance(row.distance) },
    target: { show: (row) => formatTarget(row.target) },
    normalizedPower: { label: 'Power (W)' },
    tss: { label: 'TSS', show: (row) => formatTSS(row.tss) },
  },
  canChange: (row) => row.isMine,
  create: gql`
    mutation CreateActivity($input: CreateActivityInput!) {
      createActivity(input: $input) {
        id
      }
    }
  `,
  update: gql`
    mutation UpdateActivity(
      $id: Int!
      $input: UpdateActivityInput!
      $expected: JSON
    ) {
      updateActivity(id: $id, input: $input, expected: $expected) {
        id
      }
    }
  `,
  remove: gql`
    mutation DeleteActivity($id: Int!) {
      deleteActivity(id: $id) {
        id
      }
    }
  `,
})
