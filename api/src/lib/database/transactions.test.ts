// This runs on SQLite, and with the production suite on PostgreSQL.

import { setTimeout as sleep } from 'node:timers/promises'

import { requestWrites, RequestWrites } from 'heartwood-kit/database'

import { db } from '../db'

const add = (client, name) =>
  client.member.create({
    data: { name, email: `${name}@example.com`, hashedPassword: '', salt: '' },
  })
const swallow = () => undefined
const stored = async () =>
  (await db.member.findMany({ orderBy: { name: 'asc' } })).map(
    ({ name }) => name
  )

afterEach(() => db.member.deleteMany())

it.each([
  [
    'it throws',
    async (tx) => add(tx, 'a').then(() => Promise.reject(new Error('No'))),
  ],
  [
    'it catches a duplicate',
    async (tx) => add(tx, 'a').then(() => add(tx, 'a').catch(swallow)),
  ],
  [
    'it goes on after a failure',
    async (tx) => {
      await tx.$executeRaw`INSERT INTO nowhere VALUES (1)`.catch(swallow)
      await add(tx, 'a').catch(swallow)
    },
  ],
  [
    'one of several writes at once fails',
    (tx) => Promise.allSettled(['a', 'a', 'b'].map((name) => add(tx, name))),
  ],
  [
    'it runs out of time',
    async (tx) =>
      add(tx, 'a')
        .then(() => sleep(2200))
        .then(() => add(tx, 'b').catch(swallow)),
  ],
])('rejects and keeps nothing when %s', async (_when, work) => {
  await expect(db.$transaction(work, { timeout: 2000 })).rejects.toBeDefined()
  await add(db, 'later')
  expect(await stored()).toEqual(['later'])
})

it('keeps nothing of a batch with a duplicate', async () => {
  await expect(
    db.$transaction(['a', 'b', 'a'].map((name) => add(db, name)))
  ).rejects.toMatchObject({ code: 'P2002' })
  expect(await stored()).toEqual([])
})

it('commits after an absent row, which is no failure of the database’s', async () => {
  await db.$transaction(async (tx) => {
    await add(tx, 'a')
    await tx.member.delete({ where: { id: '' } }).catch(swallow)
    await add(tx, 'b')
  })
  expect(await stored()).toEqual(['a', 'b'])
})

it.each([
  '\n  DELETE FROM "Member"',
  'delete from "Member"',
  '/* All */ DELETE FROM "Member"',
  'WITH one AS (SELECT 1) DELETE FROM "Member"',
])('commits no %j once its request is given up', async (sql) => {
  await add(db, 'a')
  const writes = new RequestWrites()
  await writes.stop()

  await requestWrites.run(writes, async () => {
    await expect(db.$executeRawUnsafe(sql)).rejects.toThrow()
    await expect(db.$queryRawUnsafe(`${sql} RETURNING id`)).rejects.toThrow()
  })
  expect(await stored()).toEqual(['a'])
})
