import { existsSync, readFileSync } from 'node:fs'

import { isPostgres } from '../database/url'
import type { Datamodel } from '../datamodel'
import { datamodelIn } from '../datamodel/schemaText'
import { CommandError } from '../shell/command'
import { fromRoot } from '../shell/project'

export const sqlite = {
  schema: fromRoot('api/db/schema.prisma'),
  migrations: fromRoot('api/db/migrations'),
}

/** An adopted app has one set of migrations, for whichever database its schema names. */
export const hasBothSets = existsSync(fromRoot('api/db/postgres'))

/** Its schema is a copy, as of the newest migration, that the next one is diffed from. */
export const postgres = hasBothSets
  ? {
      schema: fromRoot('api/db/postgres/schema.prisma'),
      migrations: fromRoot('api/db/postgres/migrations'),
    }
  : sqlite

export const modelsIn = (file: string): Datamodel =>
  datamodelIn(readFileSync(file, 'utf8'))

/** The models of api/db/schema.prisma, with PostgreSQL as their provider. */
export const derivePostgresSchema = (): string =>
  '// Written by `yarn db:migrate`. Edit ../schema.prisma instead.\n\n' +
  readFileSync(sqlite.schema, 'utf8')
    .replace(/(provider\s*=\s*)"sqlite"/, '$1"postgresql"')
    // Everything goes through DATABASE_URL, and Redwood's tests fail at a variable that is not set.
    .replace(/^ *(directUrl|shadowDatabaseUrl) *= *env\(.*\r?\n/gm, '')
    .replace(
      /engineType\s*=\s*"client"/,
      '$&\n  output     = "../../../node_modules/.prisma/client-postgres"'
    )

/** The schema's provider is PostgreSQL, so it may use what SQLite lacks, and gets no SQLite migrations. */
export const isPostgresOnly = (): boolean =>
  modelsIn(sqlite.schema).provider === 'postgresql'

/** Fails with one line if the schema cannot run on the database that `setting` names. */
export const checkProvider = (setting: string): void => {
  if (!isPostgresOnly() || isPostgres(process.env[setting] ?? '')) return
  throw new CommandError(
    `api/db/schema.prisma is for PostgreSQL. Set ${setting} in .env to postgresql://user@host/${setting.startsWith('TEST') ? 'name_test' : 'name'}.`
  )
}
