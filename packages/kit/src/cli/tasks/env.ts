import { randomBytes } from 'node:crypto'
import { appendFileSync } from 'node:fs'

import { require as requireTypeScript } from 'tsx/cjs/api'

import { checkProvider } from '../../migrations/layout'
import { loadEnvFiles, type EnvError, type Settings } from '../../settings'
import { CommandError } from '../../shell/command'
import { root } from '../../shell/project'
import { openApp } from '../app'

const app = openApp(root)
const SCHEMA = app.find('api/src/lib/envSchema')

// By name, since the app's file has a copy of its own.
const isEnvError = (error: unknown): error is EnvError =>
  error instanceof Error && error.name === 'EnvError'

const plainly = <Result>(work: () => Result): Result => {
  try {
    return work()
  } catch (error) {
    throw isEnvError(error) ? new CommandError(error.message) : error
  }
}

const parseOwn = (): Settings => {
  if (!SCHEMA)
    throw new CommandError('This is for an app that `heartwood new` has made.')
  return requireTypeScript(app.at(SCHEMA), __filename).parseEnv({
    NODE_ENV: 'development',
    ...process.env,
  })
}

/** The app's settings, by its own api/src/lib/envSchema. */
export const checkedEnv = (): Settings => {
  plainly(loadEnvFiles)
  checkProvider('DATABASE_URL')
  return plainly(parseOwn)
}

/** An adopted app and a production image have no schema of their settings. */
export const databaseUrl = (): string => {
  if (SCHEMA) return checkedEnv().DATABASE_URL
  plainly(loadEnvFiles)
  if (process.env.DATABASE_URL) return process.env.DATABASE_URL
  throw new CommandError('DATABASE_URL is missing')
}

const missingSecrets = (): string[] => {
  try {
    parseOwn()
    return []
  } catch (error) {
    // An envSchema of an older release does not say.
    const usual = ['SESSION_SECRET', 'WEBHOOK_SECRET'].filter(
      (name) => !(name in process.env)
    )
    return isEnvError(error) ? (error.missingSecrets ?? usual) : []
  }
}

/** Writes the secrets that are set nowhere to .env, and checks all settings. */
export const prepareEnv = (): Settings => {
  plainly(loadEnvFiles)
  for (const name of missingSecrets()) {
    console.log(`> Writing a random ${name} to .env`)
    const secret = randomBytes(36).toString('base64url')
    const gap = /[^\n]$/.test(app.read('.env') ?? '') ? '\n' : ''
    appendFileSync(app.at('.env'), `${gap}${name}=${secret}\n`, { mode: 0o600 })
    process.env[name] = secret
  }
  return checkedEnv()
}
