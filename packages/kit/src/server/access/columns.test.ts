import * as z from 'zod'

import { RECEIPTS, refusalOf, withModels } from '../../../test/models'
import {
  checkbox,
  crossField,
  file,
  group,
  integer,
  list,
  optional,
  text,
  withDefault,
} from '../../rules'

const models = withModels(`
  model User {
    id    String @id
    cases Case[]
  }
  model Case {
    id       Int     @id @default(autoincrement())
    title    String
    note     String?
    code     String? @unique
    urgent   Boolean @default(false)
    scan     Bytes?
    scanName String?
    userId   String?
    user     User?   @relation(fields: [userId], references: [id])
    steps    Step[]
  }
  model Step {
    id     Int     @id @default(autoincrement())
    name   String
    cost   Int?
    caseId Int
    case   Case    @relation(fields: [caseId], references: [id], onDelete: Cascade)
  }
  ${RECEIPTS}`)

const [ADAS, BOBS] = [901, 902]

beforeEach(async () => {
  const { db } = models
  await db.user.createMany({ data: [{ id: 'ada' }, { id: 'bob' }] })
  for (const [id, userId] of [
    [ADAS, 'ada'],
    [BOBS, 'bob'],
  ]) {
    await db.case.create({
      data: {
        id,
        userId,
        title: `Of ${userId}`,
        note: `secret ${userId}`,
        code: `code-${userId}`,
        urgent: true,
        scan: Buffer.from('secret'),
        scanName: 'secret.txt',
        steps: { create: { name: 'Call', cost: 4711 } },
      },
    })
  }
})

const OWN = { read: { own: 'user' } }
const RULES = {
  user: { read: 'loggedIn' },
  case: {
    all: 'loggedIn',
    columns: {
      note: OWN,
      code: OWN,
      urgent: OWN,
      scan: OWN,
      userId: { write: { own: 'user' } },
    },
  },
  step: {
    all: { parent: 'case' },
    columns: { cost: { read: { role: 'clerk' } } },
  },
}

const words = (label) => text(label, { max: 20 })
const schema = z.object({
  title: words('Title'),
  note: optional(words('Note')),
  code: optional(words('Code')),
  urgent: withDefault(checkbox('Urgent'), false),
  scan: optional(file('Scan')),
  userId: optional(words('User')),
  steps: optional(
    list(
      'Steps',
      group('Step', {
        id: optional(integer('Key')),
        name: words('Name'),
        cost: optional(integer('Cost')),
      }),
      { max: 9 }
    )
  ),
})

const adas = (options = {}, name = 'case', rules = {}) => {
  mockCurrentUser({ id: 'ada' })
  const own = name === 'case' && {
    search: ['title', 'note'],
    files: { scan: { name: 'scanName' } },
    inline: { steps: {} },
  }
  return models
    .under({ ...RULES, ...rules })
    .serviceOf(name, { schema, ...own, ...options })
}
const idsOf = async (rows) => (await rows).map(({ id }) => id)
const forbidden = (label) => [`You are not allowed to set ${label}`]
const expectNoSecret = (value) =>
  expect(JSON.stringify(value)).not.toMatch(/secret|code-bob|4711/)
const bobs = () =>
  models.db.case.findUnique({ where: { id: BOBS }, include: { steps: true } })

