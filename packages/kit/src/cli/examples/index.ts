import { command } from '../../shell/command'
import { root } from '../../shell/project'
import { openApp } from '../app'
import { applyChanges, effective, listChanges } from '../changes'

import { withoutExampleCode } from './code'
import { withoutExampleModels } from './models'

command({
  help: `
Usage: yarn remove-examples [--drop-data] [--dry-run]

Removes the examples' schemas, API, pages, seeds and tests, and leaves login and
the kit. Their tables and rows stay, and so do their Prisma models and the
club's columns of Member.

  --drop-data  Also remove those, with a migration that drops them.
               It can be given in a later run
  --dry-run    List what would change, and change nothing`,
  flags: ['drop-data', 'dry-run'],

  async run(_args, { 'drop-data': drop = false, 'dry-run': dryRun }) {
    const app = openApp(root)
    const schema = 'api/db/schema.prisma'
    const changes = effective(
      app,
      (await withoutExampleCode(app)).set(
        schema,
        withoutExampleModels(app.read(schema) as string, { drop })
      )
    )
    listChanges(app, changes)
    if (dryRun) return console.log('This was a dry run: nothing was written.')

    // Types first: once the tables are dropped, there is no putting things back.
    await applyChanges(app, changes, () => {
      app.yarn(['rw-gen'])
      app.yarn([
        'db:migrate',
        'remove_examples',
        ...(drop ? ['--accept-data-loss'] : []),
      ])
    })
    console.log(
      drop
        ? 'The examples and their tables are gone.'
        : 'The examples are gone. Their rows are kept: `yarn remove-examples --drop-data` drops them.'
    )
  },
})
