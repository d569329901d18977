import Database from 'better-sqlite3'

import { keyLookupsIn } from './sqlitePlan'

// Whole numbers come as from Prisma's adapter.
const database = new Database(':memory:').defaultSafeIntegers().exec(`
  CREATE TABLE Team (id TEXT NOT NULL PRIMARY KEY, code TEXT UNIQUE);
  CREATE TABLE Seat (id INTEGER PRIMARY KEY, teamId TEXT, userId INTEGER, rank TEXT);
  CREATE UNIQUE INDEX "Seat of a user" ON Seat (teamId, userId);
  CREATE INDEX Seat_rank ON Seat (rank)`)
afterAll(() => database.close())

const isKeyLookup = keyLookupsIn(database)
const isQuick = (sql) =>
  isKeyLookup({ sql, args: sql.match(/\?/g) ?? [], argTypes: [] })

test.each([
  'SELECT * FROM Seat WHERE id IN (?, ?) ORDER BY rank',
  'SELECT * FROM Team WHERE code = ?',
  'SELECT * FROM Seat LEFT JOIN Team ON Team.id = teamId WHERE Seat.id = ?',
  'SELECT * FROM Team WHERE id = ? AND EXISTS (SELECT 1 FROM Seat WHERE teamId = Team.id AND userId = ?)',
])('%s is a lookup', (sql) => expect(isQuick(sql)).toBe(true))

test.each([
  'SELECT * FROM Seat',
  'SELECT * FROM Seat WHERE id > ?',
  'SELECT * FROM Seat WHERE rank = ?',
  'SELECT * FROM Seat WHERE teamId = ?',
  'SELECT * FROM Seat WHERE teamId = ? AND userId > ?',
  'SELECT * FROM Team WHERE code IS NULL',
  'SELECT * FROM Team WHERE id = ? AND EXISTS (SELECT 1 FROM Seat WHERE teamId = Team.id AND rank > ?)',
  'SELECT * FROM Seat WHERE id IN (SELECT value FROM json_each(?))',
  'SELECT max(id) + count(*) FROM Seat',
  'SELECT randomblob(?)',
  'SELECT * FROM Missing',
])('%s may be slow', (sql) => expect(isQuick(sql)).toBe(false))

test('a statement that comes again is not planned again', () => {
  const sql = 'SELECT rank FROM Seat WHERE teamId = ? AND userId = ?'
  isQuick(sql)
  const prepare = jest.spyOn(database, 'prepare')
  expect(isQuick(sql)).toBe(true)
  expect(prepare).not.toHaveBeenCalled()
})
