import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { before, test } from 'node:test'

import { applyMigrations, withConnection } from 'heartwood-kit/migrations'

import { startPostgres } from '../../scripts/lib/postgres'
import { fromRoot } from '../../scripts/lib/project'
import { startServer } from '../../scripts/lib/server'
import { expect, field, fill, press } from '../browser/support'
import { eventually, graphql, readiness } from '../support/client'
import { openPage } from '../support/pages'
import { startNginx, startPgBouncer } from '../support/proxies'

const DIST = fromRoot('web/dist')
const CREATE =
  'mutation ($input: CreateUserExampleInput!) { createUserExample(input: $input) { id } }'

let postgres
before(async () => (postgres = await startPostgres()))

/** As a build of changed code would: each asset gets another name. The old build comes back when the test ends. */
const rebuild = (t) => {
  const kept = fromRoot('.redwood/dist-before')
  fs.rmSync(kept, { recursive: true, force: true })
  fs.renameSync(DIST, kept)
  t.after(() => {
    fs.rmSync(DIST, { recursive: true })
    fs.renameSync(kept, DIST)
  })
  fs.mkdirSync(`${DIST}/assets`, { recursive: true })
  for (const name of fs.readdirSync(`${kept}/assets`))
    fs.copyFileSync(`${kept}/assets/${name}`, `${DIST}/assets/new-${name}`)
  const page = fs.readFileSync(`${kept}/index.html`, 'utf8')
  fs.writeFileSync(
    `${DIST}/index.html`,
    page.replaceAll('/assets/', '/assets/new-')
  )
}

test('two instances behind nginx and PgBouncer are replaced under load, and an old tab carries on', async (t) => {
  const direct = postgres.createDatabase('deploy')
  const settings = { DATABASE_URL: await startPgBouncer(t, direct) }
  const servers = [await startServer(settings), await startServer(settings)]
  t.after(() => Promise.all(servers.map((server) => server.stop())))
  const nginx = await startNginx(t, servers)

  const tab = await openPage(t, nginx.origin)
  await tab.goto('/user-examples/new')
  await fill(tab, { Name: 'Typed before', Email: 'tab@example.com' })

  const [saved, failures] = [['tab@example.com'], []]
  let isOver = false
  const status = async (address) => {
    const reply = await fetch(nginx.origin + address, {
      headers: { connection: 'close' },
    })
    if (!reply.ok) throw new Error(`${reply.status} for ${address}`)
    return reply.text()
  }
  const work = async () => {
    const input = { email: `${randomUUID()}@example.com`, name: 'A' }
    const headers = { 'idempotency-key': input.email, connection: 'close' }
    const reply = await graphql(nginx, CREATE, {
      variables: { input },
      ...headers,
    })
    assert.ok(reply.data, JSON.stringify(reply))
    saved.push(input.email)
    // From whichever instance, and its script from whichever.
    await status(/\/assets\/[\w-]+\.js/.exec(await status('/'))[0])
  }
  const load = Promise.all(
    Array.from({ length: 4 }, async () => {
      for (let count = 0; !isOver && count < 20_000; count++)
        await work().catch((error) => failures.push(error.message))
    })
  )

  try {
    rebuild(t)
    for (const place of [0, 1]) {
      const [old, count] = [servers[place], saved.length]
      servers[place] = await startServer(settings)
      assert.equal(await readiness(servers[place]), 200)
      await nginx.use(servers)
      assert.equal(await old.stop(), 0)
      await eventually(() => saved.length > count + 50)
    }
  } finally {
    isOver = true
    await load
  }
  assert.deepEqual(failures, [])
  assert.match(await status('/'), /assets\/new-/)

  // The list's script is the old build's, which no instance has any more.
  await expect(field(tab, 'Name')).toHaveValue('Typed before')
  await press(tab, 'Save')
  await tab.getByRole('table').waitFor()
  const rows = await withConnection(direct, ({ all }) =>
    all('SELECT email FROM "UserExample"')
  )
  assert.deepEqual(rows.map(({ email }) => email).sort(), saved.sort())
})

test('a role with a schema of its own name gets its tables where the app looks', async () => {
  const url = postgres.createDatabase('own_schema')
  await withConnection(url, ({ exec }) => exec('CREATE SCHEMA heartwood'))
  await applyMigrations(url)
  const schemas = await withConnection(url, ({ all }) =>
    all(
      `SELECT DISTINCT schemaname FROM pg_tables WHERE schemaname IN ('public', 'heartwood')`
    )
  )
  assert.deepEqual(schemas, [{ schemaname: 'public' }])
})
