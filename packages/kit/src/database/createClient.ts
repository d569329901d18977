import { Prisma, PrismaClient } from '@prisma/client'

import { PostgresAdapter } from './postgres'
import { SqliteAdapter } from './sqlite'
import { isPostgres } from './url'

// A generated client speaks one SQL dialect, so set-up generates one for each.
// Both come from the same models and have the same types.
const postgresClient = (): typeof PrismaClient => {
  const generated = require('.prisma/client-postgres')
  if (generated.Prisma.DbNull !== Prisma.DbNull) {
    throw new Error('The PostgreSQL client is not set up. Run `npm run setup`.')
  }
  return generated.PrismaClient
}

/** A client for SQLite or PostgreSQL, as the URL says. */
export const createClient = (url: string): PrismaClient => {
  const Client = isPostgres(url) ? postgresClient() : PrismaClient

  return new Client({
    adapter: isPostgres(url)
      ? new PostgresAdapter(url)
      : new SqliteAdapter(url),
    log: [{ emit: 'event', level: 'warn' }],
    // Longer than the adapters' own wait for a busy database.
    transactionOptions: { maxWait: 15_000, timeout: 10_000 },
  })
}
