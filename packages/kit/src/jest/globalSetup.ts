import path from 'node:path'

import { exec } from '../shell/exec'
import { fromRoot } from '../shell/project'

/** Stands in for Redwood's `prisma db push`, which knows only the SQLite schema and no migration. */
export default async (): Promise<void> => {
  process.env.DATABASE_URL =
    process.env.TEST_DATABASE_URL || `file:${fromRoot('.redwood/test.db')}`
  if (process.env.SKIP_DB_PUSH === '1') return
  exec(
    [
      process.execPath,
      path.join(__dirname, '../cli/index.js'),
      'db:reset-test',
    ],
    { show: true }
  )
}
