import { writeFileSync } from 'node:fs'

import { exec } from '../shell/exec'
import { fromRoot } from '../shell/project'

import { postgres, sqlite } from './layout'

const cli = fromRoot('node_modules/prisma/build/index.js')

/** Runs the Prisma CLI and returns what it printed. By default it reaches no real database. */
export const prisma = (
  args: string[],
  url = 'file:../../.redwood/unused.db'
): string =>
  exec([process.execPath, cli, ...args], {
    env: { DATABASE_URL: url },
  })

export const POSTGRES_RUNTIME =
  'node_modules/.prisma/client-postgres/runtime/client.js'

export const generateClients = (): void => {
  for (const { schema } of [sqlite, postgres]) {
    prisma(['generate', '--schema', schema])
  }
  // The second client comes with a copy of Prisma's runtime, which would not
  // know the first one's Prisma.DbNull, and would store it as {}.
  writeFileSync(
    fromRoot(POSTGRES_RUNTIME),
    "module.exports = require('@prisma/client/runtime/client.js')\n"
  )
}
