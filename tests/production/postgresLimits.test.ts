import assert from 'node:assert/strict'
import { once } from 'node:events'
import net from 'node:net'
import { before, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

import { applyMigrations, withConnection } from 'heartwood-kit/migrations'

import { createClient } from '../../api/src/lib/database/createClient'
import { startPostgres } from '../../scripts/lib/postgres'
import { startServer } from '../../scripts/lib/server'
import { createExample, graphql, readiness } from '../support/client'

let url
before(async () => {
  url = (await startPostgres()).createDatabase('limits')
  await applyMigrations(url)
})

const clientFor = (t, address) => {
  const db = createClient(address)
  t.after(() => db.$disconnect())
  return db
}
const codes = (results) => results.map(({ reason }) => reason?.code).sort()

test('updates of a row that is locked elsewhere time out, and the rest goes on', async (t) => {
  const server = await startServer({ DATABASE_URL: url })
  t.after(() => server.stop())
  const { id } = (await createExample(server)).data.row
  const update = () =>
    graphql(
      server,
      `mutation { updateUserExample(id: ${id}, input: { name: "B" }) { id } }`
    )

  await withConnection(url, async ({ exec }) => {
    await exec('BEGIN; SELECT FROM "UserExample" FOR UPDATE')
    const updates = Promise.all(Array.from({ length: 10 }, update))
    await sleep(500)
    assert.equal(await readiness(server), 200)
    assert.ok((await createExample(server)).data)
    for (const { errors } of await updates)
      assert.match(errors[0].message, /Please try again/)
  })
  assert.ok((await update()).data)
})

test('a deadlock and a serialization failure are P2034', async (t) => {
  const db = clientFor(t, url)
  await db.coupon.createMany({
    data: ['A', 'B'].map((code) => ({ code, percentOff: 1 })),
  })
  const touch = (tx, code) =>
    tx.coupon.update({
      where: { code },
      data: { percentOff: { increment: 1 } },
    })
  const both = (work, options) =>
    Promise.allSettled(
      ['AB', 'BA'].map((order) =>
        db.$transaction((tx) => work(tx, order), options)
      )
    )

  const deadlock = await both(async (tx, [first, second]) => {
    await touch(tx, first)
    await sleep(300)
    await touch(tx, second)
  })
  assert.deepEqual(codes(deadlock), ['P2034', undefined])

  // Each reads what the other writes, which only the commit finds out.
  const skew = await both(
    async (tx, [own]) => {
      await tx.coupon.findMany()
      await sleep(300)
      await touch(tx, own)
      await sleep(300)
    },
    { isolationLevel: 'Serializable' }
  )
  assert.deepEqual(codes(skew), ['P2034', undefined])
})

test('the URL’s parameters are honoured', async (t) => {
  const db = clientFor(
    t,
    `${url}?connection_limit=2&socket_timeout=1&sslmode=prefer`
  )
  const backends = await Promise.all(
    Array.from(
      { length: 8 },
      () => db.$queryRaw`SELECT pg_backend_pid() AS id FROM pg_sleep(0.05)`
    )
  )
  assert.equal(new Set(backends.map(([{ id }]) => id)).size, 2)
  await assert.rejects(db.$executeRaw`SELECT pg_sleep(3)`, /57014|timed out/i)
  await assert.rejects(
    clientFor(t, `${url}?sslmode=require`).coupon.count(),
    /SSL/
  )
})

test('a URL that says nothing of TLS uses it where the server has it', async (t) => {
  const postgres = await startPostgres({ tls: true })
  const address = postgres.createDatabase('tls')
  const isEncrypted = async (db) =>
    (
      await db.$queryRaw`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`
    )[0].ssl

  assert.equal(await isEncrypted(clientFor(t, address)), true)
  assert.equal(
    await isEncrypted(clientFor(t, `${address}?sslmode=disable`)),
    false
  )
})

test('a server without TLS that is down at the first query is reached once it is up', async (t) => {
  const postgres = await startPostgres()
  const db = clientFor(t, postgres.createDatabase('late'))
  postgres.stop()
  await assert.rejects(db.$executeRaw`SELECT 1`)
  postgres.start()
  assert.equal(await db.$executeRaw`SELECT 1`, 1)
})

test('a frozen server fails a transaction, and the pool recovers', async (t) => {
  const target = new URL(url)
  let frozen = false
  const sockets = []
  const relay = net
    .createServer((client) => {
      const server = net.connect(Number(target.port), '127.0.0.1')
      sockets.push(client, server)
      for (const [from, to] of [
        [client, server],
        [server, client],
      ]) {
        from
          .on('data', (data) => frozen || to.write(data))
          .on('error', () => {})
          .on('close', () => to.destroy())
      }
    })
    .listen(0, '127.0.0.1')
  await once(relay, 'listening')
  const db = clientFor(
    t,
    `${url.replace(target.port, relay.address().port)}?connection_limit=1&socket_timeout=1`
  )
  t.after(() => [relay.close(), sockets.forEach((each) => each.destroy())])

  await assert.rejects(
    db.$transaction(async (tx) => {
      await tx.coupon.create({ data: { code: 'LOST', percentOff: 1 } })
      frozen = true
      await tx.coupon.count()
    }),
    { code: 'P1008' }
  )
  frozen = false
  assert.equal(await db.coupon.count({ where: { code: 'LOST' } }), 0)
})
