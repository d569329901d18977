import { command } from '../../shell/command'
import { openApp, typedPath } from '../app'

import { adopt } from './adopt'

command({
  help: `
Usage: yarn adopt <path> [--dry-run] [--no-install]
       heartwood adopt [<path>]

Puts the kit into a Redwood 8 or CedarJS 5 app: a dependency, the link, a few
short files and the GraphQL plugin. Run again with a newer kit, it upgrades.
It leaves Prisma and the database alone.

  --dry-run     List what would change, and change nothing
  --no-install  Do not run \`yarn install\` in the app afterwards`,
  args: ['path?'],
  flags: ['dry-run', 'no-install'],

  run: ([target = '.'], flags) => adopt(openApp(typedPath(target)), flags),
})
