// The first release copied the kit's files into an app.

import type { App } from '../../cli/app'
import type { Changes } from '../../cli/changes'
import { hashOf } from '../../cli/starter'
import { namesPackage } from '../../cli/syntax'
import { importsOf } from '../../cli/upgrade/imports'

import hashes from './firstRelease.json'

const HASHES: Record<string, string | undefined> = hashes

/** Whether a file is the first release's, to the letter. */
export const isAsReleased = (app: App, file: string): boolean =>
  hashOf(app.read(file) ?? '') === HASHES[file]

/** Removes the copied files. One that was edited stays, and so does what it imports. */
export const firstReleaseIn = (
  app: App
): { changes: Changes; notes: string[]; found: boolean } => {
  const present = Object.keys(HASHES).filter(app.has)
  const found = present.some(
    (file) => /kit\/|lib\/(form|crud)\//.test(file) && isAsReleased(app, file)
  )
  if (!found) return { changes: new Map(), notes: [], found }

  const edited = present.filter(
    (file) =>
      !isAsReleased(app, file) &&
      !namesPackage(app.source(file), 'heartwood-kit')
  )
  // The app's own scripts may use the copied helpers too.
  const own = app
    .sources('scripts', /\.[cm]?[jt]s$/)
    .map(({ file }) => file)
    .filter((file) => !HASHES[file])
  const kept = new Set([...edited, ...own])
  const all = new Set([...present, ...own])
  for (const file of kept) {
    for (const other of importsOf(file, app.read(file) ?? '', all))
      kept.add(other)
  }

  const notes = edited.map((file) =>
    file.endsWith('.template')
      ? `You edited ${file}, so it stays, and the scaffold goes on using it.`
      : `You edited ${file}, so it stays, with the files that it imports. The app now uses the package instead: carry your change over, then delete it.`
  )
  return {
    changes: new Map(
      present.filter((file) => !kept.has(file)).map((file) => [file, undefined])
    ),
    notes,
    found,
  }
}
