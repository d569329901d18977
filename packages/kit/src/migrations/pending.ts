import { readFileSync, writeFileSync } from 'node:fs'

import { fromRoot } from '../shell/project'

import {
  derivePostgresSchema,
  isPostgresOnly,
  postgres,
  sqlite,
} from './layout'
import { prisma } from './prisma'
import { quoteJsonDefaults } from './schemaEngine'

export interface PendingSql {
  sqlite: string
  postgres: string
}

// The engine takes its dialect's types from the connection, and panics at one that it does not know.
const diff = (from: string[], toSchema: string): string => {
  const sql = prisma(
    [
      ...['migrate', 'diff', '--script', ...from],
      ...['--to-schema-datamodel', toSchema],
    ],
    isPostgresOnly() ? process.env.DATABASE_URL : undefined
  )
  const isOnlyComments = sql
    .split('\n')
    .every((line) => /^(--|\s*$)/.test(line))
  return isOnlyComments ? '' : sql.trim() + '\n'
}

/** Prisma adds columns by their names, and SQLite reads through a file to reach any column after it. */
const withBlobsLast = (sql: string): string =>
  sql.replace(/(^ALTER TABLE .* ADD COLUMN .*;\n)+/gm, (run) =>
    run
      .split(/(?<=\n)/)
      .sort(
        (a, b) => Number(a.includes('" BLOB')) - Number(b.includes('" BLOB'))
      )
      .join('')
  )

/** The SQL that each database lacks to match api/db/schema.prisma, or null. */
export const pendingSql = (): PendingSql | null => {
  const next = fromRoot('.redwood/postgres.prisma')
  writeFileSync(next, derivePostgresSchema())

  const sql = {
    sqlite: isPostgresOnly()
      ? ''
      : quoteJsonDefaults(
          withBlobsLast(
            diff(['--from-migrations', sqlite.migrations], sqlite.schema)
          )
        ),
    postgres:
      readFileSync(next, 'utf8') === readFileSync(postgres.schema, 'utf8')
        ? ''
        : diff(['--from-schema-datamodel', postgres.schema], next),
  }
  return sql.sqlite || sql.postgres ? sql : null
}
