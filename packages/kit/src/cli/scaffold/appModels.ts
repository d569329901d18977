// All that one run knows of the app: its models, their settings and their rules.

import { lowerFirst, type Model } from '../../datamodel'
import { remembered } from '../../rules/remembered'
import { policyOf, type Rules } from '../../server/access/policy'
import { CommandError } from '../../shell/command'
import { loadRules, refuseMistakes, ruleFileOf } from '../access/files'
import type { App } from '../app'
import { readDatamodel } from '../prismaModels'
import { directivesOfQuery } from '../sdl'

import { proposer } from './access/propose'
import { directiveFor } from './access/roles'
import { renamesIn } from './files/renames'
import { namesFor } from './names'
import { declarationsOf, NOTHING_DECLARED } from './plan/declared'
import { whyRefused } from './plan/sensitivity'
import {
  findModel,
  loginModelOf,
  readProposed,
  readSnapshot,
  type Schema,
  type Settings,
  type AppModels,
} from './settings'

export interface Request {
  /** Undefined for --all. */
  name?: string
  given: Settings
  update: boolean
  force: boolean
  withForm?: boolean
  /** Models that are to have no type, whatever the rest says. */
  without?: string[]
}

export const schemaFor = async (
  app: App,
  { name, given, update, force }: Request
): Promise<Schema> => {
  const datamodel = await readDatamodel(app)
  if (
    name &&
    readSnapshot(app, name) &&
    !datamodel.models.some(
      (each) => each.name.toLowerCase() === name.toLowerCase()
    )
  )
    throw new CommandError(
      `${name} is no longer in the Prisma schema. To delete its files: yarn scaffold ${name} --remove`
    )
  const chosen = name && findModel(datamodel, name)
  const snapshots = new Map(
    datamodel.models.map((model) => [model, readSnapshot(app, model.name)])
  )
  const saved = (key: 'login' | 'team'): string | undefined =>
    given[key] ??
    [...snapshots.values()]
      .map((snapshot) => snapshot?.settings[key])
      .find(
        (each) =>
          each &&
          (key === 'login' ||
            datamodel.models.some(({ name }) => name === each))
      )
  const [login, team] = [saved('login'), saved('team')]
  given.readOnly &&= given.readOnly.map(
    (each) => findModel(datamodel, each).name
  )

  const settings = new Map(
    datamodel.models.map((model): [Model, Settings] => {
      const snapshot = snapshots.get(model)
      const own: Settings = { ...snapshot?.settings }
      const renames = renamesIn(model, snapshot)
      for (const key of ['input', 'listed', 'searched'] as const)
        own[key] &&= own[key].map((name) => renames.get(name) ?? name)
      if (!snapshot || (chosen ? model === chosen : update || force))
        own.graph ??= []
      if (chosen ? model !== chosen : snapshot) return [model, own]
      if (given.owner) delete own.shared
      if (given.shared) delete own.owner
      return [
        model,
        { ...own, ...given, ...(chosen && !snapshot && { isNamed: true }) },
      ]
    })
  )
  return {
    datamodel,
    settingsOf: (model) => settings.get(model) ?? {},
    snapshotOf: (model) => snapshots.get(model),
    login: login ? findModel(datamodel, login) : loginModelOf(app, datamodel),
    team: team && findModel(datamodel, team).name,
  }
}

/** A schema whose rules are `kept`, with a proposal for each of the rest. */
export const appModelsOf = (
  schema: Schema,
  {
    kept,
    declaredIn = () => NOTHING_DECLARED,
    ...more
  }: Pick<AppModels, 'hasRoles' | 'isInRun' | 'readDirectiveOf'> & {
    kept: Rules
    declaredIn?: AppModels['declaredIn']
  }
): AppModels => {
  const { datamodel } = schema
  const propose = proposer(schema, kept)
  const proposalFor = (model: Model) =>
    Object.hasOwn(kept, lowerFirst(model.name)) ? undefined : propose(model)
  const rules = {
    ...Object.fromEntries(
      datamodel.models.map((model) => [
        lowerFirst(model.name),
        proposalFor(model)?.rule,
      ])
    ),
    ...kept,
  }
  refuseMistakes(datamodel, rules)
  return {
    ...schema,
    ...more,
    declaredIn,
    proposalFor,
    policy: policyOf(datamodel, rules),
  }
}

export const appModelsFor = async (
  app: App,
  request: Request
): Promise<AppModels> => {
  const { name, given, update, force } = request
  const schema = await schemaFor(app, request)
  const { datamodel, snapshotOf } = schema
  const chosen = name && findModel(datamodel, name)
  const kept = loadRules(app)
  const proposed = readProposed(app)
  const asksForAccess = Boolean(
    given.owner ?? given.shared ?? given.roles ?? given.readOnly
  )
  const isInRun = (model: Model): boolean =>
    chosen ? model === chosen : update || force || !snapshotOf(model)

  // A proposal is made again only while nobody has edited it, and only for a model's first scaffold or a flag.
  for (const model of datamodel.models) {
    const isAsProposed =
      proposed[model.name]?.join('\n') ===
      app.read(ruleFileOf(app, model))?.replaceAll('\r\n', '\n')
    const isOpen = snapshotOf(model)
      ? asksForAccess && isInRun(model)
      : isInRun(model) || Boolean(given.team)
    if (proposed[model.name] && isAsProposed && isOpen)
      delete kept[lowerFirst(model.name)]
    else if (
      asksForAccess &&
      model === chosen &&
      Object.hasOwn(kept, lowerFirst(model.name))
    ) {
      throw new CommandError(
        `${ruleFileOf(app, model)} is yours, so no flag changes it. Edit it, or delete it and its export for a new proposal.`
      )
    }
  }

  const directive =
    app.sources('api/src/directives', /^requireAuth\.[jt]s$/)[0]?.text ?? ''
  const appModels = appModelsOf(schema, {
    kept,
    isInRun,
    declaredIn: remembered((model: Model) => declarationsOf(app, model)),
    readDirectiveOf(model) {
      const { roles, plural } = schema.settingsOf(model)
      const snapshot = snapshotOf(model)
      if (request.without?.includes(model.name)) return undefined
      if (snapshot)
        return directivesOfQuery(app, namesFor(model.name, plural).one)
      return isInRun(model) && !whyRefused(model, schema.login)
        ? directiveFor('read', roles)
        : undefined
    },
    hasRoles: /@requireAuth\s*\(\s*roles/.test(directive),
  })
  if (
    given.team &&
    !appModels.policy.teamAt(findModel(datamodel, given.team))
  ) {
    throw new CommandError(
      `--team: ${schema.team} cannot be made a team. It needs a model of memberships or a relation to a list of ${schema.login?.name ?? 'logins'}, and no access rule or scaffold that says otherwise.`
    )
  }
  return appModels
}
