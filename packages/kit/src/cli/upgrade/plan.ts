import mapValues from 'lodash/mapValues'

import { withChanges, type App } from '../app'
import { effective, type Changes } from '../changes'
import { MODELS_FOLDER } from '../definitions/files'
import {
  LOCK,
  lockFor,
  MANIFESTS,
  recordOf,
  type Files,
  type Given,
  type Starter,
} from '../starter'
import { calls, uses } from '../syntax'

import { NEWER, planFiles, type FilePlan } from './files'
import { withInvitationRoles } from './joining'
import { manifestChanges } from './manifests'
import { keepOwnParts, LAYOUT, withoutOwnParts } from './ownParts'
import { withKitModels } from './schema'

export const SCHEMA = 'api/db/schema.prisma'

const MOVED = ['lib/records', 'lib/withAccess', 'services/members/members'].map(
  (name) => `api/src/${name}.ts`
)

const STYLES = 'web/src/index.css'

const VENDORED = '!vendor/*.tgz'

/** The files that are merged, or that are the owner's from the first day. */
const isNotReplaced = (file: string): boolean =>
  ['api/db/', `${MODELS_FOLDER}/`].some((folder) => file.startsWith(folder)) ||
  [...MANIFESTS, 'yarn.lock', 'README.md'].includes(file)

const withVendorTracked = (ignored: string): string =>
  ignored.split(/\r?\n/).includes(VENDORED)
    ? ignored
    : `${ignored.trimEnd()}\n${VENDORED}\n`

const only = (files: Files, isWanted: (file: string) => boolean): Files =>
  Object.fromEntries(Object.entries(files).filter(([file]) => isWanted(file)))

/** As if every script were its owner's, so that none goes. */
const withoutScripts = (given: Given): Given => ({
  ...given,
  manifests: mapValues(given.manifests, (each) => ({ ...each, scripts: {} })),
})

export const planUpgrade = (
  app: App,
  {
    before,
    starter,
    kit,
    moved,
  }: {
    before: Given
    starter: Starter
    kit: { spec: string; changes: Changes }
    /** What takes the services' options to their models' files. */
    moved: Changes
  }
): FilePlan => {
  // What began as a clone has pages and examples that a new app lacks, so it gets only packages.
  const isNew = before.origin === 'app'
  const files = isNew
    ? starter.app
    : only(starter.app, (file) => MANIFESTS.includes(file))
  const now = only(files, (file) => !isNotReplaced(file))
  const { changes, kept } = planFiles(withChanges(app, withoutOwnParts(app)), {
    before: only(before.hashes, (file) => isNew && !isNotReplaced(file)),
    now,
  })

  keepOwnParts(app, changes)
  // A layout with a frame of its own has its styles there.
  if (
    kept.has(LAYOUT) &&
    !uses(app.source(LAYOUT), 'Shell') &&
    changes.delete(STYLES)
  ) {
    kept.set(STYLES, 'your layout uses it')
    changes.set(`${NEWER}/${STYLES}`, now[STYLES])
  }

  // The release's own versions of these count on a move that may not have been made.
  if (calls(app.source(app.find('api/src/lib/records')), 'withAccess'))
    for (const file of MOVED) changes.delete(file)
  for (const [file, text] of moved) {
    changes.set(file, text).delete(`${NEWER}/${file}`)
    kept.delete(file)
  }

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
        ...withInvitationRoles(app),
        ...manifestChanges(app, {
          before: isNew ? before : withoutScripts(before),
          now: given,
          spec: kit.spec,
        }),
        [SCHEMA, withKitModels(app.read(SCHEMA) ?? '', starter.app[SCHEMA])],
        ['.gitignore', withVendorTracked(ignored)],
        [LOCK, lockFor(given)],
      ])
    ),
  }
}
