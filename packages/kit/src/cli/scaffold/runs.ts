// The three things that the command can do, each as changes that are not made yet.

import { belongsTo, type Datamodel, type Model } from '../../datamodel'
import { CommandError } from '../../shell/command'
import { withChanges, type App } from '../app'
import { effective, type Changes } from '../changes'
import { searchMigration } from '../db/searchMigration'
import { newErrorsFrom } from '../newErrors'
import { calls } from '../syntax'

import { schemaFor, appModelsFor, type Request } from './appModels'
import { convert } from './convert'
import { clashGuard } from './files/clashes'
import { addModelFor } from './files/kitModels'
import { removeModel } from './files/removal'
import { FilesExist, scaffoldModel } from './oneModel'
import { planFor } from './plan/plan'
import { emailIn, whyRefused } from './plan/sensitivity'
import {
  findModel,
  isReadAtLogin,
  loginModelOf,
  readSnapshot,
  scaffoldedModels,
  snapshotFileOf,
  type AppModels,
} from './settings'

export interface Run {
  changes: Changes
  /** Paragraphs to print. */
  said: string[]
  /** Which of the drift check's findings are this run's. Without it, the check is not run. */
  concerns?: (finding: string) => boolean
}

const about = (name: string, notices: string[]): string[] =>
  notices.length > 0 ? [[name, ...notices].join('\n  ')] : []

/** Under --all, a model that fails leaves nothing behind, and the rest go on. */
const eachModel = async (
  { datamodel, name }: { datamodel: Datamodel; name?: string },
  step: (
    model: Model,
    pending: Changes
  ) => Promise<{ changes: Changes; notices: string[] }>
): Promise<Run> => {
  const run: Run = { changes: new Map(), said: [] }
  for (const model of name ? [findModel(datamodel, name)] : datamodel.models) {
    try {
      const { changes, notices } = await step(model, new Map(run.changes))
      run.changes = changes
      run.said.push(...about(model.name, notices))
    } catch (error) {
      if (name) throw error
      const reason =
        error instanceof CommandError ? error.message : String(error)
      run.said.push(
        ...about(model.name, [
          `Skipped. ${error instanceof FilesExist ? 'It has files already.' : reason}`,
        ])
      )
    }
  }
  return run
}

const hasKitLogin = (app: App): boolean =>
  calls(app.source(app.find('api/src/lib/members/login')), 'createLogin')

/** Rules that were proposed for the wrong login would all have to be written again. */
const stopAtOwnUser = (
  app: App,
  { datamodel: { models }, login }: AppModels
): void => {
  const isPointedTo = ({ name }: Model): boolean =>
    models.some(
      (each) =>
        !whyRefused(each, login) &&
        each.name !== name &&
        belongsTo(each).some(({ type }) => type === name)
    )
  if (login?.name !== 'Member' || isPointedTo(login) || !hasKitLogin(app))
    return
  const suspect = models.find(
    (each) =>
      each !== login &&
      emailIn(each) &&
      isPointedTo(each) &&
      (/^(user|account|person)s?$/i.test(each.name) ||
        each.fields.some(({ name }) => /password|emailVerified/i.test(name)))
  )
  if (!suspect) return
  throw new CommandError(
    `People log in as Member here, but the models point to ${suspect.name}. Nothing was written.\n` +
      `  To log in as ${suspect.name}: yarn heartwood login ${suspect.name}\n` +
      '  To go on as Member: yarn scaffold --all --login Member'
  )
}

