import fs from 'node:fs'

import { command, CommandError } from '../shell/command'

import { findApp } from './app'
import { apiModule } from './code'

const SCRIPT = '.redwood/heartwood-check.js'
const MOST_SHOWN = 200

/** For the framework's own `exec`, which loads an app's models as its server does. */
const scriptFor = (records: string, recompute: boolean): string => `
import { access } from '${records}'

export default async () => {
  if (${recompute}) console.log('Rows recomputed: ' + (await access.recompute()))
  let count = 0
  for await (const { model, key, field, message } of access.problems())
    if (++count <= ${MOST_SHOWN}) console.log(model + ' ' + key + ', ' + field + ': ' + JSON.stringify(message))
  const verdict = count ? 'Problems: ' + count : 'Every stored row is as its model says.'
  // The database's connections would keep the process alive.
  await new Promise((done) => process.stdout.write(verdict + '\\n', done))
  process.exit(count ? 1 : 0)
}
`

command({
  help: `
Usage: yarn heartwood check [--recompute]

Names the rows at DATABASE_URL that break their model's schema, one of its
checks or a computed column, and fails if there is one. It shows the first ${MOST_SHOWN}.

  --recompute  First put the computed columns right. Nothing else is changed`,
  flags: ['recompute'],

  run(_args, { recompute = false }) {
    const app = findApp()
    if (!app.find('api/src/lib/records'))
      throw new CommandError('This app has no model yet.')
    fs.mkdirSync(app.at('.redwood'), { recursive: true })
    fs.writeFileSync(
      app.at(SCRIPT),
      scriptFor(apiModule(app, '../api/src/lib/records'), recompute)
    )
    try {
      app.yarn([app.cli, 'exec', `../${SCRIPT}`, '--no-prisma', '--silent'], {
        show: true,
      })
    } finally {
      fs.rmSync(app.at(SCRIPT))
    }
  },
})
