import { readFileSync } from 'node:fs'

import { isPostgres } from '../database/url'
import { providerOf } from '../cli/prismaModels'
import { CommandError } from '../../../../scripts/lib/command'
import { fromRoot } from '../../../../scripts/lib/project'

export const sqlite = {
  schema: fromRoot('api/db/schema.prisma'),
  migrations: fromRoot('api/db/migrations'),
}

/** Its schema is a copy, as of the newest migration, that the next one is diffed from. */
export const postgres = {
  schema: fromRoot('api/db/postgres/schema.prisma'),
  migrations: fromRoot('api/db/postgres/migrations'),
}

/** The models of api/db/schema.prisma, with PostgreSQL as their provider. */
export const derivePostgresSchema = (): string =>
  '// Written by `yarn db:migrate`. Edit ../schema.prisma instead.\n\n' +
  readFileSync(sqlite.schema, 'utf8')
    .replace(/(provider\s*=\s*)"sqlite"/, '$1"postgresql"')
    .replace(
      /engineType\s*=\s*"client"/,
      '$&\n  output     = "../../../node_modules/.prisma/client-postgres"'
    )

/** The schema's provider is PostgreSQL, so it may use what SQLite lacks, and gets no SQLite migrations. */
export const isPostgresOnly = (): boolean =>
  providerOf(readFileSync(sqlite.schema, 'utf8')) === 'postgresql'

/** Fails with one line if the schema cannot run on the database that `setting` names. */
export const checkProvider = (setting: string): void => {
  if (!isPostgresOnly() || isPostgres(Object(process.env)[setting] ?? ''))
    return
  throw new CommandError(
    `api/db/schema.prisma is for PostgreSQL. Set ${setting} in .env to postgresql://user@host/${setting.startsWith('TEST') ? 'name_test' : 'name'}.`
  )
}
