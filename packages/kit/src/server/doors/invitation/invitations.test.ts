import * as z from 'zod'

import {
  ACME,
  ADAS,
  BOBS,
  EVIL,
  RULES,
  withHelpdesk,
} from '../../../../test/helpdesk'
import { refusalOf } from '../../../../test/models'
import { createMail } from '../../../mail'
import { runAs } from '../../access/runAs'

const { as, db, guardedFor, under } = withHelpdesk()

const rules = {
  team: {
    ...RULES.team,
    team: {
      ...RULES.team.team,
      managers: { role: { in: ['owner', 'admin'] } },
      ranks: { role: ['owner', 'admin', 'agent'] },
    },
  },
}

const SPENT = {
  root: ['This link has expired or has been used. Ask for a new one'],
}
const ABOVE = { role: ['Role cannot be above your own'] }

const teams = (id) => as(id, 'team', { rules, options: { search: ['name'] } })
const invite = (input, { by = 'ada', id = ACME, mail } = {}) =>
  teams(by).invite({ id, input, mail, validate: () => input })
const tokenFor = async (name, role = 'agent', options = {}) =>
  (await invite({ email: `${name}@example.com`, role }, options)).split('#')[1]
const accept = (id, token) =>
  runAs(id && { id }, () => under(rules).access.acceptInvitation(token))
const rolesOf = async (userId) =>
  (await db().membership.findMany({ where: { userId, teamId: ACME } })).map(
    ({ role }) => role
  )
const promoteBob = () =>
  db().membership.update({ where: { id: BOBS }, data: { role: 'admin' } })

test('nobody joins until they accept, and a link works once', async () => {
  const token = await tokenFor('sam', 'admin')
  expect(await rolesOf('sam')).toEqual([])
  expect(JSON.stringify(await db().invitationLink.findMany())).not.toContain(
    token
  )
  expect(
    await runAs(null, () => under(rules).access.invitation(token))
  ).toEqual({
    teamName: 'Acme',
    role: 'Admin',
    email: 'sam@example.com',
    isLoggedIn: false,
    isYours: false,
  })

  const joined = await Promise.all([1, 2].map(() => accept('sam', token)))
  expect(joined).toEqual(Array(2).fill({ model: 'team', id: String(ACME) }))
  expect(await rolesOf('sam')).toEqual(['admin'])

  await db().membership.deleteMany({ where: { userId: 'sam' } })
  expect(await refusalOf(accept('sam', token))).toEqual(SPENT)
  expect(await rolesOf('sam')).toEqual([])
})

test('a link is no use to a visitor, or to someone with another address', async () => {
  const token = await tokenFor('sam')

  expect(await refusalOf(accept(null, token))).toBe('UNAUTHENTICATED')
  expect(await refusalOf(accept('eve', token))).toEqual({
    root: ['This invitation is for sam@example.com'],
  })
  await accept('sam', token)
})

test.each([
  [
    'has expired',
    () => db().invitationLink.updateMany({ data: { expiresAt: new Date(0) } }),
  ],
  [
    'is withdrawn',
    async () =>
      teams('ada').withdrawInvitation({
        id: ACME,
        invitationId: (await teams('ada').invitations({ id: ACME }))[0].id,
      }),
  ],
  ['is replaced', () => tokenFor('sam', 'agent', { by: 'bob' })],
  [
    'is from someone who has left',
    () => db().membership.delete({ where: { id: ADAS } }),
  ],
  [
    'is above its inviter’s rank by now',
    () =>
      db().membership.update({ where: { id: ADAS }, data: { role: 'admin' } }),
  ],
])('a link that %s does not work', async (_, end) => {
  await promoteBob()
  const token = await tokenFor('sam', 'owner')
  await end()

  expect(await refusalOf(accept('sam', token))).toEqual(SPENT)
  expect(await rolesOf('sam')).toEqual([])
})

test('a member is not invited, and their removal ends an earlier link', async () => {
  const ADDED = ['This person has been added already']
  expect(await refusalOf(tokenFor('bob', 'owner'))).toEqual({ email: ADDED })

  const token = await tokenFor('sam', 'owner')
  const { id } = await db().membership.create({
    data: { teamId: ACME, userId: 'sam' },
  })
  expect(await refusalOf(accept('sam', token))).toEqual({ root: ADDED })
  await as('ada', 'membership', { rules }).remove(id)
  expect(await refusalOf(accept('sam', token))).toEqual(SPENT)
})

test('the list says why nobody can join by a link', async () => {
  const mail = createMail({
    db: db(),
    env: { SMTP_URL: 'smtp://127.0.0.1', APP_URL: 'https://app.example' },
  })
  await promoteBob()
  await invite({ email: 'left@example.com' }, { by: 'bob' })
  for (const email of ['refused@example.com', 'sam@example.com'])
    await invite({ email }, { mail })
  await db().membership.delete({ where: { id: BOBS } })
  await db().outboxMessage.updateMany({
    where: { recipient: 'refused@example.com' },
    data: { dueAt: null, failure: 'EENVELOPE RCPT TO 550' },
  })

  const rows = await teams('ada').invitations({ id: ACME })
  expect(
    Object.fromEntries(rows.map(({ email, problem }) => [email, problem]))
  ).toEqual({
    'left@example.com': 'Its sender can no longer invite. Invite them again',
    'refused@example.com': 'Its email was refused. Check the address',
    'sam@example.com': null,
  })
})

