// helpdesk-1.3.tar.gz is a new app of release 1.3 after its own tutorial, with two teams in
// helpdesk.db. Only the kit's tarball is left out.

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

const RELEASED = path.join(__dirname, 'helpdesk-1.3.tar.gz')
const AUTH = 'web/src/auth.ts'

const TICKETS = 'api/src/services/tickets/tickets.ts'
const HOOK = [
  '    ...values,\n',
  "$&    subject: values.subject.replace(/^New/, '#New'),\n",
]

const EDITS = {
  // A hook that calls its own service keeps the options there.
  'api/src/services/customers/customers.ts': [
    '  beforeCreate: (values) => values,\n',
    '$&  beforeDelete: (): unknown => records.count(),\n',
  ],
  'api/src/lib/envSchema.ts': [/^/, '// Ours.\n'],
  'web/src/index.css': [/^/, '/* Ours. */\n'],
  [AUTH]: [/^/, '// Ours.\n'],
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
    await graphql(server, '{ tickets { subject customer { name } } }', {
      cookie,
    })
  ).data.tickets

test('a dry run writes nothing', () => {
  ok(`tar -xzf ${RELEASED} && git init -q && git add -A`)
  for (const [file, [from, to]] of Object.entries(EDITS))
    edit(file, (text) => text.replace(from, to))
  edit(TICKETS, (text) => text.replace(...HOOK))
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
  for (const file of Object.keys(EDITS).slice(1))
    assert.ok(said.includes(`keep   ${file}: you edited it`), file)
  assert.match(read(`.heartwood/newer/${AUTH}`), /guardLogin/)
  assert.match(
    read('web/src/layouts/SiteLayout/SiteLayout.tsx'),
    /routes.tickets\(\)[^]*<Shell/
  )
  assert.match(read('redwood.toml'), /title = "Heartwood my helpdesk/)
  assert.ok(!has('api/src/lib/members/changePassword.ts'))
  assert.match(read('api/src/lib/models/ticket.ts'), /'#New'/)
  assert.match(read(TICKETS), /recordsOf\('ticket'\)/)
  assert.match(said, /Left to do for customer, since its options use records/)
  assert.doesNotMatch(said, /keep +api\/src\/(lib\/records|services\/members)/)
  assert.match(ok('npm test'), /customer has no file in[^]*PASS .*tickets.test/)
})

test('an update still tells the edits in a file that was moved', () => {
  const { scaffold } = shellIn(app)
  assert.doesNotMatch(scaffold('Ticket --update'), /Left to do/)
  assert.match(read('api/src/lib/models/ticket.ts'), /'#New'/)
})

test('its rows are there for their own teams, and the edits still run', async (t) => {
  const server = await serve(t)
  const cookie = cookieOf(await logIn(server, 'ada'))
  await graphql(
    server,
    'mutation { createTicket(input: { subject: "New", customerId: 1 }) { id } }',
    { cookie }
  )

  const customer = { name: 'Zoë 1' }
  assert.deepEqual(await ticketsOf(server, cookie), [
    { subject: '#New', customer },
    { subject: 'Printer 1', customer },
  ])
  assert.deepEqual(
    await ticketsOf(server, cookieOf(await logIn(server, 'eve'))),
    [{ subject: 'Printer 2', customer: { name: 'Zoë 2' } }]
  )
})

test('once an edit is undone, the next upgrade replaces what it had held back', () => {
  ok(`tar -xzf ${RELEASED} ./${AUTH}`)
  upgrade()
  assert.match(read(AUTH), /guardLogin/)
  assert.match(upgrade(), /Nothing to change/)
})

test('an app from before 1.3 is sent to that release first', () => {
  const { write } = filesIn(app)
  write('packages/kit/bin/heartwood.cjs', '')
  assert.match(
    shellIn(root).fails(`yarn heartwood upgrade "${app}"`),
    /checkout of 1.3 first/
  )
})
