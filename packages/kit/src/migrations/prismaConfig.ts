import { defineConfig } from 'prisma/config'

import { isPostgres } from '../database/url'
import { loadEnvFiles } from '../settings/files'
import { fromRoot } from '../shell/project'

import { postgres, sqlite } from './layout'
import { PostgresMigrationAdapter } from './postgresEngine'
import { releaseEngineTimers, SqliteMigrationAdapter } from './schemaEngine'

// With a config file, Prisma reads no .env by itself.
loadEnvFiles()
releaseEngineTimers()

// When the CLI cannot read a schema's settings, it assumes the native engine and
// downloads it. Told that any existing file is the engine, it reports the real error.
process.env.PRISMA_QUERY_ENGINE_LIBRARY ||= fromRoot('package.json')

const url = process.env.DATABASE_URL ?? ''
const { schema, migrations } = isPostgres(url) ? postgres : sqlite

const asks = (...words: string[]): boolean =>
  words.every((word) => process.argv.includes(word))

// `rw prisma` always names the SQLite schema, and `migrate dev` needs a shadow.
if (
  isPostgres(url) &&
  (asks('migrate', 'dev') ||
    asks('migrate', sqlite.schema) ||
    asks('push', sqlite.schema))
) {
  console.error(
    'On PostgreSQL, write migrations with `yarn db:migrate <name>` and apply them with `yarn db:deploy`.'
  )
  process.exit(1)
}

export const prismaConfig = defineConfig({
  experimental: { adapter: true },
  engine: 'js',
  schema,
  migrations: { path: migrations, seed: 'yarn rw exec seed' },
  adapter: async () =>
    isPostgres(url)
      ? new PostgresMigrationAdapter(url)
      : new SqliteMigrationAdapter(url),
})
