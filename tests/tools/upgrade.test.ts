// What an upgrade decides. tests/install upgrades a real app.

import assert from 'node:assert/strict'
import { test } from 'node:test'

import { openApp } from '../../packages/kit/src/cli/app'
import { hashOf } from '../../packages/kit/src/cli/starter'
import { planFiles } from '../../packages/kit/src/cli/upgrade/files'
import { withInvitationRoles } from '../../packages/kit/src/cli/upgrade/joining'
import {
  keepOwnParts,
  LAYOUT,
  withoutOwnParts,
} from '../../packages/kit/src/cli/upgrade/ownParts'
import { withKitModels } from '../../packages/kit/src/cli/upgrade/schema'
import { root } from '../../scripts/lib/project'
import { filesIn, scratchFolder } from '../support/scratch'

const inApi = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`api/src/${name}.ts`, text])
  )

const BEFORE = {
  db: "import './client'",
  client: "import './adapter'",
  adapter: "import './lock'",
  lock: '1',
}
const NOW = {
  db: "import './client' // 2",
  client: "import 'heartwood-kit'",
  mail: '2',
}

/** What becomes of each file, after the owner's `edits`. */
const outcome = (edits) => {
  const folder = scratchFolder('upgrade')
  for (const [file, text] of Object.entries(inApi({ ...BEFORE, ...edits })))
    if (text) filesIn(folder).write(file, text)
  const { changes, kept } = planFiles(openApp(folder), {
    before: Object.fromEntries(
      Object.entries(inApi(BEFORE)).map(([file, text]) => [file, hashOf(text)])
    ),
    now: inApi(NOW),
  })
  const names = (files) =>
    files
      .filter((file) => file.startsWith('api'))
      .map((file) => file.slice(8, -3))
      .sort()
      .join(' ')
  const all = [...changes.keys()]
  return {
    written: names(all.filter((file) => changes.get(file))),
    deleted: names(all.filter((file) => !changes.get(file))),
    kept: names([...kept.keys()]),
  }
}

for (const [title, edits, written, deleted, kept] of [
  [
    'unedited files follow the release',
    {},
    'client db mail',
    'adapter lock',
    '',
  ],
  [
    'an edited file stays',
    { db: '// mine' },
    'client mail',
    'adapter lock',
    'db',
  ],
  [
    'a deleted file does not come back',
    { db: '' },
    'client mail',
    'adapter lock',
    '',
  ],
  [
    'a file of the owner’s is not written over',
    { mail: 'mine' },
    'client db',
    'adapter lock',
    'mail',
  ],
  [
    'what the owner’s code imports stays',
    { job: "import 'src/lock'" },
    'client db mail',
    'adapter',
    '',
  ],
])
  test(title, () =>
    assert.deepEqual(outcome(edits), { written, deleted, kept })
  )

const starter = filesIn(root).read(
  'packages/kit/starter/app/api/db/schema.prisma.txt'
)

test('a schema gets the kit’s models and columns once, and no others', () => {
  const schema = withKitModels('model Member {\n  id String @id\n}\n', starter)

  assert.match(
    schema,
    /resetToken .*@unique[^]*roles +MemberRole[^]*model SaveReceipt/
  )
  assert.doesNotMatch(schema, /website/)
  assert.equal(withKitModels(schema, starter), schema)
})

test('a name that the owner has used for something else is refused', () => {
  for (const [own, name] of [
    ['model Channel {\n  id Int @id\n}', 'Channel'],
    ['model MemberRole {\n  id Int @id\n}', 'MemberRole'],
    ['model Member {\n  roles String\n}', 'Member.roles'],
  ])
    assert.throws(() => withKitModels(own, starter), {
      message: new RegExp(`needs the name ${name} `),
    })
})

test('a layout keeps its links, and an app its name', () => {
  const folder = scratchFolder('upgrade')
  const { write } = filesIn(folder)
  write(LAYOUT, "const lists = { ticket: ['Tickets', routes.tickets()] } // 1")
  write('redwood.toml', '  title = "Acme $& Co"\n')
  const app = openApp(folder)
  assert.deepEqual(
    [...withoutOwnParts(app).values()],
    ['const lists = {} // 1', '  title = "Heartwood"\n']
  )

  const changes = new Map([
    [LAYOUT, 'const lists: Lists = {} // 2'],
    ['redwood.toml', '  title = "Heartwood"\n  port = 1'],
  ])
  keepOwnParts(app, changes)
  assert.deepEqual(
    [...changes.values()],
    [
      "const lists: Lists = { ticket: ['Tickets', routes.tickets()] } // 2",
      '  title = "Acme $& Co"\n  port = 1',
    ]
  )
})

test('the types of an invitation get its role, once', () => {
  const folder = scratchFolder('upgrade')
  const file = 'api/src/graphql/joining.sdl.ts'
  filesIn(folder).write(
    file,
    'type PendingInvitation {\n  id: String!\n} type InvitationOffer { email: String! }'
  )
  const text = withInvitationRoles(openApp(folder)).get(file)
  assert.equal(
    text,
    'type PendingInvitation {\n  role: String\n  id: String!\n} type InvitationOffer { role: String email: String! }'
  )

  filesIn(folder).write(file, text)
  assert.equal(withInvitationRoles(openApp(folder)).size, 0)
})
