// What adopt does to an app's files. tests/adopt runs real apps.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

const FIRST_RELEASE = path.join(__dirname, 'firstRelease')

const appWith = ({ api = {}, web = {}, files = {} }) => {
  const folder = scratchFolder('app')
  const app = { folder, ...filesIn(folder) }
  for (const [file, text] of Object.entries({
    'redwood.toml': '',
    'package.json': '{}',
    'api/package.json': JSON.stringify({
      dependencies: { '@redwoodjs/api': '8.9.0', ...api },
    }),
    'web/package.json': JSON.stringify({ dependencies: web }),
    'api/tsconfig.json': '{}',
    'api/db/schema.prisma': 'datasource db { provider = "postgresql" }',
    ...files,
  }))
    app.write(file, text)
  return app
}

const adopt = ({ folder }, outcome = 'ok') =>
  shellIn(root)[outcome](`yarn adopt ${folder} --no-install`)

test('every blocker is listed at once, with the way on from Zod 3', () => {
  const app = appWith({
    api: { '@redwoodjs/api': '7.0.0', zod: '^3.23.0' },
    web: { 'react-hook-form': '7.40.0' },
    files: { 'web/src/lib/form.ts': 'export const mine = 1' },
  })
  assert.match(
    adopt(app, 'fails'),
    /Redwood 7.0.0[^]*'zod\/v3'[^]*react-hook-form 7.40.0[^]*form.ts has code of yours/
  )
  assert.equal(app.read('package.json'), '{}')
})

test('Zod is raised within its range, and a plugin that cannot be added is printed', () => {
  const handler = 'export const handler = createGraphQLHandler(options)\n'
  const app = appWith({
    api: { zod: '^4.3.6' },
    files: { 'api/src/functions/graphql.ts': handler },
  })
  assert.match(adopt(app), /Add the plugin[^]*extraPlugins: \[useFieldErrors/)
  assert.match(app.read('api/package.json'), /"zod": "\^4.6.7"/)
  assert.equal(app.read('api/src/functions/graphql.ts'), handler)
})

test('an app moves off the first release’s files, and keeps an edited one', () => {
  const app = appWith({
    files: {
      'package.json':
        '{ "scripts": { "scaffold": "tsx scripts/scaffold/index.ts" } }',
    },
  })
  fs.cpSync(FIRST_RELEASE, app.folder, { recursive: true })
  const edited = 'web/src/lib/crud/Page.tsx'
  app.edit(edited, (text) => `${text}// Mine\n`)

  assert.match(adopt(app), /You edited web\/src\/lib\/crud\/Page.tsx/)
  assert.match(app.read(edited), /Mine/)
  assert.ok(app.has('web/src/lib/crud/redwood.ts'), 'What it imports is gone')
  assert.ok(!app.has('api/src/lib/common/kit'), 'An unedited copy is left')
  assert.match(app.read('api/src/lib/common/kit.ts'), /heartwood-kit/)
  assert.match(app.read('package.json'), /"heartwood scaffold"/)
})

test('a Dockerfile is read by its instructions, not by its lines', () => {
  const stage = [
    'from node:20 as base',
    '# RUN yarn heartwood link',
    'COPY --chown=node:node package.json \\',
    '  yarn.lock ./',
    'copy web web',
  ]
  const app = appWith({ files: { Dockerfile: stage.join('\n') } })
  adopt(app)
  adopt(app)
  assert.deepEqual(app.read('Dockerfile').split('\n'), [
    ...stage.slice(0, 4),
    'COPY --chown=node:node vendor vendor',
    'copy web web',
    'COPY api/src/lib/common api/src/lib/common',
    'RUN yarn heartwood link',
  ])
})
