import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'

import { config } from 'dotenv-defaults'

import { getPaths } from '@redwoodjs/project-config'

import { EnvError } from './schema'

/** dotenv finds no setting in a UTF-16 file, so the defaults would quietly apply. */
export const checkEnvFiles = (folder: string = getPaths().base): void => {
  for (const name of ['.env', '.env.defaults']) {
    const file = path.join(folder, name)
    if (existsSync(file) && readFileSync(file).includes(0)) {
      throw new EnvError(
        `${name} is saved as UTF-16, as PowerShell's > writes it. Save it as UTF-8.`
      )
    }
  }
}

/** Loads .env and .env.defaults as Redwood does: the real environment wins. */
export const loadEnvFiles = (): void => {
  const { base } = getPaths()
  checkEnvFiles(base)
  config({
    path: path.join(base, '.env'),
    defaults: path.join(base, '.env.defaults'),
  })
}
