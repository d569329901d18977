import { lowerFirst } from '../../datamodel'
import { mistakesIn } from '../../server/access/mistakes'
import { modelNamed } from '../../server/access/policy'
import { loadRules } from '../access/files'
import { dockerfileChanges } from '../adopt/dockerfile'
import { API_CODE, type App } from '../app'
import { definitionsIn, unloadedIn } from '../definitions'
import { readDatamodel } from '../prismaModels'
import { scaffoldedModels } from '../scaffold/settings'
import { loadSchemas } from '../schemas'
import { readSdlSources } from '../sdl'

import { findDrift } from './findDrift'

/** Each disagreement in the app as it is on disk, with its fix. */
export const driftIn = async (app: App): Promise<string[]> => {
  const datamodel = await readDatamodel(app)
  const rules = loadRules(app)
  const findings = findDrift({
    datamodel,
    rules,
    schemas: loadSchemas(app),
    sdl: readSdlSources(app),
    services: app.sources('api/src/services', API_CODE),
    models: definitionsIn(app),
    web: app.sources('web/src', /(?<!\.(test|mock|stories|d))\.[jt]sx?$/),
  }).map(({ where, problem, fix }) => `${where}: ${problem}\n  Fix: ${fix}`)
  const isGone = (name: string): boolean =>
    !modelNamed(datamodel, lowerFirst(name))
  const removed = scaffoldedModels(app).filter(isGone)
  const kit = app.manifest('package.json').resolutions?.['heartwood-kit']

  return [
    ...removed.map(
      (name) =>
        `${name}: it was scaffolded, but is no longer in the Prisma schema\n  Fix: yarn scaffold ${name} --remove`
    ),
    ...Object.keys(rules)
      .filter(
        (name) =>
          isGone(name) &&
          name !== 'default' &&
          !removed.map(lowerFirst).includes(name)
      )
      .map(
        (name) =>
          `${name}: there is an access rule of this name, but no such model\n  Fix: rename the rule, or delete it`
      ),
    ...[...(kit ? dockerfileChanges(app, kit).keys() : [])].map(
      (file) =>
        `${file}: it lacks the kit or the link\n  Fix: yarn heartwood adopt`
    ),
    ...unloadedIn(app),
    ...mistakesIn(datamodel, rules),
    ...findings,
  ]
}
