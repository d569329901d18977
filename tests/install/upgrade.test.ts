// thirdRelease.tar.gz is a clone of the third release after its own tutorial, with two teams
// in helpdesk.db. Of its kit, tests and docs, only a few files are left in.

import assert from 'node:assert/strict'
import path from 'node:path'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { startServer } from '../../scripts/lib/server'
import { cookieOf, graphql, post } from '../support/client'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

const app = scratchFolder('my helpdesk')
const { ok } = shellIn(app)
const { read, edit, has } = filesIn(app)
const upgrade = (flags = '') =>
  shellIn(root).ok(`yarn heartwood upgrade "${app}" ${flags}`)

const LOGIN = 'api/src/lib/members/dbAuth.ts'

const EDITS = {
  'api/src/services/tickets/tickets.ts': [
    '    ...values,\n',
    "$&    subject: values.subject.replace(/^New/, '#New'),\n",
  ],
  'api/src/lib/envSchema.ts': [/^/, '// Ours.\n'],
  'web/src/index.css': [/^/, '/* Ours. */\n'],
  'packages/kit/src/rules/fields/number.ts': [
    'must be more than',
    'has to exceed',
  ],
  [LOGIN]: [
    'if (isLockedOut(member))',
    "if (isLockedOut(member) || member.name === 'eve')\n       ",
  ],
}

const serve = async (t) => {
  const server = await startServer({ DATABASE_URL: 'file:./helpdesk.db' }, app)
  t.after(() => server.stop())
  return server
}

const logIn = (server, name) =>
  post(`${server.api}/auth`, {
    method: 'login',
    username: `${name}@example.com`,
    password: 'Sturdy-oak-7',
  })

const ticketsOf = async (server, cookie) =>
  (
    await graphql(server, '{ tickets { subject customer { label } } }', {
      cookie,
    })
  ).data.tickets

test('a dry run writes nothing', () => {
  ok(
    `tar -xzf ${path.join(__dirname, 'thirdRelease.tar.gz')} && git init -q && git add -A`
  )
  for (const [file, [from, to]] of Object.entries(EDITS))
    edit(file, (text) => text.replace(from, to))
  ok('git add -A')

  upgrade('--dry-run')
  assert.equal(
    ok('git diff --name-only && git ls-files -o --exclude-standard'),
    ''
  )
})

test('it keeps and names what was edited, and the app’s own tests pass', () => {
  const said = upgrade()

  assert.equal(
    ok(
      `git diff --name-only ${Object.keys(EDITS).join(' ')} api/db/migrations api/db/postgres/migrations`
    ),
    ''
  )
  assert.match(read('api/db/schema.prisma'), /model InvitationLink/)
  assert.match(ok('git diff --numstat api/db/schema.prisma'), /^\d+\t0\t/)
  for (const file of [...Object.keys(EDITS).slice(1), 'api/db/schema.prisma'])
    assert.ok(said.includes(`keep   ${file}: you edited it`), file)
  assert.match(said, /number.ts: .*NO LONGER RUNS/)
  assert.ok(has('.heartwood/newer/api/src/lib/envSchema.ts'))
  assert.ok(!has('api/src/lib/database/sqlite.ts') && !has('scripts/tasks'))
  assert.match(ok('npm test'), /PASS .*tickets.test/)
})

test('its rows are there for their own teams, and the edits still run', async (t) => {
  const server = await serve(t)
  const cookie = cookieOf(await logIn(server, 'ada'))
  await graphql(
    server,
    'mutation { createTicket(input: { subject: "New", customerId: 1 }) { id } }',
    { cookie }
  )

  const customer = { label: 'Zoë 1' }
  assert.deepEqual(await ticketsOf(server, cookie), [
    { subject: '#New', customer },
    { subject: 'Printer 1', customer },
  ])
  assert.equal((await logIn(server, 'eve')).status, 400)
})

test('once an edit is undone, the next upgrade replaces what it had held back', async (t) => {
  ok(`tar -xzf ${path.join(__dirname, 'thirdRelease.tar.gz')} ./${LOGIN}`)
  upgrade()
  assert.match(read('api/src/functions/auth/auth.ts'), /login/)
  assert.ok(read(LOGIN).length < 300)

  const server = await serve(t)
  assert.deepEqual(
    await ticketsOf(server, cookieOf(await logIn(server, 'eve'))),
    [{ subject: 'Printer 2', customer: { label: 'Zoë 2' } }]
  )
  assert.match(upgrade(), /Nothing to change/)
})
