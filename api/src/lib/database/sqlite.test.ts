import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

import Database from 'better-sqlite3'

import { createClient } from './createClient'

let folder, file, db

beforeEach(async () => {
  folder = mkdtempSync(path.join(tmpdir(), 'adapter-'))
  file = path.join(folder, 'test.db')
  db = createClient(`file:${file}`)
  await db.$executeRaw`CREATE TABLE note (text TEXT)`
})

afterEach(async () => {
  await db.$disconnect()
  rmSync(folder, { recursive: true })
})

const write = (client, text) =>
  client.$executeRaw`INSERT INTO note VALUES (${text})`.then((count) => count)

/** What is really in the file, seen from another connection. */
const stored = () => {
  const other = new Database(file)
  const texts = other.prepare('SELECT text FROM note').pluck().all()
  other.close()
  return texts
}

/** Has a second process hold the write lock until the result is called. */
const lockFromOutside = async () => {
  const child = spawn(process.execPath, [
    '-e',
    `const db = require('better-sqlite3')(process.argv[1])
     db.exec('BEGIN IMMEDIATE'); console.log('locked')
     process.stdin.on('end', () => db.exec('COMMIT')).resume()`,
    file,
  ])
  await once(child.stdout, 'data')
  return () => (child.stdin.end(), once(child, 'exit'))
}

it('uses WAL and syncs every commit', async () => {
  expect(await db.$queryRaw`PRAGMA journal_mode`).toEqual([
    { journal_mode: 'wal' },
  ])
  expect(String((await db.$queryRaw`PRAGMA synchronous`)[0].synchronous)).toBe(
    '2'
  )
})

it('keeps a write made while another request’s transaction rolls back', async () => {
  let bystander
  const doomed = db.$transaction(async (tx) => {
    await write(tx, 'rolled back')
    bystander = write(db, 'kept')
    await sleep(50)
    throw new Error('Roll back')
  })

  await expect(doomed).rejects.toThrow('Roll back')
  expect(await bystander).toBe(1)
  expect(stored()).toEqual(['kept'])
})

it('waits for a second process, and reads meanwhile', async () => {
  const unlock = await lockFromOutside()
  const writes = Promise.all([
    write(db, 'plain'),
    db.$transaction((tx) => write(tx, 'in a transaction')),
  ])
  await sleep(100)

  expect(await db.$queryRaw`SELECT * FROM note`).toEqual([])
  await unlock()
  await writes
  expect(stored().sort()).toEqual(['in a transaction', 'plain'])
})

it('gives up on a long lock, and loses nothing afterwards', async () => {
  const unlock = await lockFromOutside()
  const results = await Promise.allSettled([
    write(db, 'refused'),
    db.$transaction((tx) => write(tx, 'refused too')),
  ])
  await unlock()

  expect(results.map(({ status }) => status)).toEqual(['rejected', 'rejected'])
  await write(db, 'plain')
  await db.$transaction((tx) => write(tx, 'in a transaction'))
  expect(stored()).toEqual(['plain', 'in a transaction'])
})

describe('writes that arrive together', () => {
  const statuses = async (writes) =>
    (await Promise.allSettled(writes)).map(({ status }) => status)

  it('share a commit, and are in the file before any is answered', async () => {
    const exec = jest.spyOn(Database.prototype, 'exec')
    const seen = await Promise.all(
      ['a', 'b', 'c'].map((text) => write(db, text).then(stored))
    )

    expect(seen[0]).toEqual(['a', 'b', 'c'])
    expect(exec.mock.calls.filter(([sql]) => sql === 'COMMIT')).toHaveLength(1)
    exec.mockRestore()
  })

  it.each([
    ['its own statement', 'CREATE TABLE a (id CHECK (id < 0))'],
    ['the transaction', 'CREATE TABLE a (id, b NOT NULL ON CONFLICT ROLLBACK)'],
    [
      'the commit',
      'CREATE TABLE a (id REFERENCES a (b) DEFERRABLE INITIALLY DEFERRED, b UNIQUE)',
    ],
  ])('are each saved once when one of them fails %s', async (_, table) => {
    await db.$executeRawUnsafe(table)
    const bad = () => db.$executeRaw`INSERT INTO a (id) VALUES (1)`.then(Number)

    expect(await statuses([write(db, 'a'), bad(), write(db, 'b')])).toEqual([
      'fulfilled',
      'rejected',
      'fulfilled',
    ])
    expect(stored()).toEqual(['a', 'b'])
  })
})

it('frees the connection when a commit fails', async () => {
  await db.$executeRaw`CREATE TABLE a (id INTEGER PRIMARY KEY, b REFERENCES a DEFERRABLE INITIALLY DEFERRED)`
  const commit = db.$transaction(async (tx) => {
    await write(tx, 'rolled back')
    await tx.$executeRaw`INSERT INTO a VALUES (1, 2)`
  })

  await expect(commit).rejects.toBeDefined()
  await write(db, 'kept')
  expect(stored()).toEqual(['kept'])
})

it('reports a restricted delete as Redwood’s scenario teardown expects', async () => {
  await db.$executeRaw`CREATE TABLE parent (id INTEGER PRIMARY KEY)`
  await db.$executeRaw`CREATE TABLE child (id REFERENCES parent ON DELETE RESTRICT)`
  await db.$executeRaw`INSERT INTO parent VALUES (1)`
  await db.$executeRaw`INSERT INTO child VALUES (1)`

  await expect(db.$executeRaw`DELETE FROM parent`).rejects.toThrow(
    'Code: `1811`'
  )
})

it('keeps nothing after a full disk has undone the transaction', async () => {
  await db.$queryRaw`PRAGMA max_page_count = 10`
  const full = db.$transaction(async (tx) => {
    await write(tx, 'before')
    await write(tx, 'x'.repeat(1e6)).catch(() => undefined)
    await write(tx, 'after').catch(() => undefined)
  })

  await expect(full).rejects.toMatchObject({ code: 'P2028' })
  expect(stored()).toEqual([])
})
