import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { before, describe, test } from 'node:test'

import { createClient } from '../../api/src/lib/database/createClient'
import { ACCEPTS_LOSS, applyMigrations } from '../../scripts/db/apply'
import { withConnection } from '../../scripts/db/connection'
import { copyRows } from '../../scripts/db/copyRows'
import { prisma } from '../../scripts/db/prisma'
import { startPostgres } from '../support/postgres'
import { scratchFolder } from '../support/scratch'

const folder = scratchFolder('migrations')
let postgres
let serial = 0
before(async () => (postgres = await startPostgres()))

const MODELS = `
  enum Priority {
    LOW
    HIGH
  }
  model Task {
    id       Int      @id @default(autoincrement())
    name     String
    hours    Float?
    priority Priority
    steps    Step[]
  }
  model Step {
    id     Int  @id @default(autoincrement())
    taskId Int
    task   Task @relation(fields: [taskId], references: [id], onDelete: Cascade)
  }`

const ROWS = `
  INSERT INTO "Task" (name, hours, priority) VALUES ('a', 5.75, 'LOW'), ('a', NULL, 'HIGH'), ('gone', 1, 'HIGH');
  DELETE FROM "Task" WHERE id = 3;
  INSERT INTO "Step" ("taskId") VALUES (1)`

const schemaFile = (provider, models) => {
  const file = path.join(folder, `${serial++}.prisma`)
  writeFileSync(
    file,
    `datasource db {\n provider = "${provider}"\n url = env("DATABASE_URL")\n}\n${models}`
  )
  return file
}

/** Prisma's own SQL from one schema to another. */
const diff = (from, to) =>
  prisma([
    ...['migrate', 'diff', '--script', '--to-schema-datamodel', to],
    ...(from ? ['--from-schema-datamodel', from] : ['--from-empty']),
  ])

const newDatabase = (provider) =>
  provider === 'sqlite'
    ? `file:${folder}/${serial++}.db`
    : postgres.createDatabase(`m${serial++}`)

