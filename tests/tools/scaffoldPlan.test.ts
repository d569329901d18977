import assert from 'node:assert/strict'
import { test } from 'node:test'

import { namesFor } from '../../packages/kit/src/cli/scaffold/names'
import { from, ID, plan, to } from '../support/models'

const names = (fields) => fields.map(({ name }) => name)

test('spells odd names', () => {
  const spell = (...args) => {
    const { one, many, path } = namesFor(...args)
    return [one, many, path].join(' ')
  }
  assert.equal(spell('Person'), 'person people people')
  assert.equal(
    spell('SensorData'),
    'sensorData sensorDataList sensor-data-list'
  )
  assert.equal(spell('APIKey'), 'apiKey apiKeys api-keys')
  assert.equal(spell('Sheep', 'Flock'), 'sheep flock flock')
  assert.equal(spell('user_profile'), 'userProfile userProfiles user-profiles')
  assert.equal(spell('Class'), 'classRecord classRecords classes')
})

for (const [column, rule] of [
  ['contactEmail String', 'email("Contact email")'],
  ['homepage String?', 'optional(url("Homepage"))'],
  ['code String @db.VarChar(8)', 'text("Code", { max: 8 })'],
  ['story String @db.Text', 'text("Story", { max: 100000, multiline: true })'],
  ['day DateTime @db.Date', 'dateOnly("Day")'],
  ['startDate DateTime', 'dateOnly("Start date")'],
  [
    'spentOn DateTime @default(now())',
    'withDefault(dateOnly("Spent on"), today)',
  ],
  ['price Float', 'number("Price", { places: 2 })'],
  [
    'rate Decimal @db.Decimal(5, 3)',
    'decimal("Rate", { places: 3, digits: 5, min: -99.999, max: 99.999 })',
  ],
  ['seats Int @default(4)', 'withDefault(integer("Seats"), 4)'],
  [
    'labels String[]',
    'list("Labels", text("Labels", { max: 255 }), { max: 100 })',
  ],
]) {
  test(`infers a rule for ${column}`, async () => {
    assert.equal((await plan({ Thing: [ID, column] })).inputs[0].rule, rule)
  })
}

for (const [models, reason] of [
  [{ Tree: [ID, 'root String'] }, /Tree.root: this name is reserved/],
  [{ Session: [ID, 'expiresAt DateTime'] }, /holds login sessions/],
  [{ ResetToken: [ID, 'value String'] }, /tokens or credentials/],
]) {
  test(`refuses ${Object.keys(models)}`, () =>
    assert.rejects(plan(models), reason))
}

test('says why a model has no create', async () => {
  const { canCreate, notices } = await plan({
    Upload: [ID, 'name String', 'contentHash Bytes'],
  })
  assert.equal(canCreate, false)
  assert.match(notices.join('\n'), /no create: no form fills in contentHash/)
})

const claims = {
  Claim: [
    ...[ID, 'subject String', 'role String @default("user")'],
    ...['isApproved Boolean', 'apiKey String?', 'pinHash String?'],
    ...[to('user', 'User'), to('reviewer', 'User')],
  ],
  User: [
    ...[ID, 'name String', 'hashedPassword String'],
    ...[from('user', 'Claim'), from('reviewer', 'Claim')],
  ],
}

test('the owner, privileges and secrets are no inputs, and each is named', async () => {
  const { inputs, fields, rule, notices } = await plan(claims)
  assert.deepEqual(names(inputs), ['subject', 'reviewerId'])
  assert.deepEqual(names(fields.filter(({ shown }) => !shown)), [
    'apiKey',
    'pinHash',
    'userId',
  ])
  assert.deepEqual(rule, { all: { own: 'user' } })
  for (const name of ['role', 'isApproved', 'apiKey', 'pinHash'])
    assert.match(notices.join('\n'), new RegExp(`\\b${name} looks`))
})

test('--owner, --shared and --input change that', async () => {
  assert.deepEqual((await plan(claims, { owner: 'reviewer' })).rule, {
    all: { own: 'reviewer' },
  })
  assert.deepEqual((await plan(claims, { shared: true })).rule, {
    all: 'loggedIn',
  })
  assert.deepEqual(names((await plan(claims, { input: ['role'] })).inputs), [
    'subject',
    'role',
    'reviewerId',
  ])
  await assert.rejects(plan(claims, { owner: 'subject' }), /user, reviewer/)
})

test('the login’s model is each member’s own row, without its password', async () => {
  const { inputs, rule, canCreate } = await plan({ User: [], ...claims })
  assert.deepEqual(
    [names(inputs), rule.read, rule.delete, canCreate],
    [['name'], 'self', undefined, false]
  )
})

test('a row follows its parent’s owner and soft delete', async () => {
  const { rule, ruleOf } = await plan({
    Card: [ID, 'title String', to('board', 'Board')],
    Board: [
      ID,
      'deletedAt DateTime?',
      to('user', 'User'),
      from('board', 'Card'),
    ],
    User: [ID, from('user', 'Board')],
  })
  assert.deepEqual(rule, { all: { parent: 'board' } })
  assert.deepEqual(ruleOf('Board'), {
    all: { own: 'user' },
    softDelete: 'deletedAt',
  })
})

test('--roles limits the operations that it names, where the app has roles', async () => {
  const roles = ['write=admin,editor']
  const { directive, rule } = await plan(claims, { roles, hasRoles: true })
  assert.deepEqual(
    [rule.read, rule.delete],
    [{ own: 'user' }, { own: 'user', role: ['admin', 'editor'] }]
  )
  assert.equal(directive('read'), '@requireAuth')
  assert.equal(directive('delete'), '@requireAuth(roles: ["admin","editor"])')
  await assert.rejects(plan(claims, { roles }), /directive that takes roles/)
})

test('refuses a column of money, which the adapter cannot read', () =>
  assert.rejects(
    plan({ Bill: [ID, 'due Decimal @db.Money'] }),
    /Bill.due: .* @db.Decimal\(19, 2\)/
  ))

test('a list has the columns that tell rows apart', async () => {
  const { settings, isSearched } = await plan({
    Asset: [
      ID,
      'title String',
      'mainImage String?',
      'thumbnailUrl String?',
      'slug String',
      'value Decimal',
      to('place', 'Place'),
    ],
    Place: [ID, 'name String', from('place', 'Asset')],
  })
  assert.deepEqual(settings.listed, ['title', 'value', 'placeId'])
  assert.ok(isSearched)
})

test('a row with a number goes by that, and is found by it', async () => {
  const { settings } = await plan({
    Invoice: [ID, 'dueOn DateTime', 'number Int?'],
  })
  assert.deepEqual(settings.listed, ['number', 'dueOn'])
  assert.deepEqual(settings.searched, ['number'])
})
