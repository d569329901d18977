// Gathers starter.json when the kit is packed. A new app is the example app without
// its examples, so the two cannot drift apart. ./tooling and ./app have the files that differ.

import fs from 'node:fs'
import path from 'node:path'

import { openApp, type Manifest } from '../src/cli/app'
import { withoutExampleCode } from '../src/cli/examples/code'
import { asJson, type Files, type Starter } from '../src/cli/starter'

// Git may have checked the files out with CRLF.
const app = openApp(path.resolve(__dirname, '../../..'), { asLf: true })

/** How any app is built, run and tested. */
const TOOLING = [
  '.editorconfig',
  '.env.defaults',
  '.env.yarn',
  '.gitattributes',
  '.prebuild-installrc',
  '.yarnrc.yml',
  'graphql.config.js',
  'jest.config.js',
  'prettier.config.js',
  'prisma.config.ts',
  'redwood.toml',
  'api/package.json',
  'api/prisma.config.ts',
  'api/tsconfig.json',
  'api/test/graphql.ts',
  'api/test/members.ts',
  'api/test/setup.js',
  'api/generators/service/service.ts.template',
  'api/generators/service/test.ts.template',
  'web/generators/page/page.tsx.template',
  'web/package.json',
  'web/tsconfig.json',
  'web/vite.config.ts',
  'web/test/setup.js',
  'web/generators/scaffold/layouts/handOver.template',
  'scripts/bootstrap/headers.mjs',
  'scripts/bootstrap/install.mjs',
  'scripts/bootstrap/system.mjs',
  'scripts/bootstrap/yarn.mjs',
]

/** Tests of the kit, as the example app uses it. */
const KIT_TESTS =
  /^api\/src\/(__tests__\/|(lib|functions)\/.*\.(test|scenarios)\.)/

const SCRIPTS = [
  'start',
  'setup',
  'build',
  'serve',
  'test',
  'lint',
  'scaffold',
  'check:drift',
  'check:access',
  'role',
  'db:migrate',
  'db:deploy',
  'db:backup',
  'db:copy',
]

const TOOLS = [
  '@prisma/internals',
  '@redwoodjs/core',
  '@redwoodjs/project-config',
  '@testing-library/dom',
  '@testing-library/user-event',
  'heartwood-kit',
  'prisma',
  'tsx',
  'typescript',
  'zod',
]

const pick = (entries: Files = {}, names: string[]): Files =>
  Object.fromEntries(
    Object.entries(entries).filter(([name]) => names.includes(name))
  )

const without = (files: Files, ...patterns: RegExp[]): Files =>
  pick(
    files,
    Object.keys(files).filter(
      (file) => !patterns.some((each) => each.test(file))
    )
  )

const read = (files: string[]): Files =>
  Object.fromEntries(
    files.filter(app.has).map((file) => [file, app.read(file) as string])
  )

const under = (...folders: string[]): string[] =>
  folders.flatMap((folder) => app.sources(folder, /./)).map(({ file }) => file)

/** They end in .txt, so that no tool of this checkout takes them for its own. */
const ownFiles = (folder: string): Files =>
  Object.fromEntries(
    openApp(path.join(__dirname, folder), { asLf: true })
      .sources('.', /\.txt$/)
      .map(({ file, text }) => [file.slice(0, -'.txt'.length), text])
  )

const rootManifest = (): string => {
  const {
    description: _,
    license: __,
    ...own
  } = app.manifest('package.json') as Manifest & Files
  return asJson({
    ...own,
    name: 'app',
    scripts: pick(own.scripts, SCRIPTS),
    devDependencies: pick(own.devDependencies, TOOLS),
  })
}

const gather = async (): Promise<Starter> => {
  const tooling: Files = {
    ...read(TOOLING),
    ...ownFiles('tooling'),
    '.gitignore': `${app.read('.gitignore')}!vendor/*.tgz\n`.replace(
      'packages/kit/starter.json\n',
      ''
    ),
    'scripts/tsconfig.json': asJson({
      ...JSON.parse(app.read('scripts/tsconfig.json') as string),
      include: ['.'],
    }),
    'scripts/run.mjs': (app.read('scripts/run.mjs') as string).replace(
      /^.*(buildKit|restorePackedFiles).*\n/gm,
      ''
    ),
  }
  const source = read(
    under('api/src', 'web/src', 'web/public', 'scripts/seeds')
  )

  const plain: Files = { ...tooling, ...source, ...read(['yarn.lock']) }
  for (const [file, text] of await withoutExampleCode(app)) {
    if (text === undefined) delete plain[file]
    else if (file !== '.ci/run')
      plain[file] = String(text).replaceAll('\r\n', '\n')
  }

  return {
    app: {
      ...read(['scripts/seed.ts']),
      ...without(plain, KIT_TESTS, /mockServiceWorker/),
      ...ownFiles('app'),
      'package.json': rootManifest(),
    },
  }
}

// In one step, since another command may be reading it.
gather().then((starter) => {
  const draft = path.join(__dirname, `../.cache/starter-${process.pid}`)
  fs.writeFileSync(draft, JSON.stringify(starter))
  fs.renameSync(draft, path.join(__dirname, '../starter.json'))
})
