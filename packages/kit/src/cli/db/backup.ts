import { existsSync, rmSync } from 'node:fs'
import path from 'node:path'

import Database from 'better-sqlite3'

import { forLibpq } from '../../database/postgresConfig'
import { isPostgres, sqlitePath } from '../../database/url'
import { command, CommandError } from '../../shell/command'
import { exec } from '../../shell/exec'
import { databaseUrl } from '../tasks/env'

const ofSqlite = (file: string, target: string): void => {
  if (!existsSync(file))
    throw new CommandError(`There is no database at ${file}.`)
  const database = new Database(file)
  database.prepare('VACUUM INTO ?').run(target)
  database.close()
}

const ofPostgres = (url: string, target: string): void => {
  const address = forLibpq(url)
  // Not on the command line, which every user of the machine can read.
  const env = address.password
    ? { PGPASSWORD: decodeURIComponent(address.password) }
    : undefined
  address.password = ''
  try {
    exec(['pg_dump', '--format=custom', `--file=${target}`, address.href], {
      env,
    })
  } catch (error) {
    // It would pass for a backup.
    rmSync(target, { force: true })
    throw error
  }
}

command({
  help: `
Usage: yarn db:backup <file>

Writes a consistent copy of the database at DATABASE_URL. The app may be running.
PostgreSQL's takes pg_dump, and is in its custom format.`,
  args: ['file'],
  run([file]) {
    const url = databaseUrl()
    const target = path.resolve(process.env.INIT_CWD ?? '.', file)
    if (existsSync(target)) throw new CommandError(`${target} exists already.`)
    if (isPostgres(url)) ofPostgres(url, target)
    else ofSqlite(sqlitePath(url), target)
    console.log(`Wrote ${target}`)
  },
})
