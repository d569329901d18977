// How a service's options get to their model's file, here in an adopted app.

import assert from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { openApp } from '../../packages/kit/src/cli/app'
import { leftToMove, unloadedIn } from '../../packages/kit/src/cli/definitions'
import { root } from '../../scripts/lib/project'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

const RECORDS = `import * as rules from './access'
import { db } from './db'
import * as helpers from './zodValidation'

export const { access, recordsOf } = helpers.withAccess({ db, rules, helpers })
`

const serviceWith = (
  helpers,
  hook
) => `import { postSchema } from 'src/lib/common/zod'
import { recordsOf } from 'src/lib/records'

import { slugOf } from './slugs'
${helpers}
const records = recordsOf('post', {
  schema: postSchema,
  // Your own code goes here, or into afterSave, so that an import runs it too.
  beforeCreate: (values) => values,
  beforeUpdate: ${hook},
})

export const post = ({ id }) => records.find(id)
`

const upgraded = (service, { end = 'ts' } = {}) => {
  const folder = scratchFolder('app')
  const app = filesIn(folder)
  for (const [file, text] of Object.entries({
    'redwood.toml': '',
    'package.json': '{}',
    '.prettierrc': '{ "semi": false, "singleQuote": true }',
    'api/package.json': JSON.stringify({
      dependencies: { '@redwoodjs/api': '8.9.0', 'heartwood-kit': '1.3.0' },
    }),
    'web/package.json': '{}',
    [`api/${end}config.json`]: '{}',
    'api/db/schema.prisma': 'datasource db { provider = "postgresql" }',
    [`api/src/lib/records.${end}`]: RECORDS,
    [`api/src/services/posts/posts.${end}`]: service,
  }))
    app.write(file, text)
  symlinkSync(
    path.join(root, 'node_modules'),
    path.join(folder, 'node_modules')
  )
  const said = shellIn(root).ok(`yarn heartwood upgrade ${folder} --no-install`)
  return { ...app, said, opened: openApp(folder) }
}

test('the helpers go along, and one that the service needs too is imported back', () => {
  const helpers = `
const MOST = 3

/** Ours. */
const short = (text) => slugOf(text).slice(0, MOST)

export const most = () => MOST
`
  const { read, write, opened } = upgraded(
    serviceWith(helpers, '(post) => ({ ...post, slug: short(post.title) })')
  )

  assert.equal(
    read('api/src/lib/models/post.ts'),
    `import { postSchema } from 'src/lib/common/zod'
import { defineRecords } from 'src/lib/records'
import { slugOf } from 'src/services/posts/slugs'

export const MOST = 3

/** Ours. */
const short = (text) => slugOf(text).slice(0, MOST)

export const post = defineRecords('post', {
  schema: postSchema,
  beforeUpdate: (post) => ({ ...post, slug: short(post.title) }),
})
`
  )
  assert.equal(
    read('api/src/services/posts/posts.ts'),
    `import { MOST } from 'src/lib/models/post'
import { recordsOf } from 'src/lib/records'

export const most = () => MOST

const records = recordsOf('post')

export const post = ({ id }) => records.find(id)
`
  )
  assert.match(
    read('api/src/lib/withAccess.ts'),
    /defineRecords[^]*withAccess<typeof db, typeof models>/
  )
  assert.deepEqual([leftToMove(opened), unloadedIn(opened)], [[], []])

  write('api/src/lib/models/index.ts', 'export {}\n')
  assert.match(String(unloadedIn(opened)), /post: its definition is not loaded/)
})

test('an app in JavaScript gets no types', () => {
  const { read } = upgraded(serviceWith('', '(values) => values'), {
    end: 'js',
  })
  assert.doesNotMatch(read('api/src/lib/withAccess.js'), /type/)
  assert.match(read('api/src/lib/models/index.js'), /{ post } from '.\/post'/)
})

test('a hook that uses a resolver stays, and the step is named', () => {
  const service = serviceWith('', '(values) => post(values) && values')
  const { read, has, said, opened } = upgraded(service)

  assert.equal(read('api/src/services/posts/posts.ts'), service)
  assert.ok(!has('api/src/lib/models/post.ts'))
  assert.match(
    said,
    /Left to do for post, since its options use post[^]*into defineRecords/
  )
  assert.match(String(leftToMove(opened)), /post has no file/)
})
