// An app's Jest configs: Redwood's presets, on a database that the migrations have built.

import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'

import { isPostgres } from '../database/url'
import { loadEnvFiles } from '../settings/files'
import { fromRoot } from '../shell/project'

type Config = Record<string, unknown>

interface Preset extends Config {
  globals: { __RWJS__TEST_IMPORTS: object }
  setupFilesAfterEnv: string[]
  moduleNameMapper: object
}

const presetOf = (side: 'api' | 'web'): Preset => {
  // Jest warns about watchPlugins in the config of one project among several.
  const { watchPlugins: _, ...preset } = require(
    `@redwoodjs/testing/config/jest/${side}/jest-preset`
  )
  const [setup, coverage] = [
    fromRoot(side, 'test/setup.js'),
    fromRoot('api/test/coverage.js'),
  ]
  return {
    ...preset,
    ...(existsSync(coverage) && require(coverage)),
    setupFilesAfterEnv: [
      ...preset.setupFilesAfterEnv,
      ...[setup].filter(existsSync),
    ],
  }
}

export const webConfig = (): Config => presetOf('web')

export const apiConfig = (): Config => {
  const preset = presetOf('api')
  loadEnvFiles()
  const imports = {
    ...preset.globals.__RWJS__TEST_IMPORTS,
    // Redwood's teardown checks the URL against the schema's provider.
    ...(isPostgres(process.env.TEST_DATABASE_URL ?? '') && {
      dbSchemaPath: fromRoot('api/db/postgres/schema.prisma'),
    }),
  }
  // Babel expands the GraphQL handler's glob imports, and Jest caches the result.
  // With the file names in the config, a new SDL or service renews that cache.
  const globbed = ['directives', 'graphql', 'services'].flatMap((folder) =>
    readdirSync(fromRoot('api/src', folder), {
      recursive: true,
      encoding: 'utf8',
    })
  )
  return {
    ...preset,
    globals: { __RWJS__TEST_IMPORTS: imports, globbed },
    globalSetup: path.join(__dirname, 'globalSetup.js'),
    moduleNameMapper: {
      ...preset.moduleNameMapper,
      '^test/(.*)$': '<rootDir>/api/test/$1',
    },
  }
}
