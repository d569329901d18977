import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { root } from '../../scripts/lib/project'
import { scratchFolder, shellIn } from '../support/scratch'

const parent = scratchFolder('adopt')
const app = path.join(parent, 'app')
const heartwood = shellIn(root)
const { ok } = shellIn(app)
const read = (file, folder = app) =>
  fs.readFileSync(path.join(folder, file), 'utf8')
const edit = (file, change) =>
  fs.writeFileSync(path.join(app, file), change(read(file)))

/** Only what lets a stock app run Prisma without a download from outside npm. */
const applyPins = () => {
  const own = JSON.parse(read('package.json', root))
  const {
    'react-hook-form': _form,
    graphql: _graphql,
    ...resolutions
  } = own.resolutions
  edit('package.json', (text) =>
    JSON.stringify(
      {
        ...JSON.parse(text),
        resolutions,
        dependenciesMeta: own.dependenciesMeta,
      },
      null,
      2
    )
  )
  edit('api/package.json', (text) =>
    text.replace(
      '"dependencies": {',
      '$&\n    "@prisma/adapter-better-sqlite3": "6.19.3",'
    )
  )
  edit('api/db/schema.prisma', (text) =>
    text.replace(/binaryTargets.*/, 'engineType = "client"')
  )
  edit('api/src/lib/db.ts', (text) =>
    text
      .replace(
        'import { logger }',
        "import { SqliteAdapter } from './database/sqlite'\n$&"
      )
      .replace(
        'new PrismaClient({',
        '$&\n  adapter: new SqliteAdapter(process.env.DATABASE_URL),'
      )
  )
  edit('api/package.json', (text) =>
    text.replace(
      '"dependencies": {',
      '$&\n    "async-mutex": "^0.5.0",\n    "@types/better-sqlite3": "^7.6.13",'
    )
  )
  fs.cpSync(
    path.join(root, 'api/src/lib/database'),
    path.join(app, 'api/src/lib/database'),
    {
      recursive: true,
      filter: (file) => !/test|postgres|createClient/.test(path.basename(file)),
    }
  )
  fs.cpSync(
    path.join(root, '.prebuild-installrc'),
    path.join(app, '.prebuild-installrc')
  )
  fs.cpSync(
    path.join(root, 'scripts/db/schemaEngine.ts'),
    path.join(app, 'scripts/db/schemaEngine.ts')
  )
  fs.writeFileSync(
    path.join(app, 'prisma.config.ts'),
    `import { releaseEngineTimers, SqliteMigrationAdapter } from './scripts/db/schemaEngine'
     releaseEngineTimers()
     export default {
       experimental: { adapter: true },
       engine: 'js',
       schema: ${JSON.stringify(path.join(app, 'api/db/schema.prisma'))},
       adapter: async () => new SqliteMigrationAdapter(process.env.DATABASE_URL ?? 'file:./dev.db'),
     }`
  )
  fs.writeFileSync(
    path.join(app, 'api/prisma.config.ts'),
    "export { default } from '../prisma.config'\n"
  )
}

test('adopt adds the kit to a fresh Redwood app, and keeps what is the app’s', () => {
  shellIn(parent).ok(
    'npx --yes create-redwood-app@8.9.0 app --typescript --no-git-init --no-yarn-install --no-telemetry'
  )
  applyPins()
  fs.appendFileSync(
    path.join(app, 'api/db/schema.prisma'),
    read('tests/generator/awkward.prisma', root)
  )
  fs.mkdirSync(path.join(app, 'web/src/lib'))
  fs.writeFileSync(path.join(app, 'web/src/lib/theme.css'), '/* Mine */\n')
  ok('git init -q && git add -A')

  heartwood.ok(`yarn adopt ${app} --dry-run`)
  assert.equal(ok('git status --porcelain | grep -v "^A " || true'), '')

  const output = heartwood.ok(`yarn adopt ${app}`)
  assert.match(output, /create api\/src\/lib\/zodValidation.ts/)
  assert.match(output, /keep +web\/src\/lib\/theme.css/)
  assert.deepEqual(ok('git diff --name-only').trim().split('\n'), [
    '.gitignore',
    'api/package.json',
    'package.json',
    'web/package.json',
    'yarn.lock',
  ])
  assert.equal(
    fs.existsSync(path.join(app, 'api/src/lib/common/models')),
    false
  )
})

test('a second run changes nothing', () => {
  ok('git add -A')
  assert.match(heartwood.ok(`yarn adopt ${app}`), /Nothing to change/)
  assert.equal(ok('git diff'), '')
})

test('the app can scaffold, check, test and build', () => {
  for (const model of ['UserExample', 'Shepherd', 'Sheep', 'SensorData'])
    ok(`yarn scaffold ${model}`)
  ok('yarn check:drift && yarn rw lint && yarn rw type-check')
  assert.match(
    ok('yarn rw test --no-watch'),
    /Test Suites: 10 passed, 10 total/
  )
  ok('yarn rw build')
})

test('adopt refuses what it cannot serve', () => {
  assert.match(heartwood.fails(`yarn adopt ${parent}`), /is not a Redwood app/)
  edit('api/package.json', (text) =>
    text.replace(/"zod": ".*"/, '"zod": "^3.23.0"')
  )
  assert.match(
    heartwood.fails(`yarn adopt ${app}`),
    /has zod \^3.23.0, and the kit needs 4.6/
  )
})
