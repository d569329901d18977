import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'

import { AMENDMENTS } from '../../packages/kit/src/cli/scaffold/access/amendments'
import { PROPOSALS } from '../../packages/kit/src/cli/scaffold/access/proposals'
import { fromRoot } from '../../scripts/lib/project'
import { from, ID, plan, to } from '../support/models'

const NAME = 'name String'
const ADMIN = { role: 'admin' }
const [STUDIO, EASEL, USER] = [
  ['studio', 'Studio'],
  ['easel', 'Easel'],
  ['user', 'User'],
]
const optional = (relation) => [...relation, '?']

/** The plan for one more model in a studio's schema. Among `columns`, a list is a relation. */
const inStudio = (
  name,
  columns,
  { role = 'role Rank', ranks = 'OWNER ADMIN MEMBER', ...settings } = {}
) => {
  const relations = columns.filter(Array.isArray)
  const backs = (type) =>
    relations.filter((each) => each[1] === type).map(([own]) => from(own, name))
  const inside = (type) => [ID, NAME, to(type, 'Studio'), ...backs(type)]
  return plan(
    {
      [name]: [ID, ...columns.map((each) => (each.map ? to(...each) : each))],
      Studio: [
        ...[ID, NAME, ...backs('Studio')],
        ...[
          from('club', 'Seat'),
          from('Easel', 'Easel'),
          from('Crate', 'Crate'),
        ],
      ],
      Seat: [ID, role, to('club', 'Studio'), to('person', 'User')],
      Easel: inside('Easel'),
      Crate: inside('Crate'),
      Paint: [ID, NAME, ...backs('Paint')],
      Brush: [ID, NAME, to('keeper', 'User'), ...backs('Brush')],
      User: [
        ...[ID, 'email String @unique', ...backs('User')],
        ...[from('person', 'Seat'), from('keeper', 'Brush')],
      ],
    },
    { enums: { Rank: ranks }, ...settings }
  )
}

/** Staff are in a depot, and that perhaps in a carrier. */
const inDepot = (settings) =>
  plan(
    {
      Manifest: [ID, NAME, to('depot', 'Depot'), to('uploadedBy', 'User')],
      Carrier: [ID, NAME, from('carrier', 'Depot')],
      Depot: [
        ...[ID, NAME, to('carrier', 'Carrier', '?')],
        ...[from('depot', 'Manifest'), from('place', 'User')],
      ],
      User: [ID, to('place', 'Depot', '?'), from('uploadedBy', 'Manifest')],
    },
    settings
  )

const of = async (planned, name) => (await planned).proposalOf(name)
const own = (...args) => of(inStudio('Row', ...args), 'Row')
const inStudioAlone = { own: 'user', where: { studioId: null } }