describe('a column that may not be read', () => {
  test('is absent from a row, an export and a write’s reply, and is named', async () => {
    const [row, own] = await adas().exportRows()

    expect(own).toMatchObject({
      note: 'secret ada',
      scan: { name: 'secret.txt' },
    })
    expect(row).toMatchObject({
      hiddenColumns: ['note', 'code', 'urgent', 'scan', 'scanName'],
      lockedColumns: [
        'note',
        'code',
        'urgent',
        'scan',
        'userId',
        'scanName',
        'steps.cost',
      ],
    })
    expectNoSecret([
      row,
      await adas().find(BOBS),
      await adas().update(BOBS, { title: 'New' }),
      await adas().remove(BOBS),
    ])
  })

  test('takes a file’s name along, also through guardedDb', async () => {
    mockCurrentUser({ id: 'ada' })
    const table = models.under(RULES).guardedDb.case

    expectNoSecret(await table.findUnique({ where: { id: BOBS } }))
    expect(await table.count({ where: { scanName: 'secret.txt' } })).toBe(1)
  })

  test('is absent from names and from what a service includes', async () => {
    const steps = adas(
      {
        schema: z.object({ caseId: z.int() }),
        related: { case: ['note', 'title'] },
      },
      'step'
    )
    const users = adas(
      { include: { cases: { select: { id: true, note: true, steps: true } } } },
      'user'
    )

    expectNoSecret([await steps.list(), await users.find('bob')])
    expect(await steps.options({ field: 'caseId', search: 'secret' })).toEqual(
      []
    )
  })

  test('has no say in a row’s version', async () => {
    const { rowVersion } = await adas().find(BOBS)
    await models.db.case.updateMany({ data: { note: 'Other' } })
    expect((await adas().find(BOBS)).rowVersion).toBe(rowVersion)
  })

  test('is no download', async () => {
    expect(await adas().file({ id: BOBS, field: 'scan' })).toBeNull()
    expect(await adas().file({ id: ADAS, field: 'scan' })).not.toBeNull()
  })

  test('is not searched, filtered or sorted by', async () => {
    expect(await idsOf(adas().list({ search: 'secret' }))).toEqual([ADAS])
    expect(await adas().count({ filter: { urgent: true } })).toBe(1)
    expect(await adas().count({ filter: { urgent: false } })).toBe(0)
    expect(await refusalOf(adas().list({ sort: '-note' }))).toEqual({
      sort: ['You are not allowed to sort by Note'],
    })
    expect(
      await idsOf(adas().list({ sort: 'note' }, { userId: 'ada' }))
    ).toEqual([ADAS])
  })

  test('is refused alike whether the guess is right or wrong, and no conflict quotes it', async () => {
    for (const note of ['secret bob', 'wrong', null]) {
      expect(
        await refusalOf(adas().update(BOBS, { note }, { note: 'old' }))
      ).toEqual({ note: forbidden('Note') })
    }
    const refusal = await adas()
      .update(BOBS, { steps: [] }, { steps: [] })
      .catch(({ issues }) => issues)
    expect(refusal).toMatchObject([{ code: 'conflict' }])
    expectNoSecret(refusal)
  })

  test('still counts in a cross-field rule, whose message is withheld', async () => {
    const valid = ({ title, urgent }) => !urgent || title !== 'Later'
    const rule = crossField({
      field: 'title',
      reads: ['urgent'],
      valid,
      message: 'It is urgent',
    })

    expect(
      await refusalOf(
        adas({ schema: schema.check(rule) }).update(BOBS, { title: 'Later' })
      )
    ).toEqual({ title: ['You are not allowed to do this'] })
    const records = adas({ schema: schema.check(rule) })
    expect(await refusalOf(records.update(ADAS, { title: 'Later' }))).toEqual({
      title: ['It is urgent'],
    })
    const rows = [{ id: BOBS, title: 'Later' }]
    expect(
      (await records.importRows({ rows, match: 'id', dryRun: true })).issues
    ).toMatchObject([{ field: '0.title', code: 'forbidden' }])
  })

  test('finds no row for an import, and tells no taken value from a free one', async () => {
    const tried = (code) =>
      adas().importRows({
        rows: [{ title: 'X', code, userId: 'bob' }],
        match: 'code',
        dryRun: true,
      })

    expect((await tried('code-bob')).issues).toEqual(
      (await tried('code-nobody')).issues
    )
    expect((await tried('code-bob')).issues).toMatchObject([
      { field: '0.code', code: 'forbidden' },
      { field: '0.userId' },
    ])
  })

  test('outlasts an import of its export, and a save of its inline row', async () => {
    const before = await bobs()
    const steps = [{ id: before.steps[0].id, name: 'Write', cost: null }]
    const input = {
      rows: [{ id: BOBS, title: 'New', note: '', urgent: '' }],
      match: 'id',
    }

    expectNoSecret(await adas().importRows({ ...input, dryRun: true }))
    await adas().importRows({ ...input, key: 'one-import' })
    await adas().update(BOBS, { steps })
    expect(await bobs()).toEqual({
      ...before,
      title: 'New',
      steps: [{ ...before.steps[0], name: 'Write' }],
    })
  })

  test('is not opened by a write', async () => {
    const rules = { case: { all: 'loggedIn', columns: { note: OWN } } }

    expect(
      await refusalOf(adas({}, 'case', rules).update(BOBS, { userId: 'ada' }))
    ).toEqual({
      userId: ['You cannot give yourself more access'],
    })
  })
})

describe('a column that may not be written', () => {
  test('may be sent as it is, but not changed', async () => {
    await adas().update(BOBS, { userId: 'bob' })
    expect(await refusalOf(adas().update(BOBS, { userId: null }))).toEqual({
      userId: forbidden('User'),
    })
  })

  test('is refused in a new row, unless it has its default', async () => {
    expect(
      await refusalOf(adas().create({ title: 'X', note: 'Hi', urgent: true }))
    ).toEqual({
      note: forbidden('Note'),
      urgent: forbidden('Urgent'),
    })
    expect(
      await refusalOf(
        adas().create({ title: 'X', steps: [{ name: 'A', cost: 1 }] })
      )
    ).toEqual({ 'steps.0.cost': forbidden('Cost') })
    expect(await models.db.case.count()).toBe(2)
    await adas().create({ title: 'X', note: '', urgent: false })
    await adas().create({ title: 'X', note: 'Hi', userId: 'ada' })
  })

  test('may be set by a hook', async () => {
    const hook = (values) => ({ ...values, urgent: true })
    const { id } = await adas({ beforeCreate: hook }).create({ title: 'X' })

    expect(await models.db.case.findUnique({ where: { id } })).toMatchObject({
      urgent: true,
    })
  })

  test('is named for the form of a new row', async () =>
    expect((await adas().newForm()).lockedColumns).toEqual(['steps.cost']))
})

test.each([
  [{ nte: OWN }, 'Case has no column nte'],
  [{ userId: OWN }, 'userId is a key, which cannot be hidden'],
  [{ note: { raed: [] } }, '"raed" is none of read, write'],
  [{ note: { read: { onw: 'user' } } }, '"onw" is none of'],
])('%j is a mistake', (columns, message) =>
  expect(() => adas({}, 'case', { case: { columns } }).count()).toThrow(message)
)
