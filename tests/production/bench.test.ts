import assert from 'node:assert/strict'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { shellIn } from '../support/scratch'

test('every measure of the benchmark runs, and checks its replies', () => {
  const output = shellIn(root).ok('yarn bench --tiny')
  assert.match(output, /^memory after/m)
})
