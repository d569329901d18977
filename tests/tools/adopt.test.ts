// What adopt does to an app's files. tests/adopt runs real apps.

import assert from 'node:assert/strict'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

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

test('an app gets a secret and a safe SQLite adapter, or is stopped', () => {
  const withDb = (adapter) =>
    appWith({
      files: {
        'api/src/lib/db.ts': `import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'\n\nexport const adapter = ${adapter}\n`,
      },
    })
  const app = withDb("new PrismaBetterSqlite3({ url: 'file:a.db' })")
  adopt(app)
  assert.match(app.read('api/src/lib/db.ts'), /= withSqliteLock\(\s*new /)
  assert.match(app.read('.env'), /^RECEIPT_SECRET=[\w-]{48}\n$/)
  assert.match(app.read('.gitignore'), /^\.env$/m)

  assert.match(adopt(withDb('make(PrismaBetterSqlite3)'), 'fails'), /Wrap it/)
})
