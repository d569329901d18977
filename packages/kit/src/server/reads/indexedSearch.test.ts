import fc from 'fast-check'
import * as z from 'zod'

import { provider, withModels } from '../../../test/models'
import { nameOfIndex } from '../../datamodel/searchIndex'
import { applyMigrations, withConnection } from '../../migrations'
import { declaring } from '../../migrations/searchIndexes'
import { integer, text } from '../../rules'
import * as index from '../prisma/searchIndex'

const models = withModels(`
  model Shop {
    id    Int    @id
    name  String
    items Item[]
  }
  model Item {
    code   String  @id
    title  String  @map("the title")
    remark String?
    number Int
    shopId Int
    shop   Shop    @relation(fields: [shopId], references: [id])
  }`)

const INDEX = { table: 'Item', key: 'code', columns: ['remark', 'the title'] }
const MIGRATIONS = [{ name: '1_search', sql: declaring(INDEX) }]
const migrate = (...more) =>
  applyMigrations(models.url, {
    migrations: [
      ...MIGRATIONS,
      ...more.map((sql, at) => ({ name: `${at + 2}_more`, sql })),
    ],
  })
const run = (sql) => withConnection(models.url, ({ exec }) => exec(sql))

const WORDS = [
  'Müller',
  'MULLER',
  'Mu\u0308ller',
  'Straße',
  'O’Brien',
  "o'brien",
  'Жуков',
  'οδός',
  '東京都庁',
  '50%_off',
  'C:\\dir',
  '"quoted"',
  'Łódź',
  'a\u00a0b',
  '12345',
  'Corner',
]

const open = () => {
  const app = models.under({ item: { all: 'anyone' }, shop: { all: 'anyone' } })
  const items = app.serviceOf('item', {
    schema: z.object({
      title: text('Title', { max: 99 }),
      shopId: integer('Shop'),
    }),
    search: ['title', 'remark', 'number'],
    orderBy: [{ code: 'asc' }],
    related: { shop: ['name'] },
  })
  const found = async (search) =>
    (await items.list({ search, limit: 100 })).map(({ code }) => code)
  return { ...app, items, found }
}

beforeEach(async () => {
  await run('DROP TABLE IF EXISTS "_prisma_migrations"')
  await applyMigrations(models.url, { migrations: [] })
  const { db } = models
  await db.shop.createMany({
    data: [
      { id: 1, name: 'Main' },
      { id: 2, name: 'Corner Shop' },
    ],
  })
  const word = fc.constantFrom(...WORDS)
  const rows = fc.sample(fc.tuple(word, word, fc.option(word)), {
    seed: 37,
    numRuns: 60,
  })
  await db.item.createMany({
    data: Array.from({ length: 2200 }, (_, n) => ({
      code: `c${n}`,
      number: 12_340 + n,
      shopId: n === 2100 ? 2 : 1,
      title: rows[n] ? `${rows[n][0]} ${rows[n][1]}` : 'Plain',
      remark: rows[n]?.[2],
    })),
  })
})
afterEach(() => jest.restoreAllMocks())

test('it finds the rows that the scan finds, while they are stale and after any writer', async () => {
  const { found, access } = open()
  const searches = [
    ...WORDS,
    'uller STRASSE',
    'plain corner',
    'жук',
    '京都庁',
    '%_o',
    'mü',
    'nothing',
  ]
  const all = async () => Promise.all(searches.map(found))
  const change = () =>
    run(`UPDATE "Item" SET remark = 'Zoë Müller' WHERE code = 'c2000'; UPDATE "Item" SET code = 'd' || code WHERE code = 'c3';
         DELETE FROM "Item" WHERE code IN ('c1', 'c2'); INSERT INTO "Item" VALUES ('c2', 'Łódź', NULL, 1, 1) ON CONFLICT DO NOTHING`)

  await migrate()
  await access.updateSearch()
  await change()
  const asked = jest.spyOn(index, 'keysInIndex')
  const stale = await all()
  await access.updateSearch()
  await run('VACUUM')
  const fresh = await all()
  const answers = () =>
    Promise.all(asked.mock.results.map(({ value }) => value))
  expect(
    (await answers()).filter(({ length }) => length < 100).length
  ).toBeGreaterThan(30)

  await applyMigrations(models.url, { migrations: [] })
  asked.mockClear()
  const scanned = await all()
  expect(new Set(await answers())).toEqual(new Set([undefined]))
  expect(scanned.filter(({ length }) => length > 0)).toHaveLength(
    searches.length - 1
  )
  expect([stale, fresh]).toEqual([scanned, scanned])
})

