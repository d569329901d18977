// All that one run knows of the app: its models, their settings and their rules.

import { lowerFirst, targetOf, type Model } from '../../datamodel'
import { isClassic } from '../../deprecated/cli/firstScaffold/render'
import { releasedOwnerOf } from '../../deprecated/cli/secondScaffold/owner'
import { hasReleasedTemplate } from '../../deprecated/cli/secondScaffold/templates'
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
import { whyRefused } from './plan/sensitivity'
import { hasOwnTemplates } from './render/render'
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
  { name, given }: Request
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
  const isOld = hasReleasedTemplate(app)

  const settings = new Map(
    datamodel.models.map((model): [Model, Settings] => {
      const snapshot = snapshots.get(model)
      const own: Settings = { ...snapshot?.settings }
      const renames = renamesIn(model, snapshot)
      for (const key of ['input', 'listed', 'searched'] as const)
        own[key] &&= own[key].map((name) => renames.get(name) ?? name)
      if (isOld || (snapshot && !snapshot.format)) own.released = true
      if (model !== chosen && !snapshot && isClassic(app, model))
        return [model, { released: true, shared: true }]
      if (!snapshot && !own.released && !hasOwnTemplates(app)) own.graph = []
      if (chosen ? model !== chosen : snapshot) return [model, own]
      if (given.owner) delete own.shared
      if (given.shared) delete own.owner
      return [
        model,
        { ...own, ...given, ...(chosen && !snapshot && { isNamed: true }) },
      ]
    })
  )
  const schema: Schema = {
    datamodel,
    settingsOf: (model) => settings.get(model) ?? {},
    snapshotOf: (model) => snapshots.get(model),
    login: login ? findModel(datamodel, login) : loginModelOf(app, datamodel),
    team: team && findModel(datamodel, team).name,
  }

  // Rows that a released service follows stay as closed as it has them.
  const released = new Set(
    datamodel.models.filter((model) => schema.settingsOf(model).released)
  )
  for (const model of released) {
    schema.settingsOf(model).released = true
    const owner = releasedOwnerOf(model, schema)
    if (owner && owner.type !== schema.login?.name)
      released.add(targetOf(owner, datamodel))
  }
  return schema
}

/** A schema whose rules are `kept`, with a proposal for each of the rest. */
export const appModelsOf = (
  schema: Schema,
  {
    kept,
    ...more
  }: Pick<AppModels, 'hasRoles' | 'isInRun' | 'readDirectiveOf'> & {
    kept: Rules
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
  return { ...schema, ...more, proposalFor, policy: policyOf(datamodel, rules) }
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
  const asksForAccess = Boolean(given.owner ?? given.shared ?? given.roles)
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
    readDirectiveOf(model) {
      const { roles, plural } = schema.settingsOf(model)
      const snapshot = snapshotOf(model)
      if (request.without?.includes(model.name)) return undefined
      if (snapshot)
        return (
          snapshot.format &&
          directivesOfQuery(app, namesFor(model.name, plural).one)
        )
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
