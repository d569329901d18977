import { randomBytes } from 'node:crypto'
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'

import type { Env } from '../../settings/schema'
import { linkCommon } from '../link'
import { whenChanged } from '../../../../../scripts/bootstrap/stamp.mjs'
import { applyMigrations } from '../../migrations/apply'
import { generateClients, POSTGRES_RUNTIME } from '../../migrations/prisma'
import { CommandError } from '../../../../../scripts/lib/command'
import { checkedEnv, loadEnvFiles } from './env'
import { exec } from '../../shell/exec'
import { fromRoot, root } from '../../../../../scripts/lib/project'

export const say = (step: string): void => console.log(`> ${step}`)

/** Writes the secrets that are set nowhere to .env, and checks all settings. */
export const prepareEnv = (): Env => {
  loadEnvFiles()
  const file = fromRoot('.env')
  for (const name of ['SESSION_SECRET', 'WEBHOOK_SECRET']) {
    if (name in process.env) continue
    say(`Writing a random ${name} to .env`)
    const secret = randomBytes(36).toString('base64url')
    const midLine =
      existsSync(file) && /[^\n]$/.test(readFileSync(file, 'utf8'))
    appendFileSync(file, `${midLine ? '\n' : ''}${name}=${secret}\n`, {
      mode: 0o600,
    })
    Object.assign(process.env, { [name]: secret })
  }
  return checkedEnv()
}

export const prepareCode = (): void => {
  mkdirSync(fromRoot('.redwood'), { recursive: true })
  if (linkCommon(root)) say('Linked web/src/lib/common to api/src/lib/common')
  whenChanged(
    {
      name: 'prisma',
      inputs: [
        'api/db/schema.prisma',
        'api/db/postgres/schema.prisma',
        'yarn.lock',
        // A migration generates them too, maybe on a branch that has since been left.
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
}

export const prepareDatabase = async (env: Env): Promise<void> => {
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
