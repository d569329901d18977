import { existsSync } from 'node:fs'
import path from 'node:path'

import Database from 'better-sqlite3'

import { isPostgres, sqlitePath } from '../../database/url'
import { command, CommandError } from '../../shell/command'
import { databaseUrl } from '../tasks/env'

command({
  help: `
Usage: yarn db:backup <file>

Writes a consistent copy of the SQLite database at DATABASE_URL. The app may be running.`,
  args: ['file'],
  run([file]) {
    const url = databaseUrl()
    const target = path.resolve(process.env.INIT_CWD ?? '.', file)
    if (isPostgres(url)) throw new CommandError('For PostgreSQL, use pg_dump.')
    if (!existsSync(sqlitePath(url)))
      throw new CommandError(`There is no database at ${sqlitePath(url)}.`)
    if (existsSync(target)) throw new CommandError(`${target} exists already.`)

    const database = new Database(sqlitePath(url))
    database.prepare('VACUUM INTO ?').run(target)
    database.close()
    console.log(`Wrote ${target}`)
  },
})
