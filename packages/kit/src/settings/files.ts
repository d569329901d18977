import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'

import { parse } from 'dotenv'
import { config, parse as parseAsRedwood } from 'dotenv-defaults'
import omit from 'lodash/omit.js'

import { getPaths } from '@redwoodjs/project-config'

import { EnvError } from './schema'

const textOf = (folder: string, name: string): string => {
  const file = path.join(folder, name)
  const text = existsSync(file) ? readFileSync(file, 'utf8') : ''
  if (!text.includes('\0')) return text
  throw new EnvError(
    `${name} is saved as UTF-16, as PowerShell's > writes it. Save it as UTF-8.`
  )
}

/**
 * Redwood's dotenv finds no setting in a UTF-16 file, and skips a line that starts with
 * `export`, so the defaults would quietly apply. This refuses the one, and reads the other.
 */
export const checkEnvFiles = (folder: string = getPaths().base): void => {
  const [own, usual] = ['.env', '.env.defaults'].map((name) =>
    textOf(folder, name)
  )
  const defaults = parse(usual)
  const skipped = omit(parse(own), Object.keys(parseAsRedwood(own)))
  for (const [name, value] of Object.entries(skipped))
    if ([undefined, defaults[name]].includes(process.env[name]))
      process.env[name] = value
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
