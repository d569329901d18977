import type { SqlDriverAdapterFactory } from '@prisma/driver-adapter-utils'

import { PLAIN, plainLetters } from '../text/plainLetters'

import { generatedPrisma } from './generated'
import { PostgresAdapter } from './postgres'
import { SqliteAdapter } from './sqlite'
import { isPostgres } from './url'

/** For `new PrismaClient`: the adapter for SQLite or PostgreSQL, as the URL says. */
export const clientOptions = (url: string) => ({
  adapter: (isPostgres(url)
    ? new PostgresAdapter(url)
    : new SqliteAdapter(url)) as SqlDriverAdapterFactory,
  log: [{ emit: 'event' as const, level: 'warn' as const }],
  // Longer than the adapters' own wait for a busy database.
  transactionOptions: { maxWait: 15_000, timeout: 10_000 },
})

/**
 * A generated client speaks one SQL dialect, so set-up generates one for each, from the
 * same models and with the same types. This gives the class for `url`: `own`, or the second.
 */
export const clientClassFor = <Client>(url: string, own: Client): Client => {
  if (!isPostgres(url)) return own
  const generated = require('.prisma/client-postgres')
  if (generated.Prisma.DbNull === generatedPrisma().DbNull)
    return generated.PrismaClient
  throw new Error('The PostgreSQL client is not set up. Run `npm run setup`.')
}

/**
 * Gives Prisma's filter for "contains this text, in any case", and with `isLoose` with any accents.
 * `%` and `_` stand for themselves. On SQLite, sqliteLike.ts does the case and the escapes.
 */
export const containingFor =
  (url: string) =>
  (text: string, isLoose = false): { contains: string } => {
    // Digits have no accents, and are found sooner without.
    const isPlain = isLoose && /[\p{L}'’]/u.test(text)
    const sought = isPlain ? PLAIN + plainLetters(text) : text
    return {
      contains: sought.replace(/[\\%_]/g, '\\$&'),
      ...(isPostgres(url) && { mode: 'insensitive' }),
    }
  }
