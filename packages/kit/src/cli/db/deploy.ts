import { applyMigrations } from '../../migrations/apply'
import { command } from '../../shell/command'
import { databaseUrl } from '../tasks/env'

command({
  help: `
Usage: yarn db:deploy [--accept-data-loss] [--retry]

Applies the migrations that the database at DATABASE_URL lacks, all or none.
It stops if a stored value would be lost, changed or left unreadable.

  --accept-data-loss  Go on although values are lost or changed
  --retry             Run a migration again that Prisma's own CLI left failed`,
  flags: ['accept-data-loss', 'retry'],
  async run(_args, { retry, 'accept-data-loss': acceptDataLoss }) {
    await applyMigrations(databaseUrl(), { retry, acceptDataLoss })
    console.log('The database is up to date.')
  },
})
