import { lowerFirst, type Datamodel, type Model } from '../../datamodel'
import type { Policy } from '../../server/access/policy'
import type { Rule } from '../../server/access/rule'
import type { App, Source } from '../app'
import { CommandError } from '../../shell/command'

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
  /** It was scaffolded by name, not by --all. */
  isNamed?: boolean
  /** It is from before access rules, and keeps the inputs and the access that it had. */
  released?: boolean
  /** By field, the column's name where that is another, so that a rename can be told. */
  columns?: Record<string, string>
  /** The list's columns and searched columns, kept so that a new column does not move them. */
  listed?: string[]
  searched?: string[]
}

/** What the scaffold last wrote. `--update` and `--force` tell hand edits by it. */
export interface Snapshot {
  /** Missing where the service is from before access rules. */
  format?: 2
  settings: Settings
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

export const readSnapshot = (app: App, model: string): Snapshot | undefined =>
  readJson(app, snapshotFileOf(model))

/** The names of the models that have a snapshot. */
export const scaffoldedModels = (app: App): string[] =>
  app
    .sources('.heartwood', /^\w+\.json$/)
    .map(({ file }) => file.slice('.heartwood/'.length, -'.json'.length))

export const readProposed = (app: App): Record<string, string[]> =>
  readJson(app, PROPOSED_FILE) ?? {}

export const usesRecords = (files: Source[]): boolean =>
  files.some(({ text }) => text.includes('recordsOf'))

/** By line, so that it reads in a diff. */
export const snapshotOf = (settings: Settings, files: Source[]): string =>
  `${JSON.stringify({ format: usesRecords(files) ? 2 : undefined, settings, files: Object.fromEntries(files.map(({ file, text }) => [file, text.split('\n')])) }, null, 1)}\n`

export const findModel = ({ models }: Datamodel, wanted: string): Model => {
  const model =
    models.find(({ name }) => name === wanted) ??
    models.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
  if (model) return model
  throw new CommandError(
    `The Prisma schema has no model ${wanted}. It has: ${models.map(({ name }) => name).join(', ')}.`
  )
}

/** Whether getCurrentUser's file queries this model. */
export const isReadAtLogin = (app: App, { name }: Model): boolean =>
  Boolean(
    app
      .read(app.find('api/src/lib/auth') ?? 'none')
      ?.includes(`db.${lowerFirst(name)}.`)
  )

/** The model that people log in as: dbAuth's, or the one that getCurrentUser reads. */
export const loginModelOf = (
  app: App,
  { models }: Datamodel
): Model | undefined => {
  const api = ['functions', 'lib'].flatMap((folder) =>
    app.sources(`api/src/${folder}`, /(?<!\.test)\.[jt]s$/)
  )
  const accessors = [
    ...api.map(({ text }) => /authModelAccessor:\s*['"](\w+)/.exec(text)?.[1]),
    /getCurrentUser\b[^]*?\bdb\.(\w+)\s*\.(?:find|upsert)/.exec(
      app
        .read(app.find('api/src/lib/auth') ?? 'none')
        ?.replace(/\/\*[^]*?\*\/|\/\/.*/g, '') ?? ''
    )?.[1],
  ]
  return accessors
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
  proposalFor: (model: Model) => { rule: Rule; why: string[] } | undefined
  /** Whether this run scaffolds the model. */
  isInRun: (model: Model) => boolean
  /** Whether @requireAuth takes roles. */
  hasRoles: boolean
}