/** By the name of each proposal and amendment: a model that it fits, and that model's rule. */
const EXAMPLES = {
  'No login': [() => of(plan({ Row: [ID] }), 'Row'), { all: 'anyone' }],
  Shared: [() => own([USER], { shared: true }), { all: 'loggedIn' }],
  User: [
    () => of(inStudio('Row', []), 'User'),
    { read: 'self', update: 'self', pick: ['colleagues', ADMIN] },
  ],
  'Chosen owner': [
    () => own([STUDIO, USER], { owner: 'user' }),
    { all: { own: 'user' } },
  ],
  Tenant: [
    () => of(inDepot(), 'Carrier'),
    {
      team: { members: 'carrierOf', person: 'placeOf' },
      read: ['colleagues', ADMIN],
      write: ADMIN,
    },
  ],
  Team: [
    () =>
      of(
        inStudio('Row', [], {
          role: 'roles Rank[]',
          ranks: 'VIEWER ADMIN OWNER',
        }),
        'Studio'
      ),
    {
      team: {
        ...{ members: 'clubOf', person: 'person' },
        managers: { roles: { hasSome: ['OWNER', 'ADMIN'] } },
        founder: { roles: ['OWNER'] },
        ranks: { roles: ['OWNER', 'ADMIN', 'VIEWER'] },
      },
      ...{ read: 'colleagues', create: 'loggedIn' },
      ...{ update: 'managers', delete: 'managers' },
    },
  ],
  Branch: [
    () => of(inDepot({ team: 'Carrier' }), 'Depot'),
    {
      read: [
        { colleagues: 'carrier' },
        { own: 'placeOf', where: { carrierId: null } },
        ADMIN,
      ],
      write: ADMIN,
    },
  ],
  Membership: [
    () => of(inStudio('Row', []), 'Seat'),
    {
      read: { colleagues: 'club' },
      write: { managers: 'club' },
      delete: [{ managers: 'club' }, { own: 'person' }],
    },
  ],
  Secrets: [
    async () => {
      const { proposalOf } = await plan({
        User: [ID, from('user', 'ApiKey')],
        ApiKey: [ID, to(...USER)],
      })
      return proposalOf('ApiKey')
    },
    { delete: { own: 'user' } },
  ],
  Grant: [
    () =>
      own([
        USER,
        'canExport Boolean @default(true)',
        'maxSeats Int @default(1000)',
      ]),
    { read: [{ own: 'user' }, ADMIN], write: ADMIN },
  ],
  'Own words': [
    () => own(['content String', optional(USER), EASEL]),
    {
      read: { parent: 'easel' },
      create: { parent: 'easel', own: 'user' },
      update: { parent: 'easel', own: 'user' },
      delete: { parent: 'easel', own: 'user' },
    },
  ],
  'Own mark': [
    () => of(inStudio('Bookmark', [USER, EASEL]), 'Bookmark'),
    { all: { own: 'user', sees: 'easel' } },
  ],
  'In a team': [() => of(inDepot(), 'Manifest'), { all: { sees: 'depot' } }],
  'Own, or a team’s': [
    () => own([NAME, USER, optional(STUDIO)]),
    {
      read: [inStudioAlone, { colleagues: 'studio' }],
      create: [inStudioAlone, { colleagues: 'studio', own: 'user' }],
      update: [inStudioAlone, { colleagues: 'studio' }],
      delete: [
        inStudioAlone,
        { colleagues: 'studio', own: 'user' },
        { managers: 'studio' },
      ],
    },
  ],
  Own: [() => own([NAME, USER]), { all: { own: 'user' } }],
  'Under a parent': [
    () => own([NAME, ['brush', 'Brush']]),
    { all: { parent: 'brush' } },
  ],
  'Optional parents': [
    () => own([NAME, optional(EASEL), ['crate', 'Crate', '?']]),
    { all: [{ parent: 'easel' }, { parent: 'crate' }] },
  ],
  'A person’s': [
    () => own([NAME, optional(USER)]),
    { read: [{ own: 'user' }, ADMIN], write: ADMIN },
  ],
  Link: [
    () =>
      own([['one', 'Paint'], ['other', 'Paint'], '@@unique([oneId, otherId])']),
    { all: [{ parent: 'one' }, { parent: 'other' }] },
  ],
  'Asked for': [() => own([NAME], { isNamed: true }), { all: 'loggedIn' }],
  Closed: [
    () => of(inStudio('Row', [STUDIO, ['paint', 'Paint', '?']]), 'Paint'),
    { all: ADMIN },
  ],

  'Read-only': [
    () => own([NAME, STUDIO], { readOnly: ['Row'] }),
    { read: { colleagues: 'studio' } },
  ],
  Picker: [
    () => of(inStudio('Row', [STUDIO, ['paint', 'Paint']]), 'Paint'),
    { all: ADMIN, pick: 'loggedIn' },
  ],
  Roles: [
    () => own([NAME], { roles: ['write=editor'], hasRoles: true }),
    {
      read: { loggedIn: true },
      create: { role: ['editor'] },
      update: { role: ['editor'] },
      delete: { role: ['editor'] },
    },
  ],
  'Soft delete': [
    () => own([USER, 'deletedAt DateTime?']),
    { all: { own: 'user' }, softDelete: 'deletedAt' },
  ],
}

const NAMES = Object.keys({ ...PROPOSALS, ...AMENDMENTS })

for (const name of NAMES)
  test(`“${name}” fits its example`, async () => {
    const [proposed, rule] = EXAMPLES[name]
    const { by, rule: given } = await proposed()
    assert.deepEqual([by.at(-1), given], [name, rule])
  })

test('the docs have a row for each, in their order', () => {
  const [, table] = readFileSync(fromRoot('docs/access.md'), 'utf8').split(
    '## What the scaffold proposes'
  )
  const rows = [...table.matchAll(/^\| \*\*(.+?)\*\* \|/gm)]
  assert.deepEqual(
    rows.map(([, name]) => name),
    NAMES
  )
})

for (const [ranks, write] of [
  ['OWNER CLERK', undefined],
  ['OWNER BASIC KIOSK', { managers: 'studio' }],
  [
    'OWNER EDITOR BILLING VIEWER',
    { colleagues: 'studio', with: { role: { notIn: ['BILLING', 'VIEWER'] } } },
  ],
])
  test(`of ${ranks}, a rank writes only if it is the one below the managers or says that it works`, async () =>
    assert.deepEqual((await own([NAME, STUDIO], { ranks })).rule.write, write))

for (const [name, columns, isLog] of [
  ['MailLog', ['recipient String', STUDIO], true],
  ['Tap', ['link String', EASEL], true],
  ['Job', ['runBy DateTime', EASEL], true],
  ['Opening', ['createdAt DateTime @default(now())', EASEL], true],
  ['Job', ['title String', STUDIO], false],
  ['Scan', ['data Bytes', EASEL], false],
])
  test(`${name} with ${columns[0]} is ${isLog ? '' : 'not '}taken for a system’s, until the developer says`, async () => {
    const { by } = await of(inStudio(name, columns), name)
    const told = await of(inStudio(name, columns, { readOnly: [] }), name)
    assert.deepEqual(
      [by, told.by].map((each) => each.includes('Read-only')),
      [isLog, false]
    )
  })

test('a read-only model has no mutation', async () => {
  const { canChange, canCreate } = await inStudio('MailLog', [NAME, STUDIO])
  assert.deepEqual([canChange, canCreate], [false, false])
})

test('on a team’s row nobody picks its user', async () => {
  for (const [user, setOnCreate] of [
    [USER, 'loginId<number>()'],
    [optional(USER), undefined],
  ]) {
    const { fields } = await inStudio('Row', [NAME, STUDIO, user])
    const field = fields.find(({ name }) => name === 'userId')
    assert.deepEqual([field.rule, field.setOnCreate], [undefined, setOnCreate])
  }
})
