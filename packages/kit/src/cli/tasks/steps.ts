import { mkdirSync } from 'node:fs'
import { createServer } from 'node:net'

import { applyMigrations } from '../../migrations/apply'
import { generateClients, POSTGRES_RUNTIME } from '../../migrations/prisma'
import type { Settings } from '../../settings'
import { CommandError } from '../../shell/command'
import { exec } from '../../shell/exec'
import { fromRoot, root } from '../../shell/project'
import { whenChanged } from '../../shell/stamp'
import { linkCommon } from '../link'

export const say = (step: string): void => console.log(`> ${step}`)

export const prepareClients = (): void =>
  whenChanged(
    {
      name: 'prisma',
      inputs: [
        'api/db/schema.prisma',
        'api/db/postgres/schema.prisma',
        'yarn.lock',
        // Redwood's commands generate the first too, maybe on a branch that has since been left.
        'node_modules/.prisma/client/schema.prisma',
        POSTGRES_RUNTIME,
      ],
      outputs: [
        'node_modules/.prisma/client',
        'node_modules/.prisma/client-postgres',
      ],
    },
    () => {
      say('Generating the Prisma clients')
      generateClients()
    }
  )

export const prepareCode = (): void => {
  mkdirSync(fromRoot('.redwood'), { recursive: true })
  if (linkCommon(root)) say('Linked web/src/lib/common to api/src/lib/common')
  prepareClients()
}

export const prepareDatabase = async (env: Settings): Promise<void> => {
  say('Applying migrations')
  await applyMigrations(env.DATABASE_URL)
  say('Adding any missing seed data')
  // Seconds quicker than `rw exec seed`, which runs the same function.
  exec(
    [
      ...[process.execPath, '--require', 'tsx/cjs', '--eval'],
      "require('./scripts/seed').default()",
    ],
    { env: { NODE_ENV: env.NODE_ENV, TSX_TSCONFIG_PATH: 'api/tsconfig.json' } }
  )
}

/** Fails with one line unless `setting`'s port is free. */
export const checkPort = (
  setting: string,
  address: { host: string; port: number }
): Promise<void> =>
  new Promise((resolve, reject) => {
    const server = createServer()
    server.once('error', ({ code }: NodeJS.ErrnoException) =>
      reject(
        new CommandError(
          code === 'EADDRINUSE'
            ? `Port ${address.port} is already in use. Stop what is on it, or set ${setting}.`
            : `Cannot listen on ${address.host}:${address.port} (${code}). Check HOST and ${setting}.`
        )
      )
    )
    server.listen(address, () => server.close(() => resolve()))
  })
