import fs from 'node:fs'

import { command, CommandError } from '../shell/command'

import { openApp, typedPath } from './app'
import { applyChanges } from './changes'
import {
  asJson,
  LOCK,
  lockFor,
  MANIFESTS,
  readStarter,
  recordOf,
} from './starter'
import { packageFor } from './tarball'
import { withKit } from './upgrade/manifests'
import { keepOwnParts } from './upgrade/ownParts'

const isFree = (folder: string): boolean =>
  !fs.existsSync(folder) ||
  (fs.statSync(folder).isDirectory() &&
    fs.readdirSync(folder).every((name) => name === '.git'))

command({
  help: `
Usage: yarn heartwood new <folder>

Makes an app with login and mail, and with the kit as a tarball in its vendor
folder. The app's first \`npm start\` installs what it needs.`,
  args: ['folder'],

  async run([folder]) {
    const app = openApp(typedPath(folder))
    if (!isFree(app.root))
      throw new CommandError(`${app.root} is not an empty folder.`)

    // First: in a checkout, packing gathers the starter's files.
    const kit = packageFor(app)
    const files = readStarter().app
    const given = recordOf('app', files)
    const changes = new Map([...Object.entries(files), ...kit.changes])
    for (const file of MANIFESTS)
      changes.set(file, asJson(withKit(given.manifests[file], file, kit.spec)))
    keepOwnParts(app, changes)
    changes.set(LOCK, lockFor(given))

    await applyChanges(app, changes, () =>
      fs.chmodSync(app.at('.ci/run'), 0o755)
    )
    console.log(`Made ${app.root}. Next, in that folder: npm start`)
  },
})
