// Checked by `yarn rw type-check`: each expected error must really be one.

import { addressSchema as schema } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'

const message = 'No'

// An expected error must be on the line after its comment.
// prettier-ignore
export const declared = () => [
  defineRecords('order', { schema, computed: { totalCents: { sum: 'items.priceCents', where: { quantity: { gt: 1 } } } } }),
  // @ts-expect-error: no such column
  defineRecords('order', { schema, computed: { totlaCents: { count: 'items' } } }),
  // @ts-expect-error: no such column of the child
  defineRecords('order', { schema, computed: { totalCents: { sum: 'items.price' } } }),
  // @ts-expect-error: no list
  defineRecords('order', { schema, computed: { totalCents: { count: 'member' } } }),
  // @ts-expect-error: no such column in its filter
  defineRecords('order', { schema, computed: { totalCents: { count: 'items', where: { quantty: 1 } } } }),
  // @ts-expect-error: no such source
  defineRecords('order', { schema, computed: { totalCents: { from: ['itmes'], value: () => 1 } } }),
  // @ts-expect-error: text for a number
  defineRecords('order', { schema, computed: { totalCents: { from: ['city'], value: ({ city }) => city } } }),

  defineRecords('order', { schema, checks: [{ field: 'totalCents', valid: ({ totalCents }) => totalCents > 0, message }] }),
  // @ts-expect-error: no such field
  defineRecords('order', { schema, checks: [{ field: 'total', valid: () => true, message }] }),
  defineRecords('activity', { schema, checks: [{ noOverlap: ['startTime', 'endTime'], per: 'memberId' }] }),
  // @ts-expect-error: no such column
  defineRecords('activity', { schema, checks: [{ noOverlap: ['startTime', 'endTime'], per: 'member' }] }),

  defineRecords('order', { schema, states: { field: 'status', frozen: { in: ['shipped'], with: ['items'] }, transitions: { ship: { from: 'pending', to: 'shipped' } } } }),
  // @ts-expect-error: no such state
  defineRecords('order', { schema, states: { field: 'status', transitions: { ship: { from: 'pending', to: 'shiped' } } } }),
  // @ts-expect-error: no such list
  defineRecords('order', { schema, states: { field: 'status', frozen: { in: ['shipped'], with: ['itmes'] }, transitions: {} } }),
]
