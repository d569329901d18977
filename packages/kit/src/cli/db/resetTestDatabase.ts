import { rmSync } from 'node:fs'
import path from 'node:path'

import { isPostgres, sqlitePath } from '../../database/url'
import { applyMigrations } from '../../migrations/apply'
import { withConnection } from '../../migrations/connection'
import { checkProvider } from '../../migrations/layout'
import { command, CommandError } from '../../shell/command'
import { wordsOf } from '../../text/spellings'

const empty = async (url: string): Promise<void> => {
  if (!isPostgres(url)) {
    for (const suffix of ['', '-wal', '-shm']) {
      rmSync(sqlitePath(url) + suffix, { force: true })
    }
    return
  }
  await withConnection(url, ({ exec }) =>
    exec('DROP SCHEMA public CASCADE; CREATE SCHEMA public')
  )
}

command({
  help: 'Rebuilds the test database at DATABASE_URL from the migrations. Jest runs this.',
  async run() {
    checkProvider('TEST_DATABASE_URL')
    const url = process.env.DATABASE_URL ?? ''
    const name = isPostgres(url) ? new URL(url).pathname : sqlitePath(url)
    if (!/\btest(s|ing|db|\d+)?\b/.test(wordsOf(path.basename(name)))) {
      throw new CommandError(
        'TEST_DATABASE_URL must have the word "test" in its database name, as in app_test, because the tests empty it.'
      )
    }
    await empty(url)
    await applyMigrations(url)
  },
})
