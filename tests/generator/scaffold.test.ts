import assert from 'node:assert/strict'
import path from 'node:path'
import { test } from 'node:test'

import { startPostgres } from '../../scripts/lib/postgres'
import { startServer } from '../../scripts/lib/server'
import { openPage } from '../support/pages'
import { copyOfProject, filesIn, LINT_APP, shellIn } from '../support/scratch'

import { keepASheep } from './sheep'
import { shareAStudio } from './studio'
import { keepSupplies } from './supplies'

const SCHEMA = 'api/db/schema.prisma'

const app = copyOfProject()
const { ok, fails, scaffold } = shellIn(app)
const { read, write, edit } = filesIn(app)
const fixture = filesIn(__dirname).read
const changes = () =>
  ok('git diff --name-only && git ls-files --others --exclude-standard')

const examples = new Set(ok('git ls-files').split('\n'))

/** Those that the checkout lacks. It runs its own. */
const newTests = (side) =>
  ok(`git ls-files -co --exclude-standard '${side}/src/*.test.*'`)
    .split('\n')
    .filter((file) => !examples.has(file))
    .join(' ')

test('new models are migrated for both databases, with no drift left', () => {
  edit(
    SCHEMA,
    (text) =>
      text.replace(
        /^model Member \{\n/m,
        '$&boards Board[] @relation("boards")\nassigned Card[] @relation("assigned")\nclaims Claim[]\n'
      ) +
      fixture('awkward.prisma') +
      fixture('studio.prisma') +
      fixture('supplies.prisma')
  )
  assert.match(
    ok('yarn db:migrate studio'),
    /Wrote api\/db\/migrations[^]*Wrote api\/db\/postgres/
  )
  assert.match(ok('yarn db:migrate again'), /already match/)
  ok('git add -A')
})

test('a dry run and a refusal write nothing', () => {
  assert.match(
    ok('yarn scaffold Board --dry-run'),
    /create +api\/src\/graphql\/boards.sdl.ts/
  )
  assert.match(fails('yarn scaffold Activity'), /exist already. Pass --force/)
  assert.match(fails('yarn scaffold Session'), /holds login sessions/)
  assert.match(
    fails('yarn scaffold Coupon'),
    /products.sdl.ts already defines Coupon/
  )
  assert.equal(changes(), '')
})

test('the rest is scaffolded whole, and passes every check with no edit', () => {
  scaffold('Card --inline steps,scans --import')
  ok('yarn rw g scaffold Tag')
  scaffold(
    'Board --import',
    'Skill',
    'Supply --import',
    'Vendor --import',
    'Sticker',
    'Part',
    'Shepherd',
    'Sheep'
  )
  const said = scaffold('--all')
  edit('web/src/components/Supply/model.ts', (text) =>
    text.replace(
      '  columns:',
      "  sections: { Storage: ['aisle', 'shelf', 'bin'] },\n$&"
    )
  )
  assert.match(said, /pinHash looks like a secret/)
  for (const name of ['queries', 'roundTrip'])
    write(`api/src/__tests__/${name}.test.ts`, fixture(`${name}.test.ts.txt`))

  ok(`yarn check:drift && ${LINT_APP} && yarn rw type-check --no-prisma`)
  const output = ok(
    `yarn rw test --no-watch roundTrip ${newTests('api')} ${newTests('web')}`
  )
  for (const suite of `sheepList SheepForm shepherds sensorDataList urlAliases
    boards cards CardForm steps scans tags skills shifts seats bookings claims
    classRecords timeSlots queries roundTrip`.split(/\s+/)) {
    assert.match(output, new RegExp(`PASS .*/${suite}.test`))
  }
})

test('--force gives the same files again', () => {
  ok('git add -A')
  scaffold('Card --force')
  assert.equal(changes(), '')
})

test('on SQLite, the pages work', async (t) => {
  const file = path.join(app, 'api/db/dev.db')
  const server = await startServer({ DATABASE_URL: `file:${file}` }, app)
  t.after(() => server.stop())
  const open = (options) => openPage(t, server.origin, options)

  await keepASheep(await open({ timezoneId: 'Asia/Kolkata' }), file)
  await shareAStudio(await open(), await open())
  await keepSupplies(await open({ timezoneId: 'Europe/Berlin' }))
})

test('on PostgreSQL, the generated tests pass and the pages work', async (t) => {
  const postgres = await startPostgres()
  t.after(() => postgres.stop())
  ok(`yarn rw test api --no-watch roundTrip ${newTests('api')}`, {
    TEST_DATABASE_URL: postgres.createDatabase('studio_test'),
  })

  const DATABASE_URL = postgres.createDatabase('studio')
  const server = await startServer({ DATABASE_URL }, app)
  try {
    const open = () => openPage(t, server.origin)
    await shareAStudio(await open(), await open())
  } finally {
    await server.stop()
  }
})

test('--update carries columns and Zod changes through, and keeps hand edits', () => {
  const rules = 'api/src/lib/common/models/claim.ts'
  const service = 'api/src/services/claims/claims.ts'
  const inModel = (name, change) =>
    edit(SCHEMA, (text) =>
      text.replace(new RegExp(`^model ${name} \\{[^}]*`, 'm'), change)
    )
  edit(rules, (text) => text.replace('max: 255', 'min: 2, max: 80'))
  edit(service, (text) => `${text}\n// Mine\n`)
  inModel('Claim', (text) => `${text}amount Decimal?\nkinds Json?\nold Int?\n`)
  inModel('Shepherd', (text) => `${text}nickname String?\n`)
  ok('yarn db:migrate more')
  scaffold('Claim --update', 'Shepherd --update')
  assert.match(read('api/src/graphql/claims.sdl.ts'), /old: Int/)

  inModel('Claim', (text) =>
    text.replace(/ *old .*\n/, '').replace(/Decimal\?/, 'Decimal @default(1)')
  )
  edit(rules, (text) =>
    text.replace(
      "optional(json('Kinds'))",
      "z.array(text('Kind', { max: 9 })).optional()"
    )
  )
  ok('yarn db:migrate fewer --accept-data-loss')
  assert.equal(
    ok('grep -h accept-data-loss api/db/postgres/migrations/*_fewer/*'),
    '-- accept-data-loss of Claim.old\n'
  )
  assert.doesNotMatch(scaffold('Claim --update'), /Left to do/)

  assert.match(read(rules), /min: 2, max: 80[^]*withDefault\(decimal\('Amount'/)
  assert.match(read(service), /\/\/ Mine/)
  assert.match(read('api/src/graphql/claims.sdl.ts'), /kinds: \[String!\]/)
  assert.doesNotMatch(
    ok('git grep -w old api/src web/src -- "*laim*" || true'),
    /laim/
  )
  assert.match(read('web/src/components/Shepherd/model.ts'), /nickname/)
})

test('--update keeps a hand-written rule through a rename, and says what is different', () => {
  edit(SCHEMA, (text) =>
    text.replace(
      /(model Claim \{[^}]*?)kinds +Json\?/,
      '$1sorts Json? @map("kinds")'
    )
  )
  ok('yarn db:migrate none')
  assert.match(
    scaffold('Claim --update'),
    /Claim.kinds is gone[^]*Claim.sorts is new[^]*No drift/
  )
  assert.match(
    read('api/src/lib/common/models/claim.ts'),
    /sorts: z.array\(text\('Kind', \{ max: 9/
  )
})

test('a model that is taken out of the schema is named, and one command removes it', () => {
  ok('git add -A')
  const schema = read(SCHEMA)
  write(
    SCHEMA,
    `${schema}\nmodel Fad {\nid Int @id @default(autoincrement())\nname String\nupdatedAt DateTime @default(now())\n}\n`
  )
  assert.match(scaffold('Fad'), /updatedAt has no @updatedAt/)
  write(SCHEMA, schema)
  assert.match(
    fails('yarn scaffold Fad --update'),
    /yarn scaffold Fad --remove/
  )
  assert.match(fails('yarn check:drift'), /yarn scaffold Fad --remove/)
  assert.match(scaffold('Fad --remove'), /No drift/)
  // A migration may have been applied somewhere, so none is taken back.
  assert.equal(changes().replace(/.*_search\/migration.sql\n/g, ''), '')
})

test('all that was updated passes its checks', () => {
  ok('yarn check:drift && yarn rw type-check --no-prisma')
  ok('yarn rw test --no-watch claim shepherd')
})

test('a copy of a template is used, and gives what the original does', () => {
  const name = 'service.ts.template'
  const template = `api/generators/heartwood/${name}`
  const original = read(`packages/kit/src/cli/templates/current/api/${name}`)
  write(template, `// Ours\n${original}`)
  ok('git add -A')
  scaffold('Card --force')
  assert.equal(
    changes(),
    '.heartwood/Card.json\napi/src/services/cards/cards.ts\n'
  )
  assert.match(read('api/src/services/cards/cards.ts'), /^\/\/ Ours/)
  ok(`git rm -qf ${template}`)
})

test('an import that is added later is guarded as the create is', () => {
  const sdl = 'api/src/graphql/claims.sdl.ts'
  edit(sdl, (text) =>
    text.replace(/(createClaim.*)@requireAuth/, '$1@publicExample')
  )
  assert.match(scaffold('Claim --update --import'), /does not run createClaim/)
  assert.match(read(sdl), /importClaims[^@]*@publicExample/)
})

test('a migration that would lose or refuse stored rows writes nothing', () => {
  ok(`git add -A && sed -i '/^  chip /d' ${SCHEMA}`)
  assert.match(fails('yarn db:migrate drop'), /chip[^]*--accept-data-loss/)

  ok(
    `git checkout ${SCHEMA} && sed -i 's/^  chip .*/&\\n  breed String/' ${SCHEMA}`
  )
  assert.match(fails('yarn db:migrate breed'), /breed/)
  assert.equal(changes(), `${SCHEMA}\n`)
})
