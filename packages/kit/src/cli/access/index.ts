import ts from 'typescript'

import { lowerFirst, type Model } from '../../datamodel'
import { policyOf } from '../../server/access/policy'
import { command, CommandError } from '../../shell/command'
import { findApp, type App, type Source } from '../app'
import { applyChanges, effective, listChanges, type Changes } from '../changes'
import { readDatamodel } from '../prismaModels'
import { addRules } from '../scaffold/access/ruleFiles'
import { appModelsFor } from '../scaffold/appModels'
import { findModel } from '../scaffold/settings'
import { callsOf, chainOf, nodesIn, stringsIn } from '../syntax'

import { bareUsesIn, MARK } from './bareDb'
import { loadRules, refuseMistakes } from './files'
import { gridInLines, gridOf } from './grid'
import { ruleInWords } from './words'

/** Whether a file that uses `db` queries a model's table, and never asks for its filter. */
const goesAround = (source: Source | undefined, { name }: Model): boolean => {
  const table = lowerFirst(name)
  return (
    nodesIn(source)
      .filter(ts.isCallExpression)
      .map(({ expression }) => chainOf(expression))
      .some(
        ([client, own, method]) =>
          method && own === table && client !== 'guardedDb'
      ) &&
    !callsOf(source, 'access.where').some(({ arguments: [first] }) =>
      stringsIn(first).includes(table)
    )
  )
}

const printRules = async (app: App, name?: string): Promise<void> => {
  const datamodel = await readDatamodel(app)
  const rules = loadRules(app)
  refuseMistakes(datamodel, rules)
  const policy = policyOf(datamodel, rules)
  const bare = [...new Set(bareUsesIn(app).map(({ file }) => file))]

  for (const model of name ? [findModel(datamodel, name)] : datamodel.models) {
    const around = bare.filter((file) => goesAround(app.source(file), model))
    const closed =
      around.length > 0
        ? 'It has no rule, which closes it to all but bare db.'
        : 'It has no rule, so it is closed.'
    const lines = [
      ...(policy.ruled.includes(model)
        ? [
            ...gridInLines(gridOf(datamodel, rules, model)),
            ...ruleInWords(policy, model),
          ]
        : [closed]),
      ...around.map((file) => `Not under the rule: the queries of ${file}.`),
    ]
    console.log([model.name, ...lines].join('\n  '))
  }
}

const check = (app: App): void => {
  const uses = bareUsesIn(app).filter(({ isMarked }) => !isMarked)
  if (uses.length === 0)
    return console.log('No request reaches bare db without a reason.')
  throw new CommandError(
    [
      'These serve a request with bare db, which obeys no access rule:',
      ...uses.map(({ file, line, text }) => `  ${file}:${line}  ${text}`),
      `Use guardedDb from src/lib/records. Or say why not, above the statement or its function:`,
      `  // ${MARK} <the reason>`,
    ].join('\n')
  )
}

const propose = async (app: App, name: string): Promise<void> => {
  const model = findModel(await readDatamodel(app), name)
  if (Object.hasOwn(loadRules(app), lowerFirst(model.name)))
    return printRules(app, name)

  const appModels = await appModelsFor(app, {
    name,
    given: {},
    update: false,
    force: false,
  })
  const all: Changes = new Map()
  const notices = await addRules(app, all, {
    appModels,
    model: findModel(appModels.datamodel, name),
  })
  const changes = effective(app, all)
  listChanges(app, changes)
  await applyChanges(app, changes, () =>
    console.log([model.name, ...notices].join('\n  '))
  )
}

command({
  help: `
Usage: yarn heartwood access [<Model>] [--propose]
       yarn heartwood access --check

Prints who may do what, from the rules in api/src/lib/access: as a grid, and in
words. "some" means that it depends on the row or on the user. To pick a row is
to see its name and to point to it, which whoever may read it may do too.

  --propose  First write the rule that the scaffold would, if the model has none
  --check    Fail where code that serves a request uses bare db, and does not say why`,
  args: ['Model?'],
  flags: ['check', 'propose'],

  run([name], flags) {
    const app = findApp()
    if (flags.check) return check(app)
    if (!flags.propose) return printRules(app, name)
    if (name) return propose(app, name)
    throw new CommandError('--propose needs a model. See --help.')
  },
})
