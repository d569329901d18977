import ts from 'typescript'

import { lowerFirst, type Datamodel, type Model } from '../../datamodel'
import type { Policy } from '../../server/access/policy'
import { CommandError } from '../../shell/command'
import { API_CODE, type App, type Source } from '../app'
import {
  callsOf,
  chainOf,
  exportOf,
  nodesIn,
  stringsIn,
  valuesOf,
} from '../syntax'

import type { Proposed } from './access/propose'
import type { Declarations } from './plan/declared'

/** What a model was scaffolded with. */
export interface Settings {
  plural?: string
  login?: string
  owner?: string
  shared?: boolean
  roles?: string[]
  inline?: string[]
  input?: string[]
  label?: string[]
  import?: boolean
  team?: string
  /** The models that only a system writes. Without it, the scaffold goes by its own suggestions. */
  readOnly?: string[]
  /** It was scaffolded by name, not by --all. */
  isNamed?: boolean
  /** The models that its type's relation fields lead to. Missing while those fields are only names, until an `--update`. */
  graph?: string[]
  /** By field, the column's name where that is another, so that a rename can be told. */
  columns?: Record<string, string>
  /** The list's columns and searched columns, kept so that a new column does not move them. */
  listed?: string[]
  searched?: string[]
}

/** What the scaffold last wrote. `--update` and `--force` tell hand edits by it. */
export interface Snapshot {
  format: 2
  settings: Settings
  /** What the command has said of the model, which an update does not repeat. */
  said?: string[]
  files: Record<string, string[]>
}

export const snapshotFileOf = (model: string): string =>
  `.heartwood/${model}.json`

/** The rules as they were proposed, by model. */
export const PROPOSED_FILE = '.heartwood/access.rules.json'

const readJson = (app: App, file: string) => {
  const text = app.read(file)
  try {
    return text === undefined ? undefined : JSON.parse(text)
  } catch {
    throw new CommandError(
      `${file} is not valid JSON. Restore it, or delete it and use --force.`
    )
  }
}

export const readSnapshot = (app: App, model: string): Snapshot | undefined => {
  const file = snapshotFileOf(model)
  const snapshot = readJson(app, file)
  if (!snapshot || snapshot.format) return snapshot
  throw new CommandError(
    `${model} was scaffolded before access rules. Run \`yarn scaffold ${model} --update\` with Heartwood 1.3 first, or delete ${file} to keep its files as your own.`
  )
}

/** The names of the models that have a snapshot. */
export const scaffoldedModels = (app: App): string[] =>
  app
    .sources('.heartwood', /^\w+\.json$/)
    .map(({ file }) => file.slice('.heartwood/'.length, -'.json'.length))
    .filter((name) => !name.includes('/'))

export const readProposed = (app: App): Record<string, string[]> =>
  readJson(app, PROPOSED_FILE) ?? {}

/** By line, so that it reads in a diff. */
export const snapshotOf = (
  { settings, said }: Pick<Snapshot, 'settings' | 'said'>,
  files: Source[]
): string =>
  `${JSON.stringify({ format: 2, settings, said, files: Object.fromEntries(files.map(({ file, text }) => [file, text.split('\n')])) }, null, 1)}\n`

export const findModel = ({ models }: Datamodel, wanted: string): Model => {
  const model =
    models.find(({ name }) => name === wanted) ??
    models.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
  if (model) return model
  throw new CommandError(
    `The Prisma schema has no model ${wanted}. It has: ${models.map(({ name }) => name).join(', ')}.`
  )
}

/** The queries in getCurrentUser's file, or in a part of it, as `['db', 'user', 'findUnique']`. */
const queriesIn = (code?: Source | ts.Node): string[][] =>
  nodesIn(code)
    .filter(ts.isCallExpression)
    .map(({ expression }) => chainOf(expression))
    .filter((chain) => chain.length === 3 && chain[0] === 'db')

const authOf = (app: App) => app.source(app.find('api/src/lib/auth'))

/** Whether getCurrentUser's file queries this model. */
export const isReadAtLogin = (app: App, { name }: Model): boolean =>
  queriesIn(authOf(app)).some(([, table]) => table === lowerFirst(name))

/** The model that people log in as: the kit's login's, dbAuth's, or the one that getCurrentUser reads. */
export const loginModelOf = (
  app: App,
  { models }: Datamodel
): Model | undefined => {
  const api = ['functions', 'lib'].flatMap((folder) =>
    app.sources(`api/src/${folder}`, API_CODE)
  )
  const named = api.flatMap((source) => [
    ...callsOf(source, 'createLogin').flatMap((call) =>
      valuesOf(call, 'model')
    ),
    ...valuesOf(source, 'authModelAccessor'),
  ])
  const read = [exportOf(authOf(app), 'getCurrentUser'), authOf(app)]
    .flatMap(queriesIn)
    .filter(([, , method]) => /^(find|upsert)/.test(method))
  return [...named.flatMap(stringsIn), ...read.map(([, table]) => table)]
    .map((accessor) => models.find(({ name }) => lowerFirst(name) === accessor))
    .find(Boolean)
}

/** The Prisma schema, and how each of its models is scaffolded. */
export interface Schema {
  datamodel: Datamodel
  login?: Model
  /** The model that --team names. */
  team?: string
  settingsOf: (model: Model) => Settings
  snapshotOf: (model: Model) => Snapshot | undefined
}

export interface AppModels extends Schema {
  /** The app's rules, and a proposal for each model that has none. */
  policy: Policy
  /** Undefined where the model's rule stays as it is. */
  proposalFor: (model: Model) => Proposed | undefined
  /** Whether this run scaffolds the model. */
  isInRun: (model: Model) => boolean
  /** The directive of the query for one of its rows, if the model has or is getting a scaffolded type. */
  readDirectiveOf: (model: Model) => string | undefined
  declaredIn: (model: Model) => Declarations
  /** Whether @requireAuth takes roles. */
  hasRoles: boolean
}
