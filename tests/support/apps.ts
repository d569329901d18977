// Other people's apps, made from create-redwood-app's templates. Each is changed
// only so far as it takes to run Prisma with no download from outside npm.

import fs from 'node:fs'
import path from 'node:path'

import { mendedHeaders } from '../../scripts/bootstrap/headers.mjs'
import { root } from '../../scripts/lib/project'

import { node24In } from './node24'
import { schemaDiff, schemaFor } from './schemaDiff'
import { filesIn, shellIn } from './scratch'

const CEDAR = '5.0.3'
const PRISMA_7 = '7.8.0'

const own = JSON.parse(filesIn(root).read('package.json'))

const fromTemplate = (folder, language) => {
  // Its command only copies the template, and stops at a question on any Node but 20.
  fs.mkdirSync(folder, { recursive: true })
  const { ok } = shellIn(folder)
  ok('npm pack create-redwood-app@8.9.0')
  ok(`tar -xzf *.tgz --strip-components=3 package/templates/${language}`)
  ok('rm *.tgz && mv gitignore.template .gitignore')
  fs.cpSync(
    path.join(root, '.prebuild-installrc'),
    path.join(folder, '.prebuild-installrc')
  )
  const files = filesIn(folder)
  files.edit('redwood.toml', (text) =>
    text
      .replace('open = true', 'open = false')
      .replace(/versionUpdates = .*/, 'versionUpdates = []')
  )
  files.editJson('package.json', ({ engines: _engines, ...manifest }) => ({
    ...manifest,
    // The template's one resolution is on another registry.
    resolutions: {},
    dependenciesMeta: own.dependenciesMeta,
  }))
  return files
}

/** Creates the schema's tables in each SQLite file, as `db push` would with its engine. */
const pushSchema = async (folder, databases) => {
  const { read } = filesIn(folder)
  const models = read('api/db/schema.prisma').replace(
    /(datasource|generator) \w+ \{[^}]*\}/g,
    ''
  )
  const sql = await schemaDiff(undefined, schemaFor('sqlite', models))
  const Database = require('better-sqlite3')
  for (const file of databases.map((each) => path.join(folder, each))) {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.rmSync(file, { force: true })
    new Database(file).exec(sql).close()
  }
}

/** A Redwood 8.9 app in JavaScript, on Prisma 6. */
export const redwoodApp = (folder) => {
  const files = fromTemplate(folder, 'js')
  const {
    'react-hook-form': _form,
    graphql: _graphql,
    ...resolutions
  } = own.resolutions
  files.editJson('package.json', (manifest) => ({ ...manifest, resolutions }))
  files.editJson('api/package.json', (manifest) => {
    manifest.dependencies['@prisma/adapter-better-sqlite3'] = '6.19.3'
    return manifest
  })
  files.edit('api/db/schema.prisma', (text) =>
    text.replace(/binaryTargets.*/, 'engineType = "client"')
  )
  files.edit('api/src/lib/db.js', (text) =>
    text
      .replace(
        'import { PrismaClient }',
        "import { PrismaBetterSQLite3 } from '@prisma/adapter-better-sqlite3'\n$&"
      )
      .replace(
        'new PrismaClient({',
        '$&\n  adapter: new PrismaBetterSQLite3({ url: process.env.DATABASE_URL }),'
      )
  )

  const env = {
    DATABASE_URL: `file:${folder}/api/db/dev.db`,
    TEST_DATABASE_URL: `file:${folder}/api/db/dev.db`,
    PRISMA_QUERY_ENGINE_LIBRARY: '/dev/null',
    PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false',
    npm_config_nodedir: mendedHeaders(path.resolve(process.execPath, '../..')),
  }
  return {
    folder,
    env,
    ...files,
    ...shellIn(folder, env),
    push: () => pushSchema(folder, ['api/db/dev.db']),
  }
}

const CEDAR_DB = `import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import { PrismaClient } from 'api/db/generated/prisma/client.mts'

export const db = new PrismaClient({
  adapter: new PrismaBetterSqlite3({ url: process.env.DATABASE_URL }),
})
`

