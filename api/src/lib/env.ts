import { checkEnvFiles } from 'heartwood-kit/settings'

import { parseEnv } from './envSchema'

checkEnvFiles()

/** The process's settings, checked once at start. */
export const env = parseEnv(process.env)