if (provider === 'sqlite')
  test('an update of the index ends while rows keep changing', async () => {
    await migrate()
    const { indexStaleRows } = index
    let batches = 0
    jest.spyOn(index, 'indexStaleRows').mockImplementation(async (...args) => {
      if (++batches < 20)
        await run(`UPDATE "Item" SET remark = '${batches}' WHERE code = 'c0'`)
      return indexStaleRows(...args)
    })
    await open().access.updateSearch()
    expect(batches).toBe(Math.ceil(2200 / 500))
  })

test('it gives keys that are numbers, whatever their gaps and order', async () => {
  const shops = { table: 'Shop', key: 'id', columns: ['name'] }
  await run(
    `INSERT INTO "Shop" VALUES (900, 'Far corner'), (50, 'Corner gone')`
  )
  await migrate(declaring(shops))
  const corners = async () => {
    while (await index.indexStaleRows(models.db, shops));
    const lookup = { texts: ['corner'], take: 9 }
    return new Set(await index.keysInIndex(models.db, shops, lookup))
  }
  expect(await corners()).toEqual(new Set([2, 50, 900]))

  await run(`INSERT INTO "Shop" VALUES (-4, 'Low corner'); DELETE FROM "Shop" WHERE id = 50;
             UPDATE "Shop" SET id = 7 WHERE id = 900; UPDATE "Shop" SET name = 'Shut' WHERE id = 2`)
  expect(await corners()).toEqual(new Set([-4, 7]))
})

test('a `where` of false leaves no row', async () => {
  const { items } = open()
  expect(await items.count({ search: 'plain' }, {})).toBeGreaterThan(2000)
  expect(await items.count({ search: 'plain' }, false)).toBe(0)
})

test('a search inside a transaction works where no index has been made', async () => {
  const { found, guardedDb } = open()
  expect(await guardedDb.$transaction(() => found('corner plain'))).toEqual([
    'c2100',
  ])
})

test('a migration of its table passes the guard, and the index is whole again', async () => {
  await migrate()
  await open().access.updateSearch()
  await migrate(
    provider === 'sqlite'
      ? `CREATE TABLE "new_Item" (code TEXT NOT NULL PRIMARY KEY, "the title" TEXT NOT NULL, remark TEXT, number INTEGER NOT NULL, "shopId" INTEGER NOT NULL);
         INSERT INTO "new_Item" SELECT * FROM "Item"; DROP TABLE "Item"; ALTER TABLE "new_Item" RENAME TO "Item";
         UPDATE "Item" SET remark = 'Moved' WHERE code = 'c7'`
      : `ALTER TABLE "Item" ALTER COLUMN remark TYPE VARCHAR(99); UPDATE "Item" SET remark = 'Moved' WHERE code = 'c7'`
  )
  await open().access.updateSearch()
  expect(
    await index.keysInIndex(models.db, INDEX, { texts: ['moved'], take: 9 })
  ).toEqual(['c7'])
})

if (provider === 'postgresql')
  test('a default on a searched column leaves its index as it is', async () => {
    const indexes = () =>
      withConnection(models.url, ({ all }) =>
        all(`SELECT oid FROM pg_class WHERE relname = '${nameOfIndex(INDEX)}'`)
      )
    await migrate()
    const [made] = await indexes()
    await migrate(`ALTER TABLE "Item" ALTER COLUMN remark SET DEFAULT 'None'`)
    expect(await indexes()).toEqual([{ oid: made.oid }])
  })
