// Small databases to try migrations on.

import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { before } from 'node:test'

import { keepingValues } from 'heartwood-kit/migrations'
import { applyMigrations, withConnection } from 'heartwood-kit/migrations'

import { startPostgres } from '../../scripts/lib/postgres'

import { schemaDiff, schemaFor } from './schemaDiff'
import { scratchFolder } from './scratch'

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

export const schemaFile = (provider, models) => {
  const file = path.join(folder, `${serial++}.prisma`)
  writeFileSync(file, schemaFor(provider, models))
  return file
}

/** Prisma's own SQL from one schema's file to another. */
export const diff = (from, to) =>
  schemaDiff(from && readFileSync(from, 'utf8'), readFileSync(to, 'utf8'))

export const newDatabase = (provider) =>
  provider === 'sqlite'
    ? `file:${folder}/${serial++}.db`
    : postgres.createDatabase(`m${serial++}`)

/** `filled` gives a database of two tasks and a step, and ways to migrate it. */
export const tasksOn = (provider) => {
  const original = schemaFile(provider, MODELS)

  const filled = async () => {
    const url = newDatabase(provider)
    const first = { name: '1', sql: await diff(undefined, original) }
    await applyMigrations(url, { migrations: [first], schema: original })
    await withConnection(url, ({ exec }) => exec(ROWS))
    const all = (sql) => withConnection(url, ({ all }) => all(sql))
    const exec = (sql) => withConnection(url, ({ exec }) => exec(sql))
    const state = () =>
      withConnection(url, async ({ all, tables }) => [
        await tables(),
        await all('SELECT * FROM "Task" ORDER BY id'),
        await all('SELECT * FROM "Step" ORDER BY id'),
        await all('SELECT * FROM "_prisma_migrations"'),
      ])
    const apply = async ({
      change = ['', ''],
      sql = (own) => own,
      ...options
    }) => {
      const schema = schemaFile(provider, MODELS.replace(...change))
      const written = change[0] ? await diff(original, schema) : ''
      const second = {
        name: '2',
        sql: sql(
          provider === 'sqlite' ? written : await keepingValues(written)
        ),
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
    return { url, first, all, exec, apply, refuses, column }
  }

  return { original, filled }
}
