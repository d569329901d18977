import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import path from 'node:path'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { cleanEnv, filesIn, scratchFolder, shellIn } from '../support/scratch'

const { ok, fails } = shellIn(root)
const DATABASE_URL = `file:${path.join(scratchFolder('setup'), 'unused.db')}`
const task = (name, env) =>
  fails(`node packages/kit/bin/heartwood.cjs ${name}`, { DATABASE_URL, ...env })

test('a wrong Node version gets one line', () => {
  const script =
    "import('./scripts/bootstrap/system.mjs').then((m) => m.checkNode('18.20.0'))"
  assert.match(
    fails(`node -e "${script}"`),
    /^Heartwood needs Node 20 .*; this is Node 18.20.0.\n$/
  )
})

test('a taken port gets one line', async (t) => {
  const taken = createServer().listen(0, '127.0.0.1')
  t.after(() => taken.close())
  await once(taken, 'listening')
  const PORT = String(taken.address().port)

  assert.equal(
    task('start', { PORT }),
    `Port ${PORT} is already in use. Stop what is on it, or set PORT.\n`
  )
})

test('a bad variable is named', () => {
  assert.match(
    task('start', { DATABASE_URL: 'dev.db' }),
    /^DATABASE_URL must look like [^\n]*\n$/
  )
})

test('a weak secret stops production before it builds', () => {
  assert.match(
    task('serve', { NODE_ENV: 'production', SESSION_SECRET: 'x'.repeat(40) }),
    /^SESSION_SECRET is too weak [^\n]*\n$/
  )
})

test('the tests will not empty a database that is not for tests', () => {
  for (const url of [DATABASE_URL, 'postgresql://127.0.0.1:1/contest'])
    assert.match(
      fails('node packages/kit/bin/heartwood.cjs db:reset-test', {
        DATABASE_URL: url,
      }),
      /must have the word "test"/
    )
})

test('a Prisma client of another schema is generated again', () => {
  const prepare = () =>
    ok(
      `node -e "require('./packages/kit/dist/cjs/cli/tasks/steps').prepareCode()"`
    )
  prepare()
  assert.equal(prepare(), '')
  filesIn(root).edit(
    'node_modules/.prisma/client/schema.prisma',
    (text) => `${text}// Of another branch\n`
  )
  assert.match(prepare(), /Generating the Prisma clients/)
})

test('a Prisma command ends when it is done', () => {
  const prisma = ['node_modules/prisma/build/index.js', 'migrate', 'deploy']
  // Under the 60 s for which the engine's timer would keep it alive.
  const { status } = spawnSync(process.execPath, prisma, {
    cwd: root,
    env: cleanEnv({ DATABASE_URL }),
    timeout: 50_000,
  })
  assert.equal(status, 0)
})

test('migrate dev is refused on PostgreSQL, before it connects', () => {
  const env = { DATABASE_URL: 'postgresql://127.0.0.1:1/none' }
  assert.match(
    fails('node node_modules/prisma/build/index.js migrate dev', env),
    /yarn db:migrate/
  )
})

for (const script of ['scaffold', 'drift', 'adopt']) {
  test(`${script} has --help, and refuses an unknown flag`, () => {
    const run = `node packages/kit/bin/heartwood.cjs ${script}`
    assert.match(ok(`${run} --help`), /^Usage: yarn /)
    assert.match(
      fails(`${run} --nonsense`),
      /^Unknown option '--nonsense'. See --help.\n$/
    )
  })
}
