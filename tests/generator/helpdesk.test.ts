import assert from 'node:assert/strict'
import { test } from 'node:test'

import { followTutorial } from '../../scripts/bench/tutorial'
import { startPostgres } from '../../scripts/lib/postgres'
import { startServer } from '../../scripts/lib/server'
import { openPage } from '../support/pages'
import { filesIn, LINT_APP, scratchFolder, shellIn } from '../support/scratch'

import { keepAHousehold, runAHelpdesk } from './helpdeskPages'

const app = scratchFolder('helpdesk')
const { ok, fails } = shellIn(app)
const { read, write, edit } = filesIn(app)
const fixture = filesIn(__dirname).read

const SQLITE = { DATABASE_URL: `file:${app}/api/db/dev.db` }

const serve = async (t, env) => {
  const server = await startServer(env, app)
  t.after(() => server.stop())
  return server
}
const pagesOn = (t, { origin }, count) =>
  Promise.all(Array.from({ length: count }, () => openPage(t, origin)))
const addToRule = (name, line) =>
  edit(`api/src/lib/access/${name}.ts`, (text) =>
    text.replace(/\}\n$/, `  ${line}\n}\n`)
  )

test('the tutorial runs as written, and gives short services', () => {
  let said = ''
  followTutorial(app, (command) => (said += ok(command)))
  ok('git init -q && git add -A')

  assert.match(said, /Membership holds its memberships, so it is a team/)
  assert.match(said, /PASS .*tickets.test/)
  assert.doesNotMatch(said, /needs @@index|Left to do/)
  assert.ok(
    read('api/src/services/tickets/tickets.ts').split('\n').length <= 80
  )
  assert.match(
    ok('yarn heartwood access Customer'),
    /delete: those who manage its team/
  )
})

test('three people use its pages', async (t) =>
  runAHelpdesk(await pagesOn(t, await serve(t, SQLITE), 3)))

test('other ways of sharing are found, and pass every check', () => {
  edit(
    'api/db/schema.prisma',
    (text) =>
      text.replace(
        'model Member {\n',
        `$&shelves Shelf[] @relation("shelves")
        shares ShelfShare[]
        books Book[]
        bookmarks Bookmark[]
        widgets Widget[]
        householdId Int?
        household Household? @relation("household", fields: [householdId], references: [id])
        householdRole HouseholdRole @default(ADULT)
        ownedClubs Club[] @relation("ownedClubs")
        clubs Club[] @relation("clubs")
        posts Post[]
        subscription Subscription?
        persona Persona?
        `
      ) + fixture('sharing.prisma')
  )
  ok('yarn db:migrate sharing && git add -A')
  const said = ok(
    'yarn scaffold Book --inline chapters --import && yarn scaffold --all'
  )

  assert.match(said, /PasswordReset is refused/)
  assert.match(said, /Chore needs @@index\(\[householdId, id\]\)/)
  assert.equal(
    ok('git diff --name-only api/src/lib/access'),
    'api/src/lib/access/index.ts\n'
  )
  ok(`yarn check:drift && ${LINT_APP} && yarn rw type-check`)
  ok('yarn rw test --no-watch src/services MembershipForm BookForm')
})

test('a rule that is edited holds with nothing regenerated, on both databases', async (t) => {
  const postgres = await startPostgres()
  t.after(() => postgres.stop())
  const onPostgres = {
    TEST_DATABASE_URL: postgres.createDatabase('sharing_test'),
  }
  // First, since the generated tests hold a model to its proposed rule.
  ok('yarn rw test api --no-watch src/services', onPostgres)

  addToRule('chapter', 'delete: [],')
  addToRule(
    'post',
    "read: 'loggedIn',\n  delete: { own: 'author', where: { locked: false } },"
  )
  write('api/src/__tests__/sharing.test.ts', fixture('sharing.test.ts.txt'))
  write(
    'api/src/__tests__/sharing.scenarios.ts',
    `import { member, members } from 'test/members'
    export const standard = defineScenario({ member: { ...members, third: member('third') } })`
  )

  for (const env of [{}, onPostgres])
    assert.match(
      ok('yarn rw test api --no-watch sharing', env),
      /PASS .*sharing.test/
    )
})

test('--update and --force leave an edited rule alone, and a flag is told so', () => {
  const rule = read('api/src/lib/access/post.ts')
  ok('yarn scaffold Post --update && yarn scaffold Post --force')
  assert.match(fails('yarn scaffold Post --update --shared'), /is yours/)
  assert.equal(read('api/src/lib/access/post.ts'), rule)
})

test('the drift check names a misspelt rule, and code that an import would skip', () => {
  ok('git add -A')
  addToRule('topic', "pick: { onw: 'author' },")
  edit('api/src/services/tickets/tickets.ts', (text) =>
    text.replace(/records\.create\(\{[^]*?\}\)/, '$&.then(notify)')
  )
  assert.match(
    fails('yarn check:drift'),
    /"onw" is none of[^]*createTicket: it has code that an import does not run/
  )
  ok('git checkout api/src')
})

test('a household’s people and an admin’s table have their pages', async (t) =>
  keepAHousehold(await pagesOn(t, await serve(t, SQLITE), 2), (email) =>
    assert.match(ok(`yarn role ${email} admin`), /: admin/)
  ))
