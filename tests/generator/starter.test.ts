// Starting from Heartwood: without its examples, and then on PostgreSQL alone.

import assert from 'node:assert/strict'
import { test } from 'node:test'

import Database from 'better-sqlite3'

import { startPostgres } from '../../scripts/lib/postgres'
import { startServer } from '../../scripts/lib/server'
import { expect, fill, follow, press, signUp } from '../browser/support'
import { openPage } from '../support/pages'
import { copyOfProject, filesIn, LINT_APP, shellIn } from '../support/scratch'

import { holdGrid } from './grid'
import { logInAsUser, NAMES, playInABand } from './ownUser'
import { addStockScaffold, keepAMemo, MEMO } from './stockScaffold'

const app = copyOfProject('my app')
const { ok, fails, scaffold } = shellIn(app)
const { edit, has, read } = filesIn(app)

const count = (table) => {
  const database = new Database(`${app}/api/db/dev.db`)
  try {
    return database.prepare(`SELECT count(*) FROM "${table}"`).pluck().get()
  } finally {
    database.close()
  }
}

test('removing the examples keeps their rows, and the app’s checks pass', () => {
  const products = count('Product')
  ok('yarn remove-examples')
  assert.ok(products > 0 && count('Product') === products)
  assert.ok(!has('api/src/services/orders'))
  ok('bash -n .ci/run')
  assert.doesNotMatch(read('.ci/run'), /tests\/adopt/)
  // The rest of `npm test` is the app's lint and types, which the last test checks.
  ok('yarn check:drift')
  ok('yarn tsc --project scripts')
  // The other tests of the tools read no file of the app.
  const tools = ['noDownload', 'prismaClient', 'purity', 'setup', 'upgrade']
  ok(
    `yarn test:file --test-concurrency=1 ${tools.map((name) => `tests/tools/${name}.test.ts`).join(' ')}`
  )
  assert.match(
    ok('yarn rw test --no-watch api/src web/src'),
    /PASS .*auth.test/
  )
})

test('--drop-data drops them, and keeps the members', () => {
  ok('yarn remove-examples --drop-data')
  assert.throws(() => count('Product'), /no such table/)
  assert.equal(count('Member'), 1)
  fails(
    'grep -rwE "ftp|FTP|taxId|accountType|AccountType|companyName" api/src api/test api/db/schema.prisma web/src scripts/seeds'
  )
  assert.doesNotMatch(
    read('api/db/schema.prisma'),
    /order|processedEvent|project/i
  )
})

test('another login is told what it lacks, and its required relation passes the tests', () => {
  ok('git add -A')
  edit(
    'api/db/schema.prisma',
    (text) => text + filesIn(__dirname).read('otherLogin.prisma')
  )
  ok('yarn db:migrate users')
  assert.match(scaffold('--all --login User'), /people log in as Member here/)
  assert.match(
    ok('yarn rw test api --no-watch src/services'),
    /PASS .*countries.test/
  )
  ok('git checkout . && git clean -fd')
})

test('a schema for PostgreSQL alone, with its own User, is migrated, scaffolded, tested and served', async (t) => {
  edit(
    'api/db/schema.prisma',
    (
      text
    ) => `${text.replace('"sqlite"', '"postgresql"\n  directUrl = env("DIRECT_URL")')}
model Recipe {
  id      String   @id @default(uuid()) @db.Uuid
  name    String   @db.VarChar(20)
  labels  String[]
  serves  Int[]
  story   String?  @db.Text
  price   Decimal  @db.Decimal(6, 2)
  firstOn DateTime @db.Date
}
`
  )
  assert.match(
    fails('yarn db:migrate recipes'),
    /^api\/db\/schema.prisma is for PostgreSQL. Set DATABASE_URL .*\n$/
  )

  const postgres = await startPostgres()
  const env = {
    DATABASE_URL: postgres.createDatabase('kitchen'),
    TEST_DATABASE_URL: postgres.createDatabase('kitchen_test'),
  }
  logInAsUser(app, env)
  shellIn(app, env).scaffold('Recipe --import', '--all')
  ok(`yarn check:drift && ${LINT_APP} && yarn rw type-check`, env)
  assert.match(
    ok('yarn rw test --no-watch src/services RecipeForm', env),
    /PASS .*recipes.test/
  )
  edit('api/db/schema.prisma', (text) => text + MEMO)
  ok('yarn db:migrate memos', env)

  addStockScaffold(app, env)
  const server = await startServer(env, app)
  t.after(() => server.stop())
  const page = await openPage(t, server.origin)
  await signUp(page, NAMES)
  await page.goto('/recipes/new')
  await fill(page, {
    Name: 'Stew',
    Labels: 'warm\nslow',
    Serves: '2\n4',
    Price: '9,9',
    'First on': '2031-03-09',
  })
  await press(page, 'Save')
  await follow(page, 'Stew')
  await expect(page.getByRole('definition')).toHaveText([
    ...['Stew', 'warm, slow', '2, 4', '—', '9.90', 'Mar 9, 2031'],
  ])

  await t.test(
    'beside it, Redwood’s stock scaffold creates, refuses and edits a row',
    () => keepAMemo(page)
  )
  await t.test(
    'a User is invited, signs up, shares work and gets a role',
    async () => {
      await playInABand([
        page,
        await openPage(t, server.origin),
        await openPage(t, server.origin),
      ])
      assert.match(ok('yarn role bob@example.com admin', env), /: admin/)
    }
  )
  await t.test('the printed grid is what real requests find', () =>
    holdGrid(server, ok('yarn heartwood access', env))
  )
})
