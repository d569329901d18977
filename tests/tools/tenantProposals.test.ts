import assert from 'node:assert/strict'
import { test } from 'node:test'

import { from, ID, plan, to } from '../support/models'

const NAME = 'name String'
const ADMIN = { role: 'admin' }
const inputsOf = ({ inputs }) => inputs.map(({ name }) => name)

/** The plan for `Row`, which has these relations, beside a team whose role column is text. */
const inTeam = (relations, { name = 'Row', team = [] } = {}) => {
  const backs = (type) =>
    relations.filter((each) => each[1] === type).map(([own]) => from(own, name))
  return plan({
    [name]: [ID, NAME, ...relations.map((each) => to(...each))],
    Team: [ID, NAME, from('club', 'Membership'), ...backs('Team'), ...team],
    Membership: [ID, 'role String', to('club', 'Team'), to('person', 'User')],
    User: [
      ID,
      'email String @unique',
      from('person', 'Membership'),
      ...backs('User'),
    ],
  })
}

/** The plan for a model two steps from the login, through an office. */
const underOffice = (top, more = {}) =>
  plan({
    Supplier: [ID, NAME, to('top', top), from('supplier', 'Invoice')],
    Invoice: [ID, NAME, to('supplier', 'Supplier'), to('filedBy', 'User')],
    [top]: [ID, NAME, from('top', 'Supplier'), from('above', 'Office')],
    Office: [ID, NAME, to('above', top), from('office', 'User')],
    User: [ID, to('office', 'Office', '?'), from('filedBy', 'Invoice')],
    ...more,
  })

test('a new team has ranks', async () => {
  const { ranks } = (await inTeam([['team', 'Team']])).ruleOf('Team').team
  assert.deepEqual(ranks, { role: ['owner', 'admin', 'member'] })
})

test('a tenant two relations from the login is found, and its admins manage it', async () => {
  const { rule, ruleOf } = await underOffice('Agency')

  assert.deepEqual(ruleOf('Agency').team, {
    members: 'aboveOf',
    person: 'officeOf',
  })
  assert.deepEqual(
    [rule, ruleOf('Invoice'), ruleOf('Office').write],
    [{ all: { colleagues: 'top' } }, { all: { parent: 'supplier' } }, ADMIN]
  )
})

test('a country is no tenant, and a picker opens only the names', async () =>
  assert.deepEqual((await underOffice('Country')).rule, {
    all: ADMIN,
    pick: 'loggedIn',
  }))

test('a picker opens nothing that may be one tenant’s', async () => {
  const { rule } = await underOffice('Agency', {
    Office: [
      ID,
      NAME,
      to('above', 'Agency'),
      from('office', 'User'),
      to('boss', 'User'),
    ],
    User: [
      ID,
      to('office', 'Office', '?'),
      from('filedBy', 'Invoice'),
      from('boss', 'Office'),
    ],
  })
  assert.deepEqual(rule, { all: ADMIN })
})

test('a row with an owner does not start out in its optional team', async () => {
  const { teamKey } = await inTeam([
    ['owner', 'User'],
    ['team', 'Team', '?'],
  ])
  assert.equal(teamKey, undefined)
})

test('who did something is never typed, and a comment is its author’s to change', async () => {
  assert.deepEqual(
    inputsOf(
      await inTeam([
        ['team', 'Team'],
        ['signedBy', 'User'],
        ['closedBy', 'User', '?'],
      ])
    ),
    ['name', 'teamId']
  )
  const { rule } = await inTeam(
    [
      ['team', 'Team'],
      ['user', 'User'],
    ],
    { name: 'Comment' }
  )
  assert.deepEqual(
    [rule.read, rule.update],
    [{ colleagues: 'team' }, { colleagues: 'team', own: 'user' }]
  )
})

test('the day on which a plan ends is held back with it', async () => {
  const team = (...columns) =>
    plan({
      Team: [
        ID,
        NAME,
        'endsAt DateTime?',
        from('team', 'Membership'),
        ...columns,
      ],
      Membership: [ID, to('team', 'Team'), to('user', 'User')],
      User: [ID, from('user', 'Membership')],
    })
  assert.deepEqual(
    [inputsOf(await team('plan String?')), inputsOf(await team())],
    [['name'], ['name', 'endsAt']]
  )
})

test('it says who is shut out, and which relation gives no access', async () => {
  const { shutOut, unused } = await inTeam([
    ['reviewer', 'User'],
    ['team', 'Team'],
  ])

  assert.match(
    shutOut.join('\n'),
    /all other members. `read: 'loggedIn'`[^]*visitors. `read: 'anyone'`/
  )
  assert.deepEqual(unused, [
    "Not used: reviewer gives no access. The grant `{ own: 'reviewer' }` would.",
  ])
})

test('a team without ranks is offered them, and its memberships have no create', async () => {
  const team = {
    members: 'teamOf',
    person: 'user',
    managers: { role: 'owner' },
  }
  const { notices, canCreate } = await plan(
    {
      Membership: [ID, 'role String', to('team', 'Team'), to('user', 'User')],
      Team: [ID, from('team', 'Membership')],
      User: [ID, 'email String @unique', from('user', 'Membership')],
    },
    { kept: { team: { team, read: 'colleagues' } } }
  )
  assert.match(notices.join('\n'), /add `ranks: /)
  assert.ok(!canCreate)
})
