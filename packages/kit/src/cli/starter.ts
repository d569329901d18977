// The files that `new` and `upgrade` give an app, and the record of what they gave.

import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import type { App, Manifest } from './app'
import { KIT_FOLDER } from './tarball'

export type Files = Record<string, string>

/** What ../../starter/write.ts gathers when the kit is packed. */
export interface Starter {
  /** A new app. */
  app: Files
}

/** An app as it was given to its owner, by which edits are told. */
export interface Given {
  origin: 'app' | 'clone'
  hashes: Files
  manifests: Record<string, Manifest>
}

export const LOCK = '.heartwood/upgrade.lock'

export const MANIFESTS = [
  'package.json',
  'api/package.json',
  'web/package.json',
]

export const readStarter = (): Starter =>
  JSON.parse(fs.readFileSync(path.join(KIT_FOLDER, 'starter.json'), 'utf8'))

/** Git may have changed the line ends. */
export const hashOf = (text: string): string =>
  createHash('sha256')
    .update(text.replaceAll('\r\n', '\n'))
    .digest('hex')
    .slice(0, 16)

export const recordOf = (origin: Given['origin'], files: Files): Given => ({
  origin,
  hashes: Object.fromEntries(
    Object.entries(files)
      .filter(([file]) => ![...MANIFESTS, 'yarn.lock'].includes(file))
      .map(([file, text]) => [file, hashOf(text)])
  ),
  manifests: Object.fromEntries(
    MANIFESTS.map((file) => [file, JSON.parse(files[file])])
  ),
})

export const asJson = (value: object): string =>
  `${JSON.stringify(value, null, 2)}\n`

export const sorted = (entries: Files): Files =>
  Object.fromEntries(
    Object.entries(entries).sort(([a], [b]) => (a < b ? -1 : 1))
  )

export const lockFor = (given: Given): string =>
  asJson({ ...given, hashes: sorted(given.hashes) })

export const readLock = (app: App): Given | undefined =>
  app.has(LOCK) ? JSON.parse(app.read(LOCK) as string) : undefined
