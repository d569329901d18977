import { command, CommandError } from '../../shell/command'
import { findApp } from '../app'
import { applyChanges, effective, listChanges } from '../changes'
import { driftIn } from '../drift/checkApp'
import { isClientCurrent } from '../prismaModels'

import type { Request } from './appModels'
import { askForReadOnly } from './readOnly'
import { converting, removing, scaffolding } from './runs'

const HELP = `
Usage: yarn scaffold <Model> [options]
       yarn scaffold --all [--shared] [--roles <roles>]

Writes a Zod schema, access rule, SDL, service, pages, routes and tests for a Prisma model,
and prints what it decided. If it cannot, it says why and changes nothing.

  --all                    Every model that has no files yet
  --update                 Carry a change of the model or its Zod schema through, keeping your edits
  --schema-only            Only the schema, and validation in the resolvers that are there
  --with-form              With --schema-only: move the stock form's checks into the schema, for both sides
  --remove                 Delete the model's files, routes and links. Its rows stay
  --force                  Overwrite the model's files. It names the lines that are lost
  --dry-run                List what would change, and change nothing
  --no-generate            Leave Prisma's client and the GraphQL types for a later run

  --owner <relation>       The relation that says whose a row is
  --shared                 All members share the rows
  --team <Model>           The model whose rows are teams, if it is not found
  --read-only <Models>     The models that only a system writes, or none
  --roles <roles>          admin,editor for every operation, or write=admin for some
  --login <Model>          The model that people log in as, if it is not found. It changes no login
  --inline <relation>      Edit these children as rows of the form
  --import                 Add CSV import and export
  --input <column>         Make a privilege column an input after all
  --label <Model=columns>  The columns that name a related model's rows
  --plural <Name>          The plural, in PascalCase, if the guess reads badly`

command({
  help: HELP,
  args: ['Model?'],
  flags: [
    'all',
    'update',
    'schema-only',
    'with-form',
    'remove',
    'force',
    'dry-run',
    'no-generate',
    'shared',
    'import',
  ],
  options: ['plural', 'owner', 'login', 'team', 'read-only'],
  lists: ['roles', 'inline', 'input', 'label'],

  async run([name], flags) {
    const {
      all,
      update = false,
      force = false,
      remove,
      'schema-only': schemaOnly,
      'with-form': withForm,
      'dry-run': dryRun,
      'no-generate': noGenerate,
      'read-only': readOnly,
      ...given
    } = flags
    if (Boolean(name) === Boolean(all))
      throw new CommandError('Expected <Model> or --all. See --help.')
    const single = ['plural', 'owner', 'inline', 'input'].find(
      (flag) => flag in given
    )
    if (all && single)
      throw new CommandError(`--${single} is for one model, not for --all.`)
    if (update && (force || schemaOnly))
      throw new CommandError(
        '--update goes with neither --force nor --schema-only.'
      )
    if (remove && (all || update || force || schemaOnly))
      throw new CommandError('--remove takes one model, and only --dry-run.')
    if (withForm && !schemaOnly)
      throw new CommandError('--with-form goes with --schema-only.')
    if (given.owner && given.shared)
      throw new CommandError('Pass --owner or --shared, not both.')
    for (const key of ['inline', 'input'] as const) {
      if (given[key]) given[key] = given[key].flatMap((each) => each.split(','))
    }

    const app = findApp()
    const request: Request = { name, given, update, force, withForm }
    const asks = all && !update && !schemaOnly && process.stdin.isTTY
    const named =
      readOnly ?? (asks ? await askForReadOnly(app, request) : undefined)
    if (named !== undefined)
      request.given.readOnly = named
        .split(/[\s,]+/)
        .filter((each) => each && each !== 'none')
    const run =
      name && remove
        ? await removing(app, name)
        : await (schemaOnly ? converting : scaffolding)(app, request)
    const changes = effective(app, run.changes)
    listChanges(app, changes)
    for (const paragraph of run.said) console.log(`\n${paragraph}`)
    if (dryRun) return console.log('\nThis was a dry run: nothing was written.')
    if (changes.size === 0) console.log('\nNothing to change.')

    let drift: string[] | undefined
    await applyChanges(app, changes, async () => {
      // Here, so that schemas which do not load are taken back.
      if (schemaOnly) drift = await driftIn(app)
      if (changes.size === 0 || schemaOnly || noGenerate) return
      if (!isClientCurrent(app)) app.yarn([app.cli, 'prisma', 'generate'])
      app.yarn([`${app.cli}-gen`])
    })
    if (!run.concerns) return
    const findings = (drift ?? (await driftIn(app))).filter(run.concerns)
    for (const finding of findings) console.log(`\nLeft to do: ${finding}`)
    if (findings.length === 0) console.log('\nNo drift.')
  },
})