const otherLogin = (
  app: App,
  datamodel: Datamodel,
  wanted?: string
): string[] => {
  const [real, given] = [
    loginModelOf(app, datamodel),
    wanted && findModel(datamodel, wanted),
  ]
  if (!real || !given || given === real || isReadAtLogin(app, given)) return []
  return [
    `Left to do: people log in as ${real.name} here, so these pages fail until getCurrentUser in api/src/lib/auth gives the id of a ${given.name}. ${hasKitLogin(app) ? `\`yarn heartwood login ${given.name}\` sees to that` : 'Find or create that row there'}. Or point the relations at ${real.name}, and leave out --login.`,
  ]
}

/** Updates each scaffolded neighbour whose type is to gain or lose its field for a model. */
const relink = async (
  app: App,
  appModels: AppModels,
  { run, name }: { run: Run; name: string }
): Promise<void> => {
  const { datamodel, snapshotOf } = appModels
  for (const model of datamodel.models.filter((each) => each.name !== name)) {
    const had = snapshotOf(model)?.settings.graph?.includes(name)
    if (had === undefined || run.changes.has(snapshotFileOf(model.name)))
      continue
    try {
      if (had === planFor(model, appModels).settings.graph?.includes(name))
        continue
      const job = {
        app,
        appModels,
        model,
        force: false,
        update: true,
        refuseClashes: () => undefined,
      }
      const { changes, notices } = await scaffoldModel(
        job,
        new Map(run.changes)
      )
      run.changes = changes
      run.said.push(
        ...about(model.name, [
          `Its type follows ${name}, so it is updated too.`,
          ...notices,
        ])
      )
    } catch (error) {
      if (!(error instanceof CommandError)) throw error
      run.said.push(
        ...about(model.name, [
          `Left to do: its relation to ${name} is as it was. ${error.message}`,
        ])
      )
    }
  }
}

export const scaffolding = async (app: App, request: Request): Promise<Run> => {
  const { name, given, update, force, without = [] } = request
  const appModels = await appModelsFor(app, request)
  const { datamodel, snapshotOf, readDirectiveOf } = appModels
  if (!appModels.login && hasKitLogin(app))
    throw new CommandError(
      'The schema no longer has the model that people log in as, so no rule could say whose a row is. Nothing was written.\n' +
        '  Put it back, or log in as a model of your own: yarn heartwood login User'
    )
  if (!name && !given.login && !update) stopAtOwnUser(app, appModels)
  const refuseClashes = clashGuard(app)
  const run = await eachModel({ datamodel, name }, (model, pending) =>
    scaffoldModel(
      { app, appModels, model, force, update, refuseClashes },
      pending
    )
  )

  const typed = datamodel.models.filter(
    (model) =>
      !snapshotOf(model) && readDirectiveOf(model) && model !== appModels.login
  )
  const failed = typed.filter(
    (model) => !run.changes.get(snapshotFileOf(model.name))
  )
  // Others may have been given a field of a type that has not come about.
  const isLinked = (model: Model): boolean =>
    model.fields.some(({ type }) => run.changes.get(snapshotFileOf(type)))
  if (failed.some(isLinked))
    return scaffolding(app, {
      ...request,
      without: [...without, ...failed.map((each) => each.name)],
    })
  for (const model of typed.filter((each) => !failed.includes(each)))
    await relink(app, appModels, { run, name: model.name })

  const { changes, said } = run
  for (const entry of searchMigration(withChanges(app, changes), datamodel))
    changes.set(...entry)
  return {
    changes,
    said: [
      ...said,
      ...(given.import ? addModelFor(app, changes, 'Imports') : []),
      ...otherLogin(app, datamodel, given.login),
    ],
    concerns: update ? () => true : undefined,
  }
}

export const converting = async (app: App, request: Request): Promise<Run> => {
  const { name, force, withForm = false } = request
  const schema = await schemaFor(app, request)
  const names: string[] = []
  const run = await eachModel({ ...schema, name }, async (model, changes) => {
    const { notices, mutations } = await convert(app, changes, {
      model,
      schema,
      force,
      withForm,
    })
    names.push(
      model.name,
      `Create${model.name}Input`,
      `Update${model.name}Input`,
      ...mutations
    )
    return { changes, notices }
  })
  const errors = newErrorsFrom(app, effective(app, run.changes))
  if (errors.length > 0) {
    throw new CommandError(
      `Nothing was changed, because the edited files would have errors that they do not have now:\n  ${errors.join('\n  ')}\nValidate these by hand, with validateWithZod.`
    )
  }
  return {
    ...run,
    concerns: (finding) =>
      finding.split(/\W+/).some((word) => names.includes(word)),
  }
}

export const removing = async (app: App, name: string): Promise<Run> => {
  const { model, changes, notices } = await removeModel(app, name)
  const run = { changes, said: about(name, notices), concerns: () => true }
  if (
    scaffoldedModels(app).some((each) =>
      readSnapshot(app, each)?.settings.graph?.includes(model)
    )
  ) {
    const request = { given: {}, update: true, force: false, without: [model] }
    await relink(app, await appModelsFor(app, request), { run, name: model })
  }
  return run
}