/** A Cedar 5 app in TypeScript and CommonJS: Redwood's template with Cedar's packages and names. */
export const cedarApp = (folder) => {
  const files = fromTemplate(folder, 'ts')
  const { ok } = shellIn(folder)
  ok(
    `rm -r yarn.lock .redwood && mv redwood.toml cedar.toml && mv prettier.config.js prettier.config.cjs && mv web/src/index.html web`
  )
  ok(
    `grep -rlE 'redwood' . | xargs sed -i -e 's/@redwoodjs/@cedarjs/g' -e 's/\\.redwood\\//.cedar\\//g' -e 's/^\\.redwood/.cedar/' -e 's/"8.9.0"/"${CEDAR}"/'`
  )
  files.editJson('package.json', ({ prisma: _prisma, ...manifest }) => ({
    ...manifest,
    devDependencies: {
      ...manifest.devDependencies,
      '@cedarjs/testing': CEDAR,
      '@cedarjs/eslint-config': CEDAR,
      vitest: '3.2.6',
    },
    resolutions: { graphql: '16.14.2', vite: '7.3.5' },
  }))
  files.editJson('api/package.json', (manifest) => {
    manifest.dependencies['@prisma/adapter-better-sqlite3'] = PRISMA_7
    return manifest
  })
  files.editJson('api/tsconfig.json', (config) => {
    Object.assign(config.compilerOptions, {
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      module: 'ESNext',
      moduleResolution: 'Bundler',
    })
    return config
  })
  files.editJson('web/tsconfig.json', (config) => {
    config.compilerOptions.allowImportingTsExtensions = true
    return config
  })
  files.edit('api/db/schema.prisma', (text) =>
    text
      .replace(/ *url += env.*\n/, '')
      .replace(
        /generator client \{[^}]*\}/,
        'generator client {\n  provider = "prisma-client"\n  output = "./generated/prisma"\n  moduleFormat = "cjs"\n  generatedFileExtension = "mts"\n  importFileExtension = "mts"\n}'
      )
  )
  files.write(
    'api/prisma.config.cjs',
    "module.exports = { schema: 'db/schema.prisma', datasource: { url: process.env.DATABASE_URL } }\n"
  )
  files.write('api/src/lib/db.ts', CEDAR_DB)
  files.edit('.gitignore', (text) => `${text}\napi/db/generated\n`)

  const node = path.join(path.dirname(folder), 'node')
  const { PATH, prefix } = node24In(node)
  const env = {
    PATH,
    DATABASE_URL: `file:${folder}/api/db/dev.db`,
    TEST_DATABASE_URL: `file:${folder}/api/db/dev.db`,
    PRISMA_SCHEMA_ENGINE_BINARY: '/bin/false',
    CEDAR_DISABLE_TELEMETRY: '1',
    npm_config_nodedir: mendedHeaders(prefix, path.join(node, 'headers')),
  }
  return {
    folder,
    env,
    ...files,
    ...shellIn(folder, env),
    push: () => pushSchema(folder, ['api/db/dev.db']),
  }
}

/** Makes a CommonJS Cedar app an ESM one, with Vitest, on the same install. */
export const toEsm = ({ ok, edit, editJson, write }) => {
  for (const folder of ['.', 'api', 'web']) {
    editJson(`${folder}/package.json`, (manifest) => ({
      ...manifest,
      type: 'module',
    }))
  }
  ok(
    'rm -f jest.config.js api/jest.config.js web/jest.config.js && mv graphql.config.js graphql.config.cjs'
  )
  edit('api/db/schema.prisma', (text) => text.replace('"cjs"', '"esm"'))
  edit('api/src/lib/db.ts', (text) =>
    text.replace("'./logger'", "'./logger.js'")
  )
  write(
    'vitest.config.ts',
    "export default { test: { projects: ['api', 'web'] } }\n"
  )
  write(
    'api/vitest.config.ts',
    "import { cedarVitestPreset } from '@cedarjs/vite/api'\n\nexport default {\n  plugins: [cedarVitestPreset()],\n  test: { globals: true, fileParallelism: false },\n}\n"
  )
  write('web/vitest.setup.ts', "import '@testing-library/jest-dom/vitest'\n")
  write(
    'web/vite.config.ts',
    `import { defineConfig } from 'vite'

import { cedar } from '@cedarjs/vite'

export default defineConfig(({ mode }) => ({
  plugins: [cedar({ mode })],
  test: { environment: 'jsdom', globals: true, setupFiles: ['./vitest.setup.ts'] },
}))
`
  )
}
