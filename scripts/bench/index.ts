import { cpus } from 'node:os'

import { command, CommandError } from '../lib/command'

import { bundle } from './bundle'
import { files } from './files'
import { guarded } from './guarded'
import { history } from './history'
import { imports } from './imports'
import { keystroke } from './keystroke'
import { largeTeam } from './largeTeam'
import { listPage } from './listPage'
import { memory } from './memory'
import { migrations } from './migrations'
import { mutations } from './mutations'
import { nestedImports } from './nestedImports'
import { search } from './search'
import { teams } from './teams'
import { totals } from './totals'
import { validation } from './validation'

const MEASURES = {
  mutations,
  validation,
  bundle,
  keystroke,
  listPage,
  files,
  teams,
  largeTeam,
  guarded,
  search,
  imports,
  nestedImports,
  totals,
  history,
  migrations,
  memory,
}

command({
  help: `
Usage: yarn bench [--only <measure>,<measure>] [--tiny]

Measures the production build on loopback, with scratch databases.
It takes about 20 minutes, and "migrations" needs PostgreSQL's programs.
--tiny runs them at a size whose figures mean nothing, to see that they work.
The measures: ${Object.keys(MEASURES).join(', ')}.`,
  options: ['only'],
  flags: ['tiny'],

  async run(_args, { only }) {
    const chosen = Object.entries(MEASURES).filter(
      ([name]) => !only || only.split(',').includes(name)
    )
    if (chosen.length === 0)
      throw new CommandError(`There is no measure "${only}". See --help.`)

    console.log(
      `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`
    )
    for (const [, measure] of chosen) {
      for (const { name, value, target, met, detail } of await measure()) {
        const verdict = target
          ? ` (target ${target}: ${met ? 'met' : 'MISSED'})`
          : ''
        console.log(`${name}: ${value}${verdict}\n  ${detail}`)
      }
    }
  },
})
