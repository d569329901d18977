import assert from 'node:assert/strict'
import { test } from 'node:test'

import { bareUsesIn } from '../../packages/kit/src/cli/access/bareDb'
import { openApp } from '../../packages/kit/src/cli/app'
import { filesIn, scratchFolder } from '../support/scratch'

const IMPORT = "import { db } from 'src/lib/db'\n"

/** The unmarked uses in an app with this service, and these other files of api/src. */
const usesIn = (service, others = {}) => {
  const folder = scratchFolder('bare')
  const files = {
    'lib/db.ts': 'export const db = new PrismaClient()',
    'services/a/a.ts': service,
    ...others,
  }
  for (const [file, text] of Object.entries(files))
    filesIn(folder).write(`api/src/${file}`, text)
  return bareUsesIn(openApp(folder))
    .filter(({ isMarked }) => !isMarked)
    .map(({ file, line }) => `${file.slice('api/src/'.length)}:${line}`)
}

for (const [what, service] of Object.entries({
  'a query': `${IMPORT}export const a = () => db.a.findMany()`,
  'another name':
    "import { db as client } from '../../lib/db.js'\nclient.a.count()",
  'a namespace': "import * as all from 'src/lib/db'\nall.db.a.count()",
  'a shorthand': `${IMPORT}helper({ db })`,
  'an export': "\nexport { db } from 'src/lib/db'",
  'a late import':
    "\nexport const a = async () => (await import('src/lib/db')).db",
  'a client of its own': '\nconst own = new PrismaClient()',
  'a mark with no reason': `${IMPORT}/* Unguarded: */ db.a.count()`,
  'a mark on the import': `/* Unguarded: all of it */ ${IMPORT}db.a.count()`,
})) {
  test(`it finds ${what}`, () =>
    assert.deepEqual(usesIn(service), ['services/a/a.ts:2']))
}

for (const [what, service] of Object.entries({
  'a mark above the function': `${IMPORT}// Unguarded: it is public.\nexport const a = () => { return db.a.count() }`,
  'a parameter of the same name': `${IMPORT}export const a = (db) => db.a.count()`,
  'a type': `${IMPORT}type Client = typeof db`,
  'a comment and a text': `${IMPORT}// db.a.count()\nconst text = 'db.a'`,
  'what the kit is given': `${IMPORT}useSavedOnce({ receipts: db.saveReceipt })`,
  getCurrentUser: `${IMPORT}export const getCurrentUser = () => db.a.findFirst()`,
})) {
  test(`it passes ${what}`, () => assert.deepEqual(usesIn(service), []))
}

test('a mark covers its own statement alone', () =>
  assert.deepEqual(
    usesIn(`${IMPORT}// Unguarded: public.\ndb.a.count()\ndb.b.count()`),
    ['services/a/a.ts:4']
  ))

test('it follows imports, and leaves out tests, jobs and what no request reaches', () => {
  const use = `${IMPORT}db.a.count()`
  const others = Object.fromEntries(
    ['lib/helper', 'lib/unused', 'jobs/Job', 'services/a/a.test'].map(
      (name) => [`${name}.ts`, use]
    )
  )
  assert.deepEqual(
    usesIn("import 'src/lib/helper'\nimport 'src/jobs/Job'", others),
    ['lib/helper.ts:2']
  )
})
