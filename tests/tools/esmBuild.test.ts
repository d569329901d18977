import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'

// Some folders are built as CommonJS alone, and only an ESM app would notice an import of them.
test('the kit’s server loads as an ES module', () => {
  const code = `console.log(typeof (await import('heartwood-kit/server')).withAccess)`
  const printed = execFileSync(
    process.execPath,
    ['--input-type=module', '--eval', code],
    { cwd: root, encoding: 'utf8' }
  )
  assert.equal(printed.trim(), 'function')
})
