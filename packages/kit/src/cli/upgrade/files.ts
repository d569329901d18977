// Which files an upgrade replaces, deletes and keeps.

import type { App } from '../app'
import type { Changes } from '../changes'
import { hashOf, type Files } from '../starter'

import { codeIn, importsOf } from './imports'

/** Where the release's version of a file that stays is put, to compare with. */
export const NEWER = '.heartwood/newer'

export interface Release {
  /** The hashes of the files that the app was given. */
  before: Files
  /** What it gets now. */
  now: Files
}

export interface FilePlan {
  changes: Changes
  /** By file: why it stays as it is. */
  kept: Map<string, string>
}

export const planFiles = (app: App, { before, now }: Release): FilePlan => {
  const textOf = (file: string): string => app.read(file) ?? ''
  const present = Object.keys({ ...before, ...now }).filter(app.has)
  const all = new Set([...present, ...codeIn(app)])
  const imports = new Map(
    [...all].map((file) => [file, importsOf(file, textOf(file), all)])
  )
  const isToGo = (file: string): boolean => file in before && !(file in now)

  const edited = present.filter(
    (file) =>
      hashOf(textOf(file)) !== before[file] && textOf(file) !== now[file]
  )
  const kept = new Map(
    edited.map((file) => [
      file,
      file in before ? 'you edited it' : 'it is your own',
    ])
  )

  const used = new Set(
    [...all].filter((file) => kept.has(file) || !(file in now || isToGo(file)))
  )
  for (const file of used) {
    for (const other of imports.get(file) ?? [])
      if (isToGo(other)) used.add(other)
  }

  const changes: Changes = new Map()
  for (const file of present.filter(isToGo)) {
    if (!kept.has(file) && !used.has(file)) changes.set(file, undefined)
  }
  for (const [file, text] of Object.entries(now)) {
    if (!kept.has(file)) {
      // One that the owner has deleted does not come back.
      if (app.has(file) || !(file in before)) changes.set(file, text)
      changes.set(`${NEWER}/${file}`, undefined)
    } else if (hashOf(text) !== before[file]) {
      changes.set(`${NEWER}/${file}`, text)
    }
  }
  return { changes, kept }
}
