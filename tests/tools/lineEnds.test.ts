import assert from 'node:assert/strict'
import { test } from 'node:test'

import { copyProjectTo } from '../../scripts/lib/projectCopy'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

test('a checkout with CRLF line ends gives a new app the same files', () => {
  const folder = scratchFolder('crlf')
  copyProjectTo(folder)
  const { ok } = shellIn(folder)
  const gathered = () => {
    ok('node --import tsx packages/kit/starter/write.ts')
    return JSON.parse(filesIn(folder).read('packages/kit/starter.json')).app
  }
  const wanted = gathered()
  ok(
    `find .gitignore scripts api/src web/src packages/kit/starter packages/kit/src/cli/examples -type f -exec sed -i 's/$/\\r/' {} +`
  )
  assert.deepEqual(gathered(), wanted)
})
