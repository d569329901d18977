import fs from 'node:fs'
import path from 'node:path'

import { firstReleaseIn } from '../../deprecated/cli/firstRelease'
import { CommandError } from '../../shell/command'
import type { App } from '../app'
import { applyChanges, effective, listChanges, type Changes } from '../changes'
import { linkCommon } from '../link'
import { packageFor } from '../tarball'

import { blockersIn, untestedIn } from './blockers'
import { dockerfileChanges } from './dockerfile'
import { entryFiles } from './entryFiles'
import { hookUps } from './hookUps'
import { manifestChanges } from './manifests'

const LINK = 'web/src/lib/common'

const NEXT = `
Next, in the app:
  yarn scaffold <Model>                 for a model that has no pages yet
  yarn scaffold <Model> --schema-only   for one that has
  yarn check:drift                      lists the mutations that are not validated yet`

/** Has a native addon compile against this Node's headers, instead of downloading them. */
const localHeaders = (): Record<string, string> => {
  const prefix = path.resolve(process.execPath, '../..')
  const usable =
    fs.existsSync(path.join(prefix, 'include/node')) &&
    !process.env.npm_config_nodedir
  return usable ? { npm_config_nodedir: prefix } : {}
}

const withLinkIgnored = (app: App): string => {
  const ignored = app.read('.gitignore') ?? ''
  return ignored.includes(LINK)
    ? ignored
    : `${ignored.replace(/[^\n]$/, '$&\n')}${LINK}\n`
}

/** Puts the kit into an app that began without it, or gives it this release. */
export const adopt = async (
  app: App,
  flags: { 'dry-run'?: boolean; 'no-install'?: boolean }
): Promise<void> => {
  const blockers = blockersIn(app)
  if (blockers.length > 0) {
    throw new CommandError(
      `The kit cannot go into ${app.root} yet. Nothing was changed.\n${blockers.map((each) => `- ${each}`).join('\n')}`
    )
  }

  const copied = firstReleaseIn(app)
  const kit = packageFor(app)
  const hooks = await hookUps(app)
  const manifests = effective(
    app,
    new Map([...manifestChanges(app, kit.spec), ...kit.changes])
  )
  const changes: Changes = effective(
    app,
    new Map([
      ...copied.changes,
      ...(await entryFiles(app, copied)),
      ...hooks.changes,
      ...manifests,
      ...dockerfileChanges(app, kit.spec),
      ['.gitignore', withLinkIgnored(app)],
    ])
  )
  const linked = app.has(LINK)

  listChanges(app, changes)
  if (!linked) console.log(`link   ${LINK}`)
  for (const note of [...untestedIn(app), ...copied.notes, ...hooks.notes])
    console.log(`\n${note}`)
  if (linked && changes.size === 0) return console.log('Nothing to change.')
  if (flags['dry-run'])
    return console.log('This was a dry run: nothing was written.')

  await applyChanges(app, changes, () => {
    if (manifests.size > 0 && !flags['no-install']) {
      app.yarn(['install'], {
        show: true,
        env: { YARN_ENABLE_IMMUTABLE_INSTALLS: 'false', ...localHeaders() },
      })
    }
    linkCommon(app.root)
  })
  console.log(NEXT)
}
