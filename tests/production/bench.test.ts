import assert from 'node:assert/strict'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { shellIn } from '../support/scratch'

// The helpdesk's measures run in its own suite, which has one built.
test('the example app’s measures of the benchmark run, and check their replies', () => {
  const output = shellIn(root).ok(
    'yarn bench --tiny --only mutations,validation,bundle,keystroke,listPage,files,search,imports,migrations,memory'
  )
  assert.match(output, /^memory after/m)
})
