// Jest cannot change its time zone.

import assert from 'node:assert/strict'
import { test } from 'node:test'

import { startOfDay } from '../../packages/kit/src/text/wallClock'

test('a day whose midnight is skipped ends at the next midnight', () => {
  process.env.TZ = 'America/Santiago'
  assert.deepEqual(
    [0, 1].map((later) => startOfDay('2031-09-07', { isLocal: true, later })),
    ['2031-09-07T04:00:00.000Z', '2031-09-08T03:00:00.000Z']
  )
})
