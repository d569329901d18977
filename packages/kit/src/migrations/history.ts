// Prisma's own record of migrations, kept as `prisma migrate deploy` keeps it.

import { createHash, randomUUID } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'

import { CommandError } from '../shell/command'

import type { Connection } from './connection'

export interface Migration {
  name: string
  sql: string
}

export const readMigrations = (folder: string): Migration[] =>
  (existsSync(folder) ? readdirSync(folder).sort() : []).flatMap((name) => {
    const file = path.join(folder, name, 'migration.sql')
    return existsSync(file) ? { name, sql: readFileSync(file, 'utf8') } : []
  })

const createTable = ({ sqlite }: Connection): string => {
  const time = sqlite ? 'DATETIME' : 'TIMESTAMPTZ'
  const text = (length: number): string =>
    sqlite ? 'TEXT' : `VARCHAR(${length})`
  return `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
    "id" ${text(36)} PRIMARY KEY NOT NULL,
    "checksum" ${text(64)} NOT NULL,
    "finished_at" ${time},
    "migration_name" ${text(255)} NOT NULL,
    "logs" TEXT,
    "rolled_back_at" ${time},
    "started_at" ${time} NOT NULL DEFAULT current_timestamp,
    "applied_steps_count" INTEGER ${sqlite ? 'UNSIGNED ' : ''}NOT NULL DEFAULT 0
  )`
}

const now = (): string => new Date().toISOString().replace('Z', '+00:00')

/** The migrations that the database lacks. With `retry`, one that Prisma left failed is among them. */
export const pendingAmong = async (
  connection: Connection,
  { migrations, retry }: { migrations: Migration[]; retry?: boolean }
): Promise<Migration[]> => {
  await connection.exec(createTable(connection))
  const rows = await connection.all(
    'SELECT migration_name AS name, finished_at FROM "_prisma_migrations" WHERE rolled_back_at IS NULL'
  )
  const failed = rows.find((row) => !row.finished_at)
  if (failed && !retry) {
    throw new CommandError(
      `The migration ${failed.name} failed earlier, and may be half applied.\n` +
        'Undo what it did, or restore a backup. Then run `yarn db:deploy --retry`.'
    )
  }
  return migrations.filter(
    ({ name }) => !rows.some((row) => row.name === name && row.finished_at)
  )
}

const checksumOf = (sql: string): string =>
  createHash('sha256').update(sql).digest('hex')

/** The applied migrations whose files are no longer as they were, line ends aside. */
export const editedAmong = async (
  connection: Connection,
  migrations: Migration[]
): Promise<string[]> => {
  const rows = await connection.all(
    'SELECT migration_name AS name, checksum FROM "_prisma_migrations" WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL'
  )
  return migrations
    .filter(({ name, sql }) => {
      const own = [
        sql,
        ...['\n', '\r\n'].map((end) => sql.replace(/\r?\n/g, end)),
      ].map(checksumOf)
      return rows.some(
        (row) => row.name === name && !own.includes(String(row.checksum))
      )
    })
    .map(({ name }) => name)
}

export const record = async (
  connection: Connection,
  { name, sql }: Migration
): Promise<void> => {
  await connection.all(
    'UPDATE "_prisma_migrations" SET rolled_back_at = $1 WHERE finished_at IS NULL AND rolled_back_at IS NULL',
    [now()]
  )
  await connection.all(
    `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, started_at, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, $4, $5, 1)`,
    [randomUUID(), checksumOf(sql), name, now(), now()]
  )
}
