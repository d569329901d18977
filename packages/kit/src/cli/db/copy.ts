import { existsSync } from 'node:fs'

import { isPostgres, sqlitePath } from '../../database/url'
import { applyMigrations } from '../../migrations/apply'
import { withConnection } from '../../migrations/connection'
import { copyRows } from '../../migrations/copyRows'
import { command, CommandError } from '../../shell/command'

command({
  help: `
Usage: yarn db:copy <from> <to>

Copies every row from a SQLite database (file:...) into an empty PostgreSQL one
(postgresql://...), all or nothing. Both are migrated first. Stop the app before.`,
  args: ['from', 'to'],

  async run([fromUrl, toUrl]) {
    if (
      isPostgres(fromUrl) ||
      !isPostgres(toUrl) ||
      !existsSync(sqlitePath(fromUrl))
    ) {
      throw new CommandError(
        '<from> must be an existing file: database, and <to> a postgresql:// URL.'
      )
    }
    for (const url of [fromUrl, toUrl]) await applyMigrations(url)

    const counts = await withConnection(fromUrl, (from) =>
      withConnection(toUrl, (to) => copyRows(from, to))
    ).catch((error: Error) => {
      throw new CommandError(`${error.message}. Nothing was copied.`)
    })
    for (const [table, count] of counts) console.log(`${table}: ${count}`)
    console.log('Copied.')
  },
})
