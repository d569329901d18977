import { mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'

import { isPostgres } from '../../database/url'
import { applyMigrations, type Options } from '../../migrations/apply'
import { targetsIn } from '../../migrations/guard/postgresScript'
import { acceptingLossOf, nameOf } from '../../migrations/guard/script'
import { readMigrations } from '../../migrations/history'
import { keepingValues } from '../../migrations/keepValues'
import {
  derivePostgresSchema,
  hasBothSets,
  isPostgresOnly,
  postgres,
  sqlite,
} from '../../migrations/layout'
import { pendingSql, type PendingSql } from '../../migrations/pending'
import { command, CommandError } from '../../shell/command'
import { root } from '../../shell/project'
import { openApp } from '../app'
import { applyChanges } from '../changes'
import { readDatamodel } from '../prismaModels'
import { databaseUrl } from '../tasks/env'
import { prepareClients } from '../tasks/steps'

import { migrationStamp, searchMigration } from './searchMigration'

// Such as an enum's values. The file has the stored rows checked, and can take an UPDATE.
const NO_CHANGE = '-- No table changes on this database.\n'

/** This database may have no value to lose where another has. */
const refuseDrops = async (sql: PendingSql): Promise<void> => {
  const { dropped: drops } = await targetsIn(sql.postgres)
  if (drops.length === 0) return
  throw new CommandError(
    `This would lose data: ${drops.join(', ')}. Nothing was written.\n` +
      'Pass --accept-data-loss, or --create-only to turn it into a rename.'
  )
}

/**
 * The comments that accept what is dropped, and what else is lost here. Where that
 * is nothing, the flag must have been passed for a new type's effect on other rows.
 */
const acceptance = async (
  sql: PendingSql,
  rehearse: (options: Options) => Promise<void>
): Promise<string> => {
  const { dropped, retyped } = await targetsIn(sql.postgres)
  const names = new Set(dropped)
  // Any other refusal comes again when it is applied.
  await rehearse({ onLoss: (loss) => names.add(nameOf(loss)) }).catch(
    () => undefined
  )
  const lines = [...(names.size > 0 ? names : retyped)].map(acceptingLossOf)
  return lines.length > 0 ? `${lines.join('\n')}\n\n` : ''
}

command({
  help: `
Usage: yarn db:migrate <name> [--create-only] [--accept-data-loss]

Writes the SQLite and PostgreSQL migrations for your changes to
api/db/schema.prisma, and applies them to DATABASE_URL. It writes nothing if a
stored value would be lost, changed or left unreadable.

  --create-only       Write the SQL for you to edit; yarn db:deploy applies it
  --accept-data-loss  Go on although values are lost or changed. The SQL names them,
                      and a deploy accepts those alone`,
  args: ['name'],
  flags: ['create-only', 'accept-data-loss'],

  async run(
    [title],
    { 'create-only': createOnly, 'accept-data-loss': mayLose }
  ) {
    const name = `${migrationStamp()}_${title.toLowerCase().replace(/[^a-z0-9]+/g, '_')}`
    const url = databaseUrl()
    if (!hasBothSets)
      throw new CommandError(
        'This app has one set of migrations. Write one with `prisma migrate dev --create-only`, and apply it with `heartwood db:deploy`.'
      )
    const app = openApp(root)
    const datamodel = await readDatamodel(app)
    await applyMigrations(url)
    const sql = pendingSql()

    if (sql) {
      // Prisma writes such an index, but not the extension that it needs.
      if (/\b(gin|gist)_trgm_ops\b/.test(sql.postgres))
        sql.postgres = `CREATE EXTENSION IF NOT EXISTS pg_trgm;\n\n${sql.postgres}`
      const dropping = sql.postgres
      sql.postgres = await keepingValues(dropping)
      const [forSqlite, forPostgres] = [
        { ...sqlite, sql: sql.sqlite || NO_CHANGE },
        { ...postgres, sql: sql.postgres || NO_CHANGE },
      ]
      const own = isPostgres(url) ? forPostgres : forSqlite
      const rehearse = (options?: Options) =>
        applyMigrations(url, {
          migrations: [
            ...readMigrations(own.migrations),
            { name, sql: own.sql },
          ],
          schema: sqlite.schema,
          rehearse: true,
          ...options,
        })

      // Values that cannot be converted are dropped, as Prisma has it.
      if (mayLose && own === forPostgres && dropping !== sql.postgres) {
        await rehearse({ acceptDataLoss: true }).catch(() => {
          own.sql = sql.postgres = dropping
        })
      }
      const accepted = mayLose ? await acceptance(sql, rehearse) : ''
      for (const each of [forSqlite, forPostgres])
        each.sql = accepted + each.sql
      if (accepted) console.log(accepted.trim())
      if (!createOnly) {
        if (!mayLose) await refuseDrops(sql)
        await rehearse()
      }
      for (const each of isPostgresOnly()
        ? [forPostgres]
        : [forSqlite, forPostgres]) {
        const file = path.join(each.migrations, name, 'migration.sql')
        mkdirSync(path.dirname(file), { recursive: true })
        writeFileSync(file, each.sql)
        console.log(`Wrote ${path.relative(root, file)}`)
      }
    }

    writeFileSync(postgres.schema, derivePostgresSchema())
    const search = searchMigration(app, datamodel)
    await applyChanges(app, search, () => undefined)
    for (const file of search.keys()) console.log(`Wrote ${file}`)
    if ((sql || search.size > 0) && !createOnly) await applyMigrations(url)
    prepareClients()

    if (!sql) console.log('The migrations already match the schema.')
    else if (!createOnly) console.log('Applied.')
  },
})
