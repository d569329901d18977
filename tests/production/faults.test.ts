import assert from 'node:assert/strict'
import path from 'node:path'
import { before, test } from 'node:test'

import Database from 'better-sqlite3'
import { withConnection } from 'heartwood-kit/migrations'

import { createClient } from '../../api/src/lib/database/createClient'
import { startPostgres } from '../../scripts/lib/postgres'
import { startServer } from '../../scripts/lib/server'
import {
  createExample,
  eventually,
  orderer,
  post,
  readiness,
} from '../support/client'
import { scratchFolder } from '../support/scratch'

let postgres
before(async () => (postgres = await startPostgres()))

const sqliteFile = () => path.join(scratchFolder('faults'), 'test.db')

/** Twelve writers, each going until it fails or has written 200 rows. */
const keepWriting = async (server) => {
  const placeOrder = await orderer(server)
  const acknowledged = { order: [], userExample: [] }
  const writer = async (ids, write) => {
    for (let n = 0; n < 200; n++) {
      const { data } = await write().catch(() => ({}))
      if (!data) return
      ids.push(data.row.id)
    }
  }
  const done = Promise.all([
    ...Array.from({ length: 10 }, () => writer(acknowledged.order, placeOrder)),
    ...Array.from({ length: 2 }, () =>
      writer(acknowledged.userExample, () => createExample(server))
    ),
  ])
  await eventually(() => acknowledged.order.length >= 30)
  return { acknowledged, done, placeOrder }
}

const assertWhole = async (url, acknowledged) => {
  const db = createClient(url)
  for (const [model, ids] of Object.entries(acknowledged)) {
    const stored = new Set((await db[model].findMany()).map(({ id }) => id))
    assert.deepEqual(
      ids.filter((id) => !stored.has(id)),
      []
    )
  }
  const orders = await db.order.findMany({ include: { _count: true } })
  assert.deepEqual(
    orders.filter(({ _count }) => _count.items !== 5),
    []
  )
  await db.$disconnect()
}

const assertCleanFailure = ({ data, errors }) => {
  assert.ok(!data)
  assert.equal(
    errors[0].message,
    'The server could not finish this. Please try again.'
  )
}

for (const [name, newDatabase] of [
  ['SQLite', () => `file:${sqliteFile()}`],
  ['PostgreSQL', () => postgres.createDatabase('killed')],
]) {
  test(`kill -9 loses no acknowledged row and leaves no half order, on ${name}`, async () => {
    const DATABASE_URL = newDatabase()
    for (let round = 0; round < 3; round++) {
      const server = await startServer({ DATABASE_URL })
      const { acknowledged, done } = await keepWriting(server)
      await server.stop('SIGKILL')
      await done
      await assertWhole(DATABASE_URL, acknowledged)
    }
  })
}

test('when PostgreSQL crashes under load, requests fail cleanly and the app recovers', async (t) => {
  const DATABASE_URL = postgres.createDatabase('restarted')
  const server = await startServer({ DATABASE_URL })
  t.after(() => server.stop())

  // Several times over, so that a leak of connections would empty the pool.
  for (let round = 0; round < 4; round++) {
    const { acknowledged, done, placeOrder } = await keepWriting(server)
    postgres.stop()
    await done

    assertCleanFailure(await createExample(server))
    assertCleanFailure(await placeOrder())
    assert.equal(await readiness(server), 503)
    const login = await post(`${server.api}/auth`, {
      method: 'login',
      username: 'a@b.co',
      password: 'x',
    })
    assert.equal(login.status, 503)

    postgres.start()
    await eventually(async () => (await readiness(server)) === 200)
    assert.ok((await placeOrder()).data)
    await assertWhole(DATABASE_URL, acknowledged)
  }
})

test('while SQLite is locked, writes fail cleanly, and then the app recovers', async (t) => {
  const file = sqliteFile()
  const server = await startServer({ DATABASE_URL: `file:${file}` })
  t.after(() => server.stop())
  const placeOrder = await orderer(server)
  const other = new Database(file)

  other.exec('BEGIN IMMEDIATE')
  const writes = Promise.all([createExample(server), placeOrder()])
  assert.equal(await readiness(server), 200)
  ;(await writes).forEach(assertCleanFailure)
  other.exec('COMMIT')

  const [example, order] = [await createExample(server), await placeOrder()]
  await assertWhole(`file:${file}`, {
    userExample: [example.data.row.id],
    order: [order.data.row.id],
  })
  assert.equal(other.prepare('SELECT count(*) FROM "Order"').pluck().get(), 1)
  other.close()
})

for (const name of ['SQLite', 'PostgreSQL']) {
  test(`on ${name}, a request that got a 503 does not commit later, and can be sent again`, async (t) => {
    const DATABASE_URL =
      name === 'SQLite'
        ? `file:${sqliteFile()}`
        : postgres.createDatabase('late')
    const server = await startServer({
      DATABASE_URL,
      REQUEST_TIMEOUT_SECONDS: '1',
    })
    t.after(() => server.stop())
    const placeOrder = await orderer(server)
    const key = { 'idempotency-key': 'late' }

    await withConnection(DATABASE_URL, async ({ exec, sqlite }) => {
      await exec(
        sqlite ? 'BEGIN IMMEDIATE' : 'BEGIN; LOCK "OrderItem" IN SHARE MODE'
      )
      const replies = await Promise.all([placeOrder(), placeOrder(server, key)])
      assert.deepEqual(
        replies.map(({ errors }) => errors[0].code),
        ['timeout', 'timeout']
      )
      await exec('COMMIT')
    })
    // It waits until the first has come to its end.
    assert.ok((await placeOrder(server, key)).data.row.id)
    await server.stop()
    const orders = await withConnection(DATABASE_URL, ({ all }) =>
      all('SELECT id FROM "Order"')
    )
    assert.equal(orders.length, 1)
  })
}
