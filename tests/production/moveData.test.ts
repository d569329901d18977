import assert from 'node:assert/strict'
import path from 'node:path'
import { test } from 'node:test'

import { createClient } from '../../api/src/lib/database/createClient'
import { lowerFirst, primaryKeyOf } from '../../packages/kit/src/datamodel'
import { modelsIn, sqlite } from '../../packages/kit/src/migrations/layout'
import { startPostgres } from '../../scripts/lib/postgres'
import { root } from '../../scripts/lib/project'
import { scratchFolder, shellIn } from '../support/scratch'

const { ok, fails } = shellIn(root)

const withClient = async (url, work) => {
  const db = createClient(url)
  return work(db).finally(() => db.$disconnect())
}

const everything = (url) =>
  withClient(url, async (db) => {
    const rows = []
    for (const model of modelsIn(sqlite.schema).models) {
      const orderBy = primaryKeyOf(model).columns.map(({ name }) => ({
        [name]: 'asc',
      }))
      rows.push(await db[lowerFirst(model.name)].findMany({ orderBy }))
    }
    return rows
  })

test('data moves from SQLite to PostgreSQL, and survives a dump and a restore', async () => {
  const postgres = await startPostgres()
  const [moved, restored] = ['moved', 'restored'].map(postgres.createDatabase)
  const sqlite = `file:${path.join(scratchFolder('move'), 'test.db')}`
  ok('npm run setup', { DATABASE_URL: sqlite, NODE_ENV: 'development' })
  const deleted = await withClient(sqlite, async (db) => {
    await db.userExample.createMany({
      data: Array.from({ length: 2500 }, (_, n) => ({
        email: `${n}@example.com`,
        name: `Élan ${n}`,
      })),
    })
    return db.userExample.delete({ where: { email: '2499@example.com' } })
  })

  assert.match(
    ok(`yarn db:copy ${sqlite} ${moved}`),
    /UserExample: 2502[^]*OrderItem: 2/
  )
  assert.match(
    fails(`yarn db:copy ${sqlite} ${moved}`),
    /has rows in PostgreSQL already/
  )
  const dump = path.join(scratchFolder('dump'), 'backup.dump')
  ok(`yarn db:backup ${dump} && chmod -R a+rX ${path.dirname(dump)}`, {
    DATABASE_URL: `${moved}?schema=public&connection_limit=5`,
  })
  postgres.run(
    'pg_restore',
    '--no-owner',
    '--single-transaction',
    `--dbname=${restored}`,
    dump
  )

  assert.deepEqual(await everything(restored), await everything(sqlite))
  const next = await withClient(restored, (db) =>
    db.userExample.create({ data: { email: 'a@b.co', name: 'A' } })
  )
  assert.equal(next.id, deleted.id + 1)
})
