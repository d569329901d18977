import type { App } from '../app'
import { readDatamodel } from '../prismaModels'
import { loadSchemas } from '../schemas'
import { readSdlSources } from '../sdl'

import { findDrift } from './findDrift'

/** Each disagreement in the app as it is on disk, with its fix. */
export const driftIn = async (app: App): Promise<string[]> =>
  findDrift({
    datamodel: await readDatamodel(app),
    schemas: loadSchemas(app),
    sdl: readSdlSources(app),
    services: app.sources(
      'api/src/services',
      /(?<!\.(test|scenarios|d))\.[jt]s$/
    ),
    web: app.sources('web/src', /(?<!\.(test|mock|stories|d))\.[jt]sx?$/),
  }).map(({ where, problem, fix }) => `${where}: ${problem}\n  Fix: ${fix}`)