for (const provider of ['sqlite', 'postgresql']) {
  describe(provider, () => {
    const original = schemaFile(provider, MODELS)
    let first
    before(() => (first = { name: '1', sql: diff(undefined, original) }))

    const filled = async () => {
      const url = newDatabase(provider)
      await applyMigrations(url, { migrations: [first], schema: original })
      await withConnection(url, ({ exec }) => exec(ROWS))
      const all = (sql) => withConnection(url, ({ all }) => all(sql))
      const state = () =>
        withConnection(url, async ({ all, tables }) => [
          await tables(),
          await all('SELECT * FROM "Task" ORDER BY id'),
          await all('SELECT * FROM "_prisma_migrations"'),
        ])
      const apply = ({ change = ['', ''], sql = (own) => own, ...options }) => {
        const schema = schemaFile(provider, MODELS.replace(...change))
        const second = {
          name: '2',
          sql: sql(change[0] ? diff(original, schema) : ''),
        }
        return applyMigrations(url, {
          migrations: [first, second],
          schema,
          ...options,
        })
      }
      const refuses = async (migration, message) => {
        const before = await state()
        await assert.rejects(apply(migration), { message })
        assert.deepEqual(await state(), before)
      }
      const column = async (name) =>
        (await all(`SELECT "${name}" AS value FROM "Task" ORDER BY id`)).map(
          ({ value }) => `${value}`
        )
      return { url, all, apply, refuses, column }
    }

    test('an enum value that rows hold is renamed only by saying so', async () => {
      const { apply, refuses, column } = await filled()
      const change = ['LOW', 'MINOR']
      await refuses(
        { change },
        /enum Priority lacks, in:\n +id 1, priority "LOW"\n.*@map/
      )

      const rename = {
        sqlite: `UPDATE "Task" SET "priority" = 'MINOR' WHERE "priority" = 'LOW';`,
        postgresql: `ALTER TYPE "Priority" RENAME VALUE 'LOW' TO 'MINOR';`,
      }
      await apply({ change, sql: () => rename[provider] })
      assert.deepEqual(await column('priority'), ['MINOR', 'HIGH'])
    })

    test('a fraction is rounded only with --accept-data-loss, and alike', async () => {
      const { apply, refuses, column } = await filled()
      const change = ['Float?', 'Int?']
      await refuses(
        { change },
        /Task.hours would change in:\n +id "?1"?, hours "5.75"\n.*--accept-data-loss/
      )
      await apply({ change, sql: (own) => `${ACCEPTS_LOSS}\n${own}` })
      assert.deepEqual(await column('hours'), ['6', 'null'])
    })

    test('a change of type that keeps every value goes through', async () => {
      const { apply, all } = await filled()
      await apply({ change: ['Float?', 'Decimal?'] })
      await all(`INSERT INTO "Task" (name, priority) VALUES ('new', 'LOW')`)
      assert.deepEqual(
        (await all('SELECT id FROM "Task" ORDER BY id')).map(({ id }) =>
          Number(id)
        ),
        [1, 2, 4]
      )
      assert.equal((await all('SELECT * FROM "Step"')).length, 1)
    })

    test('text does not become a number', async () => {
      const { refuses } = await filled()
      await refuses(
        { change: ['name     String', 'name Int'], acceptDataLoss: true },
        /id 1/
      )
    })

    test('a column is dropped only on purpose, but may be renamed', async () => {
      const { apply, refuses, column } = await filled()
      const change = ['hours ', 'effort ']
      await refuses(
        { change },
        /Task.hours would be dropped.*\n +id "?1"?, hours "?5.75/
      )
      await refuses(
        { sql: () => 'DROP TABLE "Step";' },
        /Step would be dropped/
      )
      await apply({
        change,
        sql: () => 'ALTER TABLE "Task" RENAME COLUMN "hours" TO "effort";',
      })
      assert.deepEqual(await column('effort'), ['5.75', 'null'])
    })

    test('a unique index that stored rows break changes nothing, and shows why', async () => {
      const { refuses } = await filled()
      await refuses(
        { change: ['name     String', 'name String @unique\n code String?'] },
        provider === 'sqlite'
          ? /UNIQUE constraint failed: Task.name\n +id 1, name "a"\n +id 2/
          : /Key \(name\)=\(a\) is duplicated/
      )
      await refuses(
        { change: ['Float?', 'Float'] },
        /do not fit.*\n +id 2, hours null/
      )
    })

    test('a migration that Prisma left failed is named, and can be retried', async () => {
      const { all, apply, refuses } = await filled()
      await all(
        `INSERT INTO "_prisma_migrations" (id, checksum, migration_name) VALUES ('x', '', '2')`
      )
      await refuses({}, /2 failed earlier[^]*--retry/)
      await apply({ retry: true })
      await apply({})
    })

    test('it works while the app is connected', async (t) => {
      const { url, apply, column } = await filled()
      const db = createClient(url)
      t.after(() => db.$disconnect())
      await db.$queryRaw`SELECT 1`
      await apply({
        change: [
          'name     String',
          'name String @default("x")\n done Int @default(1)',
        ],
      })
      assert.deepEqual(await column('done'), ['1', '1'])
    })

    if (provider === 'sqlite') {
      test('a default date fills old rows in the form that Prisma writes', async () => {
        const { apply, column } = await filled()
        const added =
          'at DateTime @default("2020-01-01T00:00:00Z")\n seen DateTime @default(now())'
        await apply({ change: ['steps', `${added}\n steps`] })
        assert.equal((await column('at'))[0], '2020-01-01T00:00:00.000+00:00')
        assert.match(
          (await column('seen'))[0],
          /^\d{4}-\d\d-\d\dT[\d:.]{12}\+00:00$/
        )
      })
    } else {
      test('a new enum value can be used by the next migration', async () => {
        const { url, column } = await filled()
        const migrations = [
          first,
          { name: '2', sql: `ALTER TYPE "Priority" ADD VALUE 'TOP';` },
          { name: '3', sql: `UPDATE "Task" SET "priority" = 'TOP';` },
        ]
        await applyMigrations(url, { migrations, schema: original })
        assert.deepEqual(await column('priority'), ['TOP', 'TOP'])
      })
    }
  })
}

test('a copy takes ignored columns and tables, JSON nulls and many-to-many links', async () => {
  const models = `
    model A {
      id   Int     @id @default(autoincrement())
      old  String  @ignore
      data Json?
      on   Boolean
      bs   B[]
    }
    model B {
      id Int @id
      as A[]
    }
    model C {
      id Int @id
      @@ignore
    }`
  const urls = []
  for (const provider of ['sqlite', 'postgresql']) {
    const schema = schemaFile(provider, models)
    urls.push(newDatabase(provider))
    await applyMigrations(urls.at(-1), {
      schema,
      migrations: [{ name: '1', sql: diff(undefined, schema) }],
    })
  }

  await withConnection(urls[0], (from) =>
    withConnection(urls[1], async (to) => {
      await from.exec(`
        INSERT INTO A VALUES (1, 'kept', 'null', 1), (2, '', NULL, 0);
        INSERT INTO B VALUES (1); INSERT INTO C VALUES (7); INSERT INTO _AToB VALUES (1, 1)`)
      await copyRows(from, to)

      assert.deepEqual(
        await to.all('SELECT old, data::text, "on" FROM "A" ORDER BY id'),
        [
          { old: 'kept', data: 'null', on: true },
          { old: '', data: null, on: false },
        ]
      )
      assert.deepEqual(await to.all('SELECT * FROM "C", "_AToB"'), [
        { id: 7, A: 1, B: 1 },
      ])
    })
  )
})
