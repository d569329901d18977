const { readdirSync } = require('node:fs')

// Jest warns about watchPlugins in the config of one project among several.
const {
  watchPlugins: _watchPlugins,
  ...preset
} = require('@redwoodjs/testing/config/jest/api/jest-preset')

const { withKit } = require('../packages/kit/test/jest')

// TEST_DATABASE_URL may be in .env.
require('dotenv-defaults').config({
  path: `${__dirname}/../.env`,
  defaults: `${__dirname}/../.env.defaults`,
})

const imports = { ...preset.globals.__RWJS__TEST_IMPORTS }
// Redwood's teardown checks the URL against the schema's provider.
if (/^postgres/.test(process.env.TEST_DATABASE_URL ?? '')) {
  imports.dbSchemaPath = `${__dirname}/db/postgres/schema.prisma`
}

// Babel expands the GraphQL handler's glob imports, and Jest caches the result.
// With the file names in the config, a new SDL or service renews that cache.
const globbed = ['directives', 'graphql', 'services'].flatMap((folder) =>
  readdirSync(`${__dirname}/src/${folder}`, { recursive: true })
)

module.exports = withKit(
  {
    ...preset,
    ...require('./test/coverage'),
    globals: { __RWJS__TEST_IMPORTS: imports, globbed },
    globalSetup: '<rootDir>/api/test/globalSetup.js',
    setupFilesAfterEnv: [
      ...preset.setupFilesAfterEnv,
      '<rootDir>/api/test/setup.js',
    ],
    moduleNameMapper: {
      ...preset.moduleNameMapper,
      '^test/(.*)$': '<rootDir>/api/test/$1',
    },
  },
  ['rules', 'server', 'sheet']
)
