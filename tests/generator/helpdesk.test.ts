import assert from 'node:assert/strict'
import { test } from 'node:test'

import Database from 'better-sqlite3'

import { addLabelsAndNotes, WITH_NOTES } from '../../scripts/bench/helpdesk'
import { followTutorial } from '../../scripts/bench/tutorial'
import { startPostgres } from '../../scripts/lib/postgres'
import { root } from '../../scripts/lib/project'
import { startServer } from '../../scripts/lib/server'
import { expect } from '../browser/support'
import { openPage } from '../support/pages'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

import { fillTeam } from './busyTeam'
import * as daily from './dailyWork'
import { keepAHousehold, keepTeamsApart, runAHelpdesk } from './helpdeskPages'
import { undoMistakes } from './historyPages'
import { billACustomer } from './invoicePages'

const app = scratchFolder('helpdesk')
const { ok, fails, scaffold } = shellIn(app)
const { read, write, edit } = filesIn(app)
const fixture = filesIn(__dirname).read

const SQLITE = { DATABASE_URL: `file:${app}/api/db/dev.db` }

const CALL = `
model Call {
  id         Int      @id @default(autoincrement())
  customerId Int
  customer   Customer @relation(fields: [customerId], references: [id], onDelete: Cascade)
}
`

/** The first samples are an overdue quote. */
const withCrossField = (text) =>
  text.replace(/import \{(\s+checkbox,)/, '$& crossField,').replace(
    /^\}\)\n/m,
    `}).check(crossField({ field: 'overdue', reads: ['status'], message: 'A quote is not due',
        valid: ({ status, overdue }) => status !== 'QUOTE' || !overdue }))\n`
  )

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
  // Its `npm test` waits for the models below.
  followTutorial(
    app,
    (command) => command === 'npm test' || (said += ok(command))
  )
  ok('git init -q && git add -A')

  assert.match(said, /Membership holds its memberships, so it is a team/)
  assert.match(said, /PASS .*tickets.test/)
  assert.match(read('web/src/Routes.tsx'), /<PrivateSet.*\n.*DashboardPage/)
  assert.doesNotMatch(said, /needs @@index|Left to do/)
  assert.ok(
    read('api/src/services/tickets/tickets.ts').split('\n').length <= 105
  )
  assert.match(
    ok('yarn heartwood access Customer'),
    /delete: those who manage its team/
  )
})

test('the recipe for invoices runs as written', () => {
  let said = ''
  followTutorial(app, (command) => (said += ok(command)), 'docs/invoices.md')
  ok('git add -A')

  assert.doesNotMatch(said, /Left to do/)
  assert.match(said, /No drift[^]*Every stored row is as its model says/)
})

test('other ways of sharing are found', () => {
  addLabelsAndNotes(app)
  edit(
    'api/db/schema.prisma',
    (text) =>
      text
        .replace(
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
        )
        .replace('model Team {\n', '$&rentals Rental[]\n')
        .replace('model Customer {\n', '$&calls Call[]\nrentals Rental[]\n') +
      fixture('rentals.prisma') +
      fixture('sharing.prisma') +
      CALL
  )
  ok(
    'yarn db:migrate sharing && yarn rw g sdl Call && yarn scaffold Call --schema-only'
  )
  assert.doesNotMatch(
    ok(`${WITH_NOTES} --no-generate && git add -A`),
    /is gone|No sample/
  )
  const said = scaffold(
    'Book --inline chapters --import',
    'Rental --inline lines --import',
    '--all'
  )

  edit('api/src/lib/common/models/rental.ts', withCrossField)
  ok('node_modules/.bin/prettier --write api/src/lib/common/models/rental.ts')
  assert.doesNotMatch(scaffold('Rental --update'), /No sample/)

  assert.match(said, /PasswordReset is refused/)
  assert.match(said, /Chore needs @@index\(\[householdId, id\]\)/)
  assert.equal(
    ok('git diff --name-only api/src/lib/access'),
    'api/src/lib/access/index.ts\n'
  )
})

test('with a stock SDL and a cross-field rule beside them, its npm test passes', () =>
  assert.match(
    ok('npm test'),
    /No request reaches bare db[^]*PASS .*calls.test/
  ))

test('bare db in a service fails the check, and is named among the rules', () => {
  ok('git add -A')
  edit(
    'api/src/services/calls/calls.ts',
    (text) =>
      `import { db } from 'src/lib/db'\n${text.replace('guardedDb.call.create', 'db.call.create')}`
  )
  assert.match(fails('yarn check:access'), /calls.ts:\d+ .*db.call.create/)
  assert.match(
    ok('yarn heartwood access Call'),
    /Not under the rule: .*calls.ts/
  )
  ok('git checkout api/src')
})

test('a busy team’s pages are readable at every width, and its daily work gets done', async (t) => {
  addToRule(
    'rentalLine',
    "write: { parent: 'rental', where: { rental: { status: 'QUOTE' } } },"
  )
  const [ada, bob] = await pagesOn(t, await serve(t, SQLITE), 2)
  const keys = await fillTeam([ada, bob])

  await t.test('invoices', () => billACustomer(ada))
  await t.test('every page', () => daily.lookAtEveryPage(ada, keys))
  await t.test('finding rows', () => daily.findRows(ada))
  await t.test('acting on many', () => daily.actOnMany(ada))
  await t.test('a row’s page', () => daily.workOnRows(ada, keys))
  await t.test('the keyboard alone', () => daily.useKeysAlone(ada))
  await t.test('history and undo', () => undoMistakes([ada, bob], keys))
  await t.test('changing teams', () => daily.changeTeams([ada, bob], keys))
})

test('a total that SQL has emptied is named, and filled in at the next start', async (t) => {
  const database = new Database(`${app}/api/db/dev.db`)
  t.after(() => database.close())
  database.exec('UPDATE Invoice SET total = 0')
  assert.match(
    fails('yarn heartwood check'),
    /Invoice 1, total: "It is 0, and should be 14000.23"/
  )

  await serve(t, SQLITE)
  await expect
    .poll(() => database.prepare('SELECT total FROM Invoice').pluck().get())
    .toBe(14000.23)
})

test('three people use its pages', async (t) =>
  runAHelpdesk(await pagesOn(t, await serve(t, SQLITE), 3), () =>
    ok('yarn rw exec assign --no-prisma')
  ))

test('each tab keeps its team, and an invitation outlasts a sign-up', async (t) =>
  keepTeamsApart(await pagesOn(t, await serve(t, SQLITE), 2)))

test('a household’s people and an admin’s table have their pages', async (t) =>
  keepAHousehold(await pagesOn(t, await serve(t, SQLITE), 2), (email) =>
    assert.match(ok(`yarn role ${email} admin`), /: admin/)
  ))

test('its measures of the benchmark run, and check their replies', () =>
  assert.match(
    shellIn(root).ok(
      'yarn bench --tiny --only teams,largeTeam,guarded,nestedImports,totals,history',
      {
        BENCH_HELPDESK: app,
      }
    ),
    /^a guardedDb page/m
  ))

test('a rule that is edited holds with nothing regenerated, on both databases', async (t) => {
  const postgres = await startPostgres()
  t.after(() => postgres.stop())
  const onPostgres = {
    TEST_DATABASE_URL: postgres.createDatabase('sharing_test'),
  }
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
  scaffold('Post --update', 'Post --force')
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
