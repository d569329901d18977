// This runs on SQLite, and with the production suite on PostgreSQL.

import { containing } from '../containing'
import { db } from '../db'

const NAMES = [
  'İstanbul',
  'ÉLAN',
  'Жук',
  '\u212aelvin',
  'C:\\dir',
  '50%_[a]*?',
  'οδός',
  'Straße',
]

beforeAll(() =>
  db.member.createMany({
    data: [...NAMES, 'z'.repeat(2000)].map((name, n) => ({
      name,
      email: `${n}@example.com`,
      hashedPassword: '',
      salt: '',
    })),
  })
)
afterAll(() => db.member.deleteMany())

const found = async (name, client = db) =>
  (await client.member.findMany({ where: { name } })).map((row) => row.name)

it.each([
  ['istanbul', ['İstanbul']],
  ['éla', ['ÉLAN']],
  ['ela', []],
  ['жУК', ['Жук']],
  ['жак', []],
  ['KELVIN', ['\u212aelvin']],
  ['c:\\D', ['C:\\dir']],
  ['%_[A]*?', ['50%_[a]*?']],
  ['é[*', []],
  ['ΟΔΌ', ['οδός']],
  ['ẞ', ['Straße']],
])('finds %s, inside a transaction too', async (search, names) => {
  expect(await found(containing(search))).toEqual(names)
  expect(await db.$transaction((tx) => found(containing(search), tx))).toEqual(
    names
  )
})

it('takes Prisma’s own filters', async () => {
  expect(await found({ contains: 'C:\\dir' })).toEqual(['C:\\dir'])
  expect(await found({ contains: '%%%%%%%%z9' })).toEqual([])
  expect(await found({ contains: 'z%z%z%z%z%z%z%zé' })).toEqual([])
  expect(await found({ startsWith: 'Жу', not: { endsWith: 'и' } })).toEqual([
    'Жук',
  ])
})
