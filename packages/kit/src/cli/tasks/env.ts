import { config } from 'dotenv-defaults'

import { checkEnvFiles } from '../../settings/files'
import { EnvError, parseEnv, type Env } from '../../settings/schema'
import { checkProvider } from '../../migrations/layout'

import { CommandError } from '../../../../../scripts/lib/command'
import { fromRoot, root } from '../../../../../scripts/lib/project'

const plainly = <Result>(work: () => Result): Result => {
  try {
    return work()
  } catch (error) {
    throw error instanceof EnvError ? new CommandError(error.message) : error
  }
}

/** Loads .env and .env.defaults as Redwood does: the real environment wins. */
export const loadEnvFiles = (): void => {
  plainly(() => checkEnvFiles(root))
  config({ path: fromRoot('.env'), defaults: fromRoot('.env.defaults') })
}

export const checkedEnv = (): Env => {
  loadEnvFiles()
  checkProvider('DATABASE_URL')
  return plainly(() => parseEnv({ NODE_ENV: 'development', ...process.env }))
}
