import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { command, CommandError } from '../../shell/command'
import { adopt } from '../adopt/adopt'
import { openApp, typedPath, type App } from '../app'
import { applyChanges } from '../changes'
import { moveAllOptions } from '../definitions'
import { providerOf } from '../prismaModels'
import { offerUnshifting } from '../shiftedTimes'
import { readLock, readStarter } from '../starter'
import { packageFor } from '../tarball'

import { NEWER, type FilePlan } from './files'
import { planUpgrade, SCHEMA } from './plan'

const MIGRATE = ['db:migrate', 'upgrade_heartwood', '--create-only']

const node = (app: App, args: string[], env = {}): void => {
  const { status } = spawnSync(process.execPath, args, {
    cwd: app.root,
    // Yarn has set this to the folder that the upgrade runs from.
    env: { ...process.env, RWJS_CWD: app.root, ...env },
    stdio: 'inherit',
  })
  if (status !== 0) throw new CommandError(`Failed: node ${args.join(' ')}`)
}

/** Against an empty database, so that the app's own is first touched by its next deploy. */
const writeMigration = (app: App): void => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'heartwood-upgrade-'))
  const secret = randomBytes(36).toString('base64url')
  try {
    node(app, ['node_modules/heartwood-kit/bin/heartwood.cjs', ...MIGRATE], {
      DATABASE_URL: `file:${path.join(folder, 'empty.db')}`,
      SESSION_SECRET: secret,
      WEBHOOK_SECRET: secret,
    })
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

const report = (app: App, { changes, kept }: FilePlan): void => {
  const deleted = [...changes.values()].filter((text) => text === undefined)
  for (const [file, text] of changes) {
    if (text !== undefined && !file.startsWith(NEWER))
      console.log(`${app.has(file) ? 'change' : 'create'} ${file}`)
  }
  if (deleted.length > 0)
    console.log(
      `delete ${deleted.length} files that are as they were released, and no longer needed`
    )
  for (const [file, why] of kept) {
    const newer = `${NEWER}/${file}`
    const compare =
      changes.get(newer) || app.has(newer) ? ` Compare it with ${newer}` : ''
    console.log(`keep   ${file}: ${why}.${compare}`)
  }
}

/** Throws for what is no app of release 1.3 or later. */
const refuseOthers = (app: App): void => {
  if (app.has('packages/kit/starter'))
    throw new CommandError(
      `${app.root} is a checkout of Heartwood. Bring it up to date with git.`
    )
  const spec = app.manifest('api/package.json').dependencies?.['heartwood-kit']
  if (!app.isApp || !(spec || app.has('api/src/lib/common/kit')))
    throw new CommandError(
      `${app.root} is no app that has the kit. For a Redwood app without it, use \`heartwood adopt\`.`
    )
  if (!spec || app.has('packages/kit/bin/heartwood.cjs'))
    throw new CommandError(
      `${app.root} is from before Heartwood 1.3. Upgrade it from a checkout of 1.3 first.`
    )
}

command({
  help: `
Usage: yarn heartwood upgrade <folder> [--dry-run] [--no-install]

Brings an app up to this release: one that \`heartwood new\` made, or one that
has adopted the kit. A file that you edited stays as it is, and is named. No
database is touched.

  --dry-run     List what would change, and change nothing
  --no-install  Do not install afterwards, and so write no migration`,
  args: ['folder'],
  flags: ['dry-run', 'no-install'],

  async run([folder], flags) {
    const app = openApp(typedPath(folder))
    refuseOthers(app)
    const before = readLock(app)
    if (!before) return adopt(app, flags)

    // First: in a checkout, packing gathers the starter's files.
    const kit = packageFor(app)
    const moved = await moveAllOptions(app)
    const plan = planUpgrade(app, {
      before,
      kit,
      moved: moved.changes,
      starter: readStarter(),
    })
    const { changes } = plan
    const notices = [...moved.notices, ...offerUnshifting(app, changes)]
    report(app, plan)
    for (const notice of notices) console.log(`\n${notice}`)
    if (changes.size === 0) return console.log('Nothing to change.')
    if (flags['dry-run'])
      return console.log('This was a dry run: nothing was written.')

    const installs = !flags['no-install']
    // A schema for PostgreSQL alone cannot be migrated without a server.
    const migrates = installs && providerOf(app.read(SCHEMA) ?? '') === 'sqlite'
    await applyChanges(app, changes, () => {
      if (installs)
        node(app, ['scripts/run.mjs', 'install'], {
          YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
        })
      if (migrates && changes.has(SCHEMA)) writeMigration(app)
    })

    const toWrite =
      changes.has(SCHEMA) && !migrates
        ? `yarn install, yarn ${MIGRATE.join(' ')}, and `
        : ''
    console.log(
      `\nNext, in the app: ${toWrite}npm test. Its next start applies any new migration.`
    )
  },
})
