import fs from 'node:fs'

import { command, CommandError } from '../shell/command'

import { findApp } from './app'
import { withRouteInside } from './scaffold/files/routes'

command({
  help: `
Usage: yarn heartwood route <Page>

Moves a page's route from the top of the Router into the layout and behind the login. \`rw g page\` runs this.`,
  args: ['Page'],

  run([page]) {
    const app = findApp()
    const source = app.source(app.find('web/src/Routes'))
    if (!source) throw new CommandError('This app has no web/src/Routes.')
    const text = withRouteInside(source, page)
    if (text === source.text) return
    fs.writeFileSync(app.at(source.file), text)
    console.log(
      `${page} needs a login. For a public page, move its route out of the PrivateSet in ${source.file}.`
    )
  },
})
