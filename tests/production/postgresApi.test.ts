import assert from 'node:assert/strict'
import { test } from 'node:test'

import { startPostgres } from '../../scripts/lib/postgres'
import { root } from '../../scripts/lib/project'
import { shellIn } from '../support/scratch'

// The kit's other folders use no database.
test('the API tests pass on PostgreSQL', async (t) => {
  const TEST_DATABASE_URL = (await startPostgres()).createDatabase('test')
  const output = shellIn(root).ok(
    'yarn rw test api --no-watch api/src kit/src/server kit/src/database kit/src/login',
    {
      TEST_DATABASE_URL,
    }
  )

  const [summary] = /^Tests: .*/m.exec(output)
  assert.match(summary, /^Tests: +(\d+) passed, \1 total/)
  t.diagnostic(summary)
})