test('the memberships’ hooks run for it', async () => {
  const token = await tokenFor('sam')
  const { access, serviceOf } = under(rules)
  const afterSave = jest.fn()
  serviceOf('membership', {
    schema: z.object({}),
    afterSave,
    beforeCreate: (values) => ({ ...values, role: 'new' }),
  })
  await runAs({ id: 'sam' }, () => access.acceptInvitation(token))

  expect(afterSave.mock.calls).toMatchObject([
    [{ userId: 'sam', role: 'new' }, {}],
  ])
})

test('only managers invite, see and withdraw, and each for their own team', async () => {
  await tokenFor('sam')
  const [{ id: invitationId }] = await teams('ada').invitations({ id: ACME })

  expect(await refusalOf(tokenFor('sam', 'agent', { by: 'bob' }))).toBe(
    'FORBIDDEN'
  )
  expect(await refusalOf(teams('bob').invitations({ id: ACME }))).toBe(
    'FORBIDDEN'
  )
  expect(await refusalOf(tokenFor('sam', 'agent', { by: 'eve' }))).toBe(
    'NOT_FOUND'
  )
  expect(
    await refusalOf(teams('eve').withdrawInvitation({ id: EVIL, invitationId }))
  ).toBe('NOT_FOUND')
})

test('with mail on, the link goes to the mailbox alone, alike for a known and an unknown address', async () => {
  const mail = createMail({
    db: db(),
    env: { SMTP_URL: 'smtp://127.0.0.1', APP_URL: 'https://app.example' },
  })

  for (const email of ['sam@example.com', 'nobody@example.com'])
    expect(await invite({ email }, { mail })).toBeNull()
  expect(
    (await teams('ada').invitations({ id: ACME })).map(Object.keys)
  ).toEqual([0, 1].map(() => ['id', 'email', 'expiresAt', 'role', 'problem']))
  const { body, expiresAt } = await db().outboxMessage.findFirst({
    where: { recipient: 'sam@example.com' },
  })
  expect(expiresAt).not.toBeNull()
  await accept('sam', /^https:\/\/app.example\/join#(.+)$/m.exec(body)[1])
  expect(await rolesOf('sam')).toEqual(['agent'])
})

test('a person sends thirty an hour, even to one address', async () => {
  for (let sent = 0; sent < 30; sent++) await tokenFor('sam')

  expect(await refusalOf(tokenFor('sam'))).toEqual({
    root: ['You have sent many invitations. Try again in an hour'],
  })
  await tokenFor('sam', 'agent', { by: 'eve', id: EVIL })
})

test('there is no direct add, by a service, an import or guardedDb', async () => {
  const input = { teamId: ACME, email: 'sam@example.com' }
  const { membership, team } = guardedFor('ada', rules)

  for (const add of [
    as('ada', 'membership', { rules }).create(input),
    as('ada', 'membership', { rules }).importRows({
      rows: [input],
      key: 'one-import',
    }),
    membership.create({ data: { teamId: ACME, userId: 'sam' } }),
    team.create({
      data: { name: 'Mine', memberships: { create: { userId: 'bob' } } },
    }),
  ].map(refusalOf))
    expect(await add).toBe('FORBIDDEN')
})

describe('an admin', () => {
  beforeEach(promoteBob)
  const memberships = () => as('bob', 'membership', { rules })

  test('grants no higher role, to anyone or by any way', async () => {
    const { id } = await db().membership.create({
      data: { teamId: ACME, userId: 'sam' },
    })

    expect(
      await refusalOf(memberships().update(BOBS, { role: 'owner' }))
    ).toEqual(ABOVE)
    expect(
      await refusalOf(
        guardedFor('bob', rules).membership.update({
          where: { id },
          data: { role: { set: 'owner' } },
        })
      )
    ).toEqual(ABOVE)
    expect(await refusalOf(tokenFor('eve', 'owner', { by: 'bob' }))).toEqual(
      ABOVE
    )
    await memberships().update(id, { role: 'admin' })
    await memberships().remove(id)
  })

  test('neither changes nor removes the owner, also not with the team', async () => {
    expect((await memberships().find(ADAS)).myActions).toEqual([])
    expect(await refusalOf(memberships().update(ADAS, { role: 'agent' }))).toBe(
      'FORBIDDEN'
    )
    expect(await refusalOf(memberships().remove(ADAS))).toBe('FORBIDDEN')
    expect(await refusalOf(teams('bob').remove(ACME))).toBe('FORBIDDEN')
  })

  test('may be left in charge by an owner who steps down', async () => {
    await as('ada', 'membership', { rules }).update(ADAS, { role: 'admin' })
    await teams('bob').remove(ACME)
  })
})
