// The first release copied the kit's files into an app.

import { createHash } from 'node:crypto'
import path from 'node:path'

import ts from 'typescript'

import type { App } from '../../cli/app'
import type { Changes } from '../../cli/changes'
import { namesPackage } from '../../cli/syntax'

import hashes from './firstRelease.json'

const HASHES: Record<string, string | undefined> = hashes

/** Whether a file is the first release's, to the letter. */
export const isAsReleased = (app: App, file: string): boolean =>
  createHash('sha256')
    .update((app.read(file) ?? '').replaceAll('\r\n', '\n'))
    .digest('hex')
    .slice(0, 16) === HASHES[file]

const importsOf = (app: App, file: string): string[] =>
  ts
    .preProcessFile(app.read(file) ?? '')
    .importedFiles.flatMap(({ fileName: name }) => {
      if (!name.startsWith('.')) return []
      const target = path.posix.join(path.posix.dirname(file), name)
      return (name.endsWith('.css') ? target : app.find(target)) ?? []
    })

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
  for (const file of kept)
    for (const other of importsOf(app, file)) kept.add(other)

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
