import assert from 'node:assert/strict'
import { test } from 'node:test'

import { from, ID, plan, to } from '../support/models'

const names = (fields) => fields.map(({ name }) => name)

/** A model between User and `end`, with these columns. */
const between = (name, end, ...columns) => ({
  [end]: [ID, 'name String', from('end', name)],
  [name]: [ID, to('end', end), to('user', 'User'), ...columns],
  User: [ID, 'email String @unique', from('user', name)],
})
const PAIR = '@@unique([endId, userId])'

for (const [name, end, columns, isTeam] of [
  ['Membership', 'Band', [], true],
  ['Lineup', 'Band', ['role String @default("player")'], true],
  ['Grant', 'Folder', ['canEdit Boolean', PAIR], true],
  ['UsersOnTeams', 'Team', [PAIR], true],
  ['Like', 'Post', [PAIR], false],
  ['TeamBookmark', 'Team', [PAIR], false],
  ['Attendance', 'Concert', [PAIR], false],
  ['Claim', 'Project', ['subject String', 'role String?'], false],
]) {
  test(`${name} is ${isTeam ? 'a' : 'no'} membership of ${end}`, async () =>
    assert.equal(
      Boolean((await plan(between(name, end, ...columns))).rule.team),
      isTeam
    ))
}

test('--team names one that is not found', async () => {
  const { rule, ruleOf } = await plan(between('Attendance', 'Concert', PAIR), {
    team: 'Concert',
  })
  assert.deepEqual(rule.team, {
    members: 'endOf',
    person: 'user',
    managers: {},
  })
  assert.deepEqual(ruleOf('Attendance').write, { managers: 'end' })
})

test('a membership takes an email and its role, and never its person’s key', async () => {
  const { inputs, notices } = await plan({
    Membership: [],
    ...between('Membership', 'Team', 'role String'),
  })
  assert.deepEqual(
    inputs.map(({ name, rule }) => `${name}: ${rule}`),
    [
      'email: email("Email")',
      'endId: optional(integer("End"))',
      'role: choice("Role", ["owner","admin","member"])',
    ]
  )
  assert.match(notices.join('\n'), /Membership needs @@index\(\[userId\]\)/)
})

test('founding a team never sets a role of the whole app', async () => {
  const { rule } = await plan({
    Team: [ID, 'name String', from('team', 'User')],
    User: [
      ID,
      'email String',
      'role String @default("user")',
      to('team', 'Team', '?'),
    ],
  })
  assert.deepEqual(rule.team, {
    members: 'teamOf',
    managers: {},
  })
})

const login = {
  User: [
    ...[
      ID,
      'name String',
      'bio String?',
      'email String @unique',
      'confirmed Boolean',
    ],
    ...['lockedAt DateTime?', 'plan String', 'teams Team[]'],
  ],
  Team: [ID, 'name String', 'users User[]'],
}

test('on the login’s row only profile columns are inputs, until others are asked for', async () => {
  const { inputs, notices } = await plan(login)
  assert.deepEqual(names(inputs), ['name', 'bio'])
  assert.match(
    notices.join('\n'),
    /these are not: email, confirmed, lockedAt, plan/
  )
  assert.deepEqual(names((await plan(login, { input: ['plan'] })).inputs), [
    'name',
    'bio',
    'plan',
  ])
})

test('a row follows its required parent, not its optional author', async () => {
  const { rule } = await plan({
    Link: [
      ID,
      'title String',
      to('collection', 'Collection'),
      to('createdBy', 'User', '?'),
    ],
    Collection: [ID, to('owner', 'User'), from('collection', 'Link')],
    User: [ID, from('owner', 'Collection'), from('createdBy', 'Link')],
  })
  assert.deepEqual(rule, { all: { parent: 'collection' } })
})

const expenses = {
  Expense: [ID, 'title String', to('user', 'User'), to('project', 'Project')],
  Project: [
    ID,
    'name String',
    to('manager', 'User'),
    from('project', 'Expense'),
  ],
  User: [ID, from('user', 'Expense'), from('manager', 'Project')],
}

test('a picker that may be empty is named, with the line that opens it', async () => {
  const said = async (options) =>
    (await plan(expenses, options)).notices.join('\n')
  assert.match(await said(), /picker for project .*`pick: 'loggedIn'`/)
  const project = { all: { own: 'manager' }, pick: 'loggedIn' }
  assert.doesNotMatch(await said({ kept: { project } }), /picker for project/)
})

for (const name of ['Contact', 'BackgroundJob', 'AppMigration']) {
  test(`${name} is the admins’ under --all, and shared by name`, async () => {
    const models = { [name]: [ID, 'name String'], User: [ID] }
    assert.deepEqual((await plan(models)).rule, { all: { role: 'admin' } })
    assert.deepEqual((await plan(models, { isNamed: true })).rule, {
      all: 'loggedIn',
    })
  })
}

test('a table whose tokens stand for a person is refused, whatever its name', () =>
  assert.rejects(
    plan({
      Recovery: [ID, 'email String', 'token String', 'expiresAt DateTime'],
    }),
    /tokens that stand for a person/
  ))

for (const [rule, mistake] of [
  [{ read: { onw: 'manager' } }, /"onw" is none of/],
  [{ raed: 'loggedIn' }, /"raed" is none of/],
  [{ read: { own: undefined } }, /"own" has no value/],
  [{ read: {} }, /a grant is empty/],
  [
    { read: { colleagues: 'manager' } },
    /manager leads to no model whose rule has "team"/,
  ],
  [{ read: 'colleagues' }, /"colleagues" must name a relation/],
]) {
  test(`refuses the rule ${mistake.source}`, () =>
    assert.rejects(plan(expenses, { kept: { project: rule } }), mistake))
}
