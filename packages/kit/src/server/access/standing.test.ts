import * as z from 'zod'

import { refusalOf, withModels } from '../../../test/models'

const models = withModels(`
  model User {
    id      String   @id
    name    String   @default("")
    kind    String   @default("plain")
    isAdmin Boolean  @default(false)
    tier    Tier     @default(FREE)
    orgId   Int?
    org     Org?     @relation(fields: [orgId], references: [id])
    profile Profile?
    grants  Grant[]
    groups  Group[]
  }
  enum Tier {
    FREE
    PRO
  }
  model Org {
    id    Int    @id
    name  String @default("")
    users User[]
  }
  model Profile {
    id     Int     @id @default(autoincrement())
    bio    String?
    shopId Int?
    userId String  @unique
    user   User    @relation(fields: [userId], references: [id])
  }
  model Grant {
    id     Int    @id @default(autoincrement())
    name   String
    userId String
    user   User   @relation(fields: [userId], references: [id])
  }
  model Group {
    id    Int    @id
    users User[]
  }
  model Doc {
    id    Int  @id
    orgId Int?
  }`)

beforeEach(async () => {
  const { db } = models
  await db.org.createMany({ data: [{ id: 1 }, { id: 2 }] })
  await db.group.create({ data: { id: 1 } })
  await db.user.createMany({ data: [{ id: 'ada', orgId: 1 }, { id: 'bob' }] })
  await db.doc.createMany({ data: [{ id: 1, orgId: 1 }, { id: 2 }] })
})

const GAIN = ['You cannot give yourself more access']
const OPEN = { all: 'loggedIn' }

/** Ada's service of a model, where `doc` says who reads documents. It takes these fields as they come. */
const adas = (name, { doc, user, fields = [], related, rule }) => {
  mockCurrentUser({ id: 'ada', ...user })
  const schema = z.object(
    Object.fromEntries(fields.map((field) => [field, z.any().optional()]))
  )
  return models
    .under({
      user: { read: 'loggedIn', write: ['self', 'loggedIn'] },
      org: OPEN,
      profile: OPEN,
      grant: OPEN,
      group: OPEN,
      doc: { all: doc },
      ...(rule && { [name]: rule }),
    })
    .serviceOf(name, { schema, related })
}
const byOrg = (read) => ({ where: (me) => ({ orgId: read(me) }) })

test.each([
  ['roles, from a flag', { role: 'admin' }, { isAdmin: true }],
  ['roles, from an enum that has one', { role: 'pro' }, { tier: 'PRO' }],
  ['a column', byOrg((me) => me.kind.length), { kind: 'x' }],
  ['a related row’s key', byOrg((me) => me.org.id), { orgId: 2 }],
])('nobody changes their own %s', async (_, doc, input) => {
  const [field] = Object.keys(input)
  const users = adas('user', {
    doc,
    user: { kind: 'plain', org: { id: 1 } },
    fields: [field, 'name'],
  })

  expect(await refusalOf(users.update('ada', input))).toEqual({ [field]: GAIN })
  await users.update('ada', { name: 'Ada' })
  expect(await users.update('bob', input)).toMatchObject(input)
})

test('nobody adds to their own rows of a table that a rule reads, or takes another’s', async () => {
  const doc = byOrg((me) => me.grants.length)
  const given = { doc, user: { grants: [] }, fields: ['name', 'userId'] }
  const grants = adas('grant', given)

  expect(
    await refusalOf(grants.create({ name: 'admin', userId: 'ada' }))
  ).toEqual({ name: GAIN, userId: GAIN })
  const { id } = await grants.create({ name: 'admin', userId: 'bob' })
  expect(await refusalOf(grants.update(id, { userId: 'ada' }))).toEqual({
    userId: GAIN,
  })
  await adas('grant', {
    ...given,
    rule: { ...OPEN, mayWiden: ['userId'] },
  }).update(id, { userId: 'ada' })
})

test('nobody links themselves to what a rule reads, from either end', async () => {
  const given = {
    doc: { where: (me) => ({ id: { in: me.groups.map(({ id }) => id) } }) },
    user: { groups: [] },
  }
  const linking = (name, relation) =>
    adas(name, {
      ...given,
      fields: ['ids'],
      related: { [relation]: { label: [], input: 'ids' } },
    })

  expect(
    await refusalOf(linking('user', 'groups').update('ada', { ids: [1] }))
  ).toEqual({ ids: GAIN })
  expect(
    await refusalOf(linking('group', 'users').update(1, { ids: ['ada'] }))
  ).toEqual({ ids: GAIN })
  await linking('group', 'users').update(1, { ids: ['bob'] })
})

test.each([
  ['as it is', (me) => me.profile.shopId],
  ['under a name of its own', (me) => me.shopId],
])(
  'of a profile that is read %s, only that column is held back',
  async (_, read) => {
    const profiles = adas('profile', {
      doc: byOrg(read),
      fields: ['bio', 'shopId', 'userId'],
    })

    expect(
      await refusalOf(profiles.create({ userId: 'ada', shopId: 2 }))
    ).toEqual({ shopId: GAIN })
    const { id } = await profiles.create({ userId: 'ada', bio: 'Hi' })
    expect(await refusalOf(profiles.update(id, { shopId: 2 }))).toEqual({
      shopId: GAIN,
    })
    await profiles.update(id, { bio: 'Hello' })
  }
)

test.each([
  [
    'a null further down',
    { profile: { orgId: null } },
    (me) => me.profile.orgId,
    0,
  ],
  ['a missing row', { org: null }, (me) => me.org.id, 0],
  ['a missing row, with ?.', {}, (me) => me.org?.id, 0],
  [
    'a null that is only tested for',
    { seats: [{ endedAt: null, orgId: 1 }] },
    (me) => me.seats.find(({ endedAt }) => !endedAt).orgId,
    1,
  ],
])(
  'a filter with %s finds the right rows, and harms no other model',
  async (_, user, read, count) => {
    const given = { doc: byOrg(read), user, fields: ['name'] }

    expect(await adas('doc', given).count()).toBe(count)
    await adas('org', given).update(2, { name: 'Oak' })
  }
)
