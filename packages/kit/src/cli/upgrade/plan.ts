import * as clones from '../../deprecated/cli/clones'
import type { App } from '../app'
import { effective, type Changes } from '../changes'
import {
  LOCK,
  lockFor,
  MANIFESTS,
  recordOf,
  type Files,
  type Given,
  type Starter,
} from '../starter'

import { planFiles, type FilePlan } from './files'
import { manifestChanges } from './manifests'
import { withKitModels } from './schema'

export const SCHEMA = 'api/db/schema.prisma'

const VENDORED = '!vendor/*.tgz'

/** The files that are merged, or that are the owner's from the first day. */
const isNotReplaced = (file: string): boolean =>
  file.startsWith('api/db/') ||
  [...MANIFESTS, 'yarn.lock', 'README.md'].includes(file)

const withVendorTracked = (ignored: string): string =>
  ignored.split(/\r?\n/).includes(VENDORED)
    ? ignored
    : `${ignored.trimEnd()}\n${VENDORED}\n`

const only = (files: Files, isWanted: (file: string) => boolean): Files =>
  Object.fromEntries(Object.entries(files).filter(([file]) => isWanted(file)))

export const planUpgrade = (
  app: App,
  {
    before,
    starter,
    kit,
  }: {
    before: Given
    starter: Starter
    kit: { spec: string; changes: Changes }
  }
): FilePlan => {
  const isClone = before.origin === 'clone'
  const files = isClone ? clones.filesFor(before, starter) : starter.app
  const now = only(files, (file) => !isNotReplaced(file))
  const { changes, kept } = planFiles(app, {
    before: before.hashes,
    now,
    isObsolete: isClone ? clones.isObsolete : (file) => !isNotReplaced(file),
    isMechanism: isClone ? clones.isMechanism : () => false,
  })

  // A file that stays keeps its old hash, so the next upgrade knows it again.
  const given = recordOf(before.origin, files)
  given.hashes = {
    ...only(before.hashes, (file) =>
      app.has(file) ? !changes.has(file) : file in now
    ),
    ...only(given.hashes, (file) => changes.has(file)),
  }
  const ignored = String(
    changes.get('.gitignore') ?? app.read('.gitignore') ?? ''
  )

  return {
    kept,
    changes: effective(
      app,
      new Map([
        ...changes,
        ...kit.changes,
        ...manifestChanges(app, { before, now: given, spec: kit.spec }),
        [SCHEMA, withKitModels(app.read(SCHEMA) ?? '', starter.app[SCHEMA])],
        ['.gitignore', withVendorTracked(ignored)],
        [LOCK, lockFor(given)],
      ])
    ),
  }
}
