import assert from 'node:assert/strict'
import { describe, test } from 'node:test'

import {
  ACCEPTS_LOSS,
  applyMigrations,
  withConnection,
} from 'heartwood-kit/migrations'

import { createClient } from '../../api/src/lib/database/createClient'
import { copyRows } from '../../packages/kit/src/migrations/copyRows'
import { diff, newDatabase, schemaFile, tasksOn } from '../support/migrations'

for (const provider of ['sqlite', 'postgresql']) {
  describe(provider, () => {
    const { original, filled } = tasksOn(provider)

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
        provider === 'sqlite' ? /id 1/ : /Task.name cannot be converted: .*"a"/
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
        const { url, first, column } = await filled()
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
      migrations: [{ name: '1', sql: await diff(undefined, schema) }],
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
