import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { parse as parseEnv } from 'dotenv'

import { CommandError } from '../../shell/command'
import type { App } from '../app'
import { applyChanges, effective, listChanges, type Changes } from '../changes'
import { moveAllOptions } from '../definitions'
import { linkCommon } from '../link'
import { offerUnshifting } from '../shiftedTimes'
import { uses } from '../syntax'
import { packageFor } from '../tarball'
import { withInvitationRoles } from '../upgrade/joining'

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

const withLines = (text = '', lines: string[]): string =>
  lines
    .filter((line) => !text.split(/\r?\n/).includes(line))
    .reduce((all, line) => `${all.replace(/[^\n]$/, '$&\n')}${line}\n`, text)

const SECRET_NOTE =
  'RECEIPT_SECRET in .env seals the receipts of saves and imports. Set it wherever the app is deployed too.'

/** An import's receipt is sealed with it, so an app that has no secret gets one. */
const secretChanges = (app: App): Changes => {
  const settings = parseEnv(app.read('.env') ?? '')
  if (settings.RECEIPT_SECRET || settings.SESSION_SECRET) return new Map()
  const line = `RECEIPT_SECRET=${randomBytes(36).toString('base64url')}`
  return new Map([['.env', withLines(app.read('.env'), [line])]])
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

  const kit = packageFor(app)
  const secret = secretChanges(app)
  const hooks = await hookUps(app)
  const moved = await moveAllOptions(app)
  const manifests = effective(
    app,
    new Map([...manifestChanges(app, kit.spec), ...kit.changes])
  )
  const changes: Changes = effective(
    app,
    new Map([
      ...(await entryFiles(app)),
      ...hooks.changes,
      ...moved.changes,
      ...withInvitationRoles(app),
      ...manifests,
      ...dockerfileChanges(app, kit.spec),
      ...secret,
      [
        '.gitignore',
        withLines(app.read('.gitignore'), [LINK, ...secret.keys()]),
      ],
    ])
  )
  const shifted = uses(app.source(app.find('api/src/lib/db')), 'clientOptions')
    ? offerUnshifting(app, changes)
    : []
  const linked = app.has(LINK)

  listChanges(app, changes)
  if (!linked) console.log(`link   ${LINK}`)
  for (const note of [
    ...untestedIn(app),
    ...hooks.notes,
    ...moved.notices,
    ...shifted,
    ...(secret.size > 0 ? [SECRET_NOTE] : []),
  ])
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
