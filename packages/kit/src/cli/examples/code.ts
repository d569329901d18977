import { readFileSync } from 'node:fs'
import path from 'node:path'

import type { App } from '../app'
import type { Changes } from '../changes'
import { formatted } from '../code'

import { addPlainMember } from './member'

const MODELS = ['UserExample', 'PaymentMethod', 'Order', 'Activity', 'Project']
const ONE = 'userExample|paymentMethod|order|activity|project|event'
const MANY = 'userExamples|paymentMethods|orders|activities|projects|products'
const RULES = `${ONE}|orderItem|product|coupon`

/** The examples, and the tests, seeds and benchmarks that run on them. */
const FILES = [
  `api/src/(graphql|services)/(${MANY})[./]`,
  `api/src/lib/common/models/(${ONE})\\.`,
  `api/src/lib/access/(${RULES})\\.`,
  'api/src/lib/common/languages/\\w+Examples\\.',
  'api/src/(functions/(events|eventSchema)/|functions/files\\.|lib/events\\.|directives/publicExample/)',
  'api/src/__tests__/(club|conflicts|constraints|imports|languages|nestedImports|ownership|parity|queryCount|roundTrip|savedOnce|useFieldErrors)\\.',
  'api/(test/(examples|parity)|typetests/names)\\.',
  `web/src/(components|pages)/(${MODELS.join('|')})/`,
  `\\.heartwood/(${MODELS.join('|')})\\.`,
  'scripts/(bench/|seeds/(catalog|examples)\\.)',
  `tests/browser/(${MANY}|club|edits|typing|imports|languages|lists)\\.`,
  'tests/(generator|adopt|install)/',
  'tests/production/(bench|faults|files|formats|instances|moveData|postgresLimits|serve|strangers)[./]',
  'tests/tools/(schemaCommands|schemaText)\\.',
  'tests/support/(apps|client|node24)\\.',
  'web/bench/',
].map((pattern) => new RegExp(`^${pattern}`))

/** By file: the lines that belong to the examples. */
const LINES: Record<string, RegExp> = {
  'api/src/lib/common/zod.ts': new RegExp(`/models/(${ONE})'`),
  'api/src/lib/access/index.ts': new RegExp(`/(${RULES})'`),
  'web/src/Routes.tsx': new RegExp(
    `page=\\{(${MODELS.map((name) => `${name}(New|Edit|Import)?${name.slice(0, -1)}`).join('|')})\\w{1,3}Page\\}`
  ),
  'web/src/layouts/SiteLayout/SiteLayout.tsx': new RegExp(
    `routes\\.(${MANY})\\(`
  ),
  'api/src/lib/common/languages/de.ts': /examples\b/,
  'api/src/lib/common/languages/es.ts': /examples\b/,
  'package.json': /^ *"(bench|test:(generator|adopt|install))":/,
  '.ci/run': /tests\/(generator|adopt|install)\/|micromamba|NODE_24|^wait /,
}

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
  for (const [file, pattern] of Object.entries(LINES).filter(([file]) =>
    app.has(file)
  )) {
    const text = (app.read(file) as string)
      .split('\n')
      .filter((line) => !pattern.test(line))
      .join('\n')
    changes.set(
      file,
      /\.tsx?$/.test(file) ? await formatted(app, { file, text }) : text
    )
  }
  await addPlainMember(app, changes)
  for (const file of REPLACED) {
    changes.set(
      file,
      readFileSync(path.join(__dirname, `${path.basename(file)}.txt`), 'utf8')
    )
  }
  return changes
}
