import { lowerFirst, type Model } from '../../datamodel'
import { datamodelIn } from '../../datamodel/schemaText'
import { humanize } from '../../rules'
import { command, CommandError } from '../../shell/command'
import { findApp, type App } from '../app'
import { applyChanges, effective, listChanges, type Changes } from '../changes'
import { backupFolder } from '../scaffold/files/handEdits'
import { renderOne } from '../scaffold/render/render'
import { findModel, loginModelOf } from '../scaffold/settings'
import { SCHEMA } from '../upgrade/plan'

import { loginFileChanges } from './code'
import { nameColumnsOf, noticesFor } from './ownColumns'
import { withKitBlocks, withLogin } from './schema'

/** The profile's tests, which are written for Member's keys and columns. */
const profileTests = async (app: App, model: Model): Promise<Changes> => {
  const [name] = nameColumnsOf(model)
  const changes: Changes = new Map()
  for (const kind of ['test', 'scenarios']) {
    const target = `api/src/services/members/members.${kind}.ts`
    const { file, text } = await renderOne(
      app,
      [`profile.${kind}.ts`, target],
      { table: lowerFirst(model.name), name, label: humanize(name) }
    )
    changes
      .set(file, text)
      .set(`${backupFolder(app)}/${file}.txt`, app.read(file))
  }
  return changes
}

command({
  help: `
Usage: yarn heartwood login <Model> [--dry-run]

Makes a model of your own, such as User, the one that people log in as. It gets the
columns and tables that login needs, with a migration, and the sign-up, the profile
and the roles follow. Member's rows stay in their table, but can no longer log in.

  --dry-run  List what would change, and change nothing`,
  args: ['Model'],
  flags: ['dry-run'],

  async run([name], { 'dry-run': dryRun }) {
    const app = findApp()
    const before = app.read('api/db/postgres/schema.prisma')
    if (!before || !app.has('api/src/lib/members/login.ts'))
      throw new CommandError(
        'This app has a login of its own. Name its model to the scaffold with --login.'
      )
    const schema = withKitBlocks(app.read(SCHEMA) ?? '', before)
    const datamodel = datamodelIn(schema)
    const [model, present] = [
      findModel(datamodel, name),
      loginModelOf(app, datamodel),
    ]
    if (model === present)
      return console.log(`People log in as ${model.name} already.`)
    if (present?.name !== 'Member')
      throw new CommandError(
        `People log in as ${present?.name}. This only changes an app that logs in as Member.`
      )

    const changes = effective(
      app,
      new Map([
        [SCHEMA, withLogin(schema, datamodel, model)],
        ...(await loginFileChanges(app, model, datamodel)),
        ...(await profileTests(app, model)),
      ])
    )
    listChanges(app, changes)
    for (const notice of noticesFor(model, datamodel))
      console.log(`\n${notice}`)
    if (dryRun) return console.log('This was a dry run: nothing was written.')

    await applyChanges(app, changes, () => {
      app.yarn(['prisma', 'format', '--schema', SCHEMA])
      app.yarn(['db:migrate', 'login'])
    })
    app.yarn(['rw-gen'])
    console.log(
      `\nPeople now log in as ${model.name}. A row that was there before gets its password through "Forgot your password?".\nThe profile's earlier tests are in ${backupFolder(app).replace(/\/\d+$/, '')}. Next: yarn scaffold --all`
    )
  },
})
