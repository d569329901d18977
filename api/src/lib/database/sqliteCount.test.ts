import Database from 'better-sqlite3'

import { createClient } from './createClient'

it('rewrites the count of a whole table, and no other', async () => {
  const db = createClient('file:../../.redwood/count-test.db')
  await db.$executeRaw`CREATE TABLE IF NOT EXISTS Member AS SELECT 'a' AS id UNION SELECT 'b'`
  const prepare = jest.spyOn(Database.prototype, 'prepare')

  expect(await db.member.count({ where: {} })).toBe(2)
  expect(prepare.mock.lastCall[0]).toMatch(/FROM `main`.`Member`$/)
  expect(await db.member.count({ where: { id: 'b' } })).toBe(1)
  expect(await db.member.count({ skip: 1 })).toBe(1)
  await db.$disconnect()
})
