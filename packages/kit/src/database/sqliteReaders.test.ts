import { setTimeout as sleep } from 'node:timers/promises'

import { provider, withModels } from '../../test/models'

import { isReady } from './ready'
import { requestWrites, RequestWrites } from './requestWrites'

const models = withModels(`
  model Blob {
    id    Int    @id
    bytes Bytes?
  }`)

const ENDLESS =
  'SELECT count(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n)'
// PostgreSQL has no such readers.
const onSqlite = provider === 'sqlite' ? test : () => undefined

test('ready is false for a while after a full disk, though reads work', async () => {
  const { db } = models
  await db.$executeRawUnsafe('CREATE TABLE "_prisma_migrations" (id TEXT)')
  expect(await isReady(db)).toBe(true)
  const limit = (pages) =>
    db.$queryRawUnsafe(`PRAGMA max_page_count = ${pages}`)
  const fill = () =>
    provider === 'sqlite'
      ? limit(1)
          .then(() =>
            db.blob.create({ data: { id: 1, bytes: Buffer.alloc(99_999) } })
          )
          .finally(() => limit(1e9))
      : db.$executeRawUnsafe(`DO $$ BEGIN RAISE disk_full; END $$`)
  await expect(fill()).rejects.toThrow(/full/)
  expect([await db.blob.count(), await isReady(db)]).toEqual([0, false])

  const now = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000)
  expect(await isReady(db).finally(() => now.mockRestore())).toBe(true)
})

onSqlite(
  'in a large database, an endless read holds nobody up, and ends with its request',
  async () => {
    const { db } = models
    await db.$executeRawUnsafe(
      'INSERT INTO Blob VALUES (1, zeroblob(20000000))'
    )
    await sleep(150)
    const request = new RequestWrites()
    const endless = requestWrites.run(request, async () =>
      db.$queryRawUnsafe(ENDLESS).catch((error) => error)
    )
    await sleep(50)
    await db.blob.create({ data: { id: 2 } })
    expect(await db.blob.count()).toBe(2)

    await request.stop()
    expect((await endless).message).toMatch(/answered with a failure/)
    expect(await db.blob.count()).toBe(2)
  }
)

test('a transaction of many statements ends at its request’s deadline, and keeps nothing', async () => {
  const { db } = models
  const request = new RequestWrites()
  const endless = requestWrites.run(request, async () =>
    db.$transaction(async (tx) => {
      setTimeout(() => request.stop())
      for (let id = 0; id < 5000; id++) await tx.blob.create({ data: { id } })
    })
  )
  await expect(endless).rejects.toThrow(/answered with a failure/)
  expect(await db.blob.count()).toBe(0)
})

test('a receipt commits with the first write, and a save that has been taken over stores nothing', async () => {
  const { db } = models
  await db.blob.create({ data: { id: 1 } })
  const save = (id) => {
    const receipt = 'UPDATE "Blob" SET id = 2 WHERE id = 1'
    const request = Object.assign(new RequestWrites(), { receipt })
    return requestWrites.run(request, async () =>
      db.blob.create({ data: { id } })
    )
  }
  await save(3)
  await expect(save(4)).rejects.toThrow(/taken this save over/)
  expect(
    (await db.blob.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id)
  ).toEqual([2, 3])
})
