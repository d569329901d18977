import { readFileSync } from 'node:fs'
import path from 'node:path'

import omit from 'lodash/omit.js'
import ts from 'typescript'

import type { App } from '../app'
import type { Changes } from '../changes'
import { cutIn, cutOf, formatted, spliced, withoutUnusedImports } from '../code'
import { graphQLNodesIn, placeOf } from '../sdl'
import { asJson } from '../starter'
import { nodesIn } from '../syntax'

import { isClubCode, isClubGraphQL, MEMBER_FILES } from './member'
import { referenceTo } from './references'

const MODELS = ['UserExample', 'PaymentMethod', 'Order', 'Activity', 'Project']
const ONE = 'userExample|paymentMethod|order|activity|project|event'
const MANY = 'userExamples|paymentMethods|orders|activities|projects|products'
const RULES = `${ONE}|orderItem|product|coupon`

/** The examples, and the tests, seeds and benchmarks that run on them. */
const FILES = [
  `api/src/(graphql|services)/(${MANY})[./]`,
  `api/src/lib/common/models/(${ONE})\\.`,
  `api/src/lib/(access|models)/(${RULES})\\.`,
  'api/src/lib/common/languages/\\w+Examples\\.',
  'api/src/(functions/(events|eventSchema)/|functions/files\\.|lib/events\\.|directives/publicExample/)',
  'api/src/__tests__/(club|conflicts|constraints|imports|languages|ownership|parity|queryCount|roundTrip|savedOnce|useFieldErrors)\\.',
  'api/(test/(examples|parity)|typetests/(names|declared))\\.',
  `web/src/(components|pages)/(${MODELS.join('|')})/`,
  `\\.heartwood/(${MODELS.join('|')})\\.`,
  'scripts/(bench/|seeds/(catalog|examples)\\.)',
  `tests/browser/(${MANY}|club|edits|typing|imports|languages|lists)\\.`,
  'tests/(generator|adopt|install)/',
  'tests/production/(account|bench|deploy|faults|files|formats|instances|moveData|operator|postgresLimits|serve|strangers)[./]',
  'tests/tools/(schemaCommands|schemaText)\\.',
  'tests/support/(apps|node24|proxies)\\.',
  'web/bench/',
].map((pattern) => new RegExp(`^${pattern}`))

/** These lose their references to the files that go. */
const REFERRING = [
  'api/src/lib/access/index.ts',
  'api/src/lib/common/zod.ts',
  'api/src/lib/models/index.ts',
  'web/src/Routes.tsx',
  'web/src/layouts/SiteLayout/SiteLayout.tsx',
]

const SCRIPTS = ['bench', 'test:generator', 'test:adopt', 'test:install']

const REPLACED = ['scripts/seed.ts', 'web/src/pages/HomePage/HomePage.tsx']

export const withoutExampleCode = async (app: App): Promise<Changes> => {
  const changes: Changes = new Map()
  // They are gone, and a model of the same name is the app's own.
  if (!app.has('api/src/lib/common/models/userExample.ts')) return changes

  for (const folder of [
    '.heartwood',
    'api/src',
    'api/test',
    'api/typetests',
    'web/src',
    'web/bench',
    'scripts',
    'tests',
  ]) {
    for (const { file } of app.sources(folder, /./)) {
      if (FILES.some((pattern) => pattern.test(file)))
        changes.set(file, undefined)
    }
  }
  const gone = [...changes.keys()]
  const refersToGone = referenceTo(app, gone)

  for (const source of [...REFERRING, ...MEMBER_FILES].flatMap(
    (file) => app.source(file) ?? []
  )) {
    const { file } = source
    const isClub = MEMBER_FILES.includes(file)
    const code = nodesIn(source).filter(
      (node) => refersToGone(node) || (isClub && isClubCode(node))
    )
    const cuts = [
      ...code
        .filter(
          (node) => !ts.findAncestor(node.parent, (each) => code.includes(each))
        )
        .map(cutOf),
      ...graphQLNodesIn(source)
        .filter(isClubGraphQL)
        .map((node) => cutIn(source.text, placeOf(node))),
    ]
    const text = withoutUnusedImports({
      file,
      text: spliced(source.text, cuts),
    })
    changes.set(file, await formatted(app, { file, text }))
  }

  const manifest = app.manifest('package.json')
  changes.set(
    'package.json',
    asJson({ ...manifest, scripts: omit(manifest.scripts, SCRIPTS) })
  )
  const jobs = app
    .read('.ci/run')
    ?.split('\n')
    .filter((line) => !line.split(/[\s"]/).some((word) => gone.includes(word)))
  if (jobs) changes.set('.ci/run', jobs.join('\n'))
  for (const file of REPLACED) {
    changes.set(
      file,
      readFileSync(path.join(__dirname, `${path.basename(file)}.txt`), 'utf8')
    )
  }
  return changes
}
