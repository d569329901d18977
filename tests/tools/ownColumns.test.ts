import assert from 'node:assert/strict'
import { test } from 'node:test'

import { beyondRules } from '../../packages/kit/src/cli/drift/beyondRules'
import {
  activeFilterOf,
  noticesFor,
} from '../../packages/kit/src/cli/login/ownColumns'
import { withLogin } from '../../packages/kit/src/cli/login/schema'
import { datamodelIn } from '../../packages/kit/src/datamodel/schemaText'

const userWith = (columns, more = '') => {
  const schema = `model User {
    id Int @id @default(autoincrement())
    email String @unique
    ${columns.join('\n')}
  }
  ${more}`
  const datamodel = datamodelIn(schema)
  return { schema, datamodel, user: datamodel.models[0] }
}

test('login keeps the inactive out, and names what it does not use', () => {
  const { user, datamodel } = userWith(
    [
      'role Rank',
      'isActive Boolean @default(true)',
      'bannedAt DateTime?',
      'enabled Boolean @default(false)',
    ],
    'enum Rank {\nADMIN\nUSER\n}'
  )
  assert.deepEqual(activeFilterOf(user), { isActive: true, bannedAt: null })
  assert.match(
    noticesFor(user, datamodel).join('\n'),
    /`active: { enabled: true }`[^]*User.role makes nobody an admin.*`role: true`/
  )
})

test('login stops at a default row that sign-up could not create', () => {
  const { schema, datamodel, user } = userWith(
    [
      'planId String @default("free")',
      'plan Plan @relation(fields: [planId], references: [id])',
    ],
    'model Plan {\nid String @id\nprice Int\nusers User[]\n}'
  )
  assert.throws(
    () => withLogin(schema, datamodel, user),
    /until the Plan with {"id":"free"} is there.*its price/
  )
})

test('the drift check names a value that teams share, and a cascade that no rule sees', () => {
  const child = (name, ...lines) => `model ${name} {
    id Int @id @default(autoincrement())
    teamId Int
    team Team @relation(fields: [teamId], references: [id], onDelete: Cascade)
    ${lines.join('\n')}
  }\n`
  const { schema } = userWith(
    ['teams Team[]'],
    'model Team {\nid Int @id\nslug String @unique\nusers User[]\ntags Tag[]\nolds Old[] @ignore\n}\n' +
      child(
        'Tag',
        'code String @unique',
        'name String',
        '@@unique([teamId, name])'
      ) +
      child('Old', '@@ignore')
  )
  const found = beyondRules(schema, {
    team: { team: { members: 'users' }, read: 'colleagues' },
    tag: { all: { colleagues: 'team' } },
  })
  assert.deepEqual(
    found.map((each) => each.split(':')[0]),
    ['Tag.code', 'Old.team']
  )
  assert.match(found[0], /@@unique\(\[teamId, code\]\)/)
})
