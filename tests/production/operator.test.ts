// What an operator sees of a running server, and what one request may cost it.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import { after, before, test } from 'node:test'

import Database from 'better-sqlite3'

import { fromRoot } from '../../scripts/lib/project'
import { startServer } from '../../scripts/lib/server'
import { fill, press } from '../browser/support'
import { eventually, graphql, post, readiness, signUp } from '../support/client'
import { openPage } from '../support/pages'
import { scratchFolder } from '../support/scratch'

const folder = scratchFolder('operator')
const settings = { DATABASE_URL: `file:${folder}/test.db` }
const CREATE =
  'mutation ($input: CreateUserExampleInput!) { createUserExample(input: $input) { id } }'

// In place of an SDK, it prints each span.
const TRACER = `
  const span = { setAttribute() {}, recordException() {}, end() {} }
  const startActiveSpan = (name, options, work) => (console.log('SPAN', JSON.stringify(options)), work(span))
  require(${JSON.stringify(fromRoot('node_modules/@opentelemetry/api'))})
    .trace.setGlobalTracerProvider({ getTracer: () => ({ startActiveSpan }) })`
fs.writeFileSync(`${folder}/tracer.cjs`, TRACER)
const traced = { NODE_OPTIONS: `--require ${folder}/tracer.cjs` }

let server, database
before(async () => {
  server = await startServer({ ...settings, ...traced })
  database = new Database(`${folder}/test.db`)
})
after(() => server.stop())

/** The log's lines about a request, once its own has been written. */
const linesOf = async (id) => {
  const lines = () =>
    server
      .output()
      .split('\n')
      .filter((line) => line.includes(id))
  await eventually(() => lines().some((line) => line.includes('"outcome"')))
  return lines().map((line) => JSON.parse(line))
}
const lineOf = async (reply) => {
  const lines = await linesOf(reply.headers.get('x-request-id'))
  assert.equal(lines.length, 1)
  return lines[0]
}

test('a request has one line, with its user, operation, time and outcome', async () => {
  const { email: username, cookie } = await signUp(server)
  const { id } = (await graphql(server, '{ profile { id } }', { cookie })).data
    .profile
  const login = (password) =>
    post(`${server.api}/auth`, { method: 'login', username, password })
  const ask = (query) => post(`${server.api}/graphql`, { query }, { cookie })
  const lines = []
  for (const reply of [
    await login('Sturdy-oak-7'),
    await login('Wrong-oak-7'),
    await ask('query Typed4242 { mine: profile { id } }'),
    await ask(
      'mutation { createUserExample(input: { email: "Typed4242", name: "A" }) { id } }'
    ),
  ]) {
    const { user, operation, outcome, ms } = await lineOf(reply)
    lines.push([user, operation, outcome, typeof ms])
  }
  assert.deepEqual(lines, [
    [id, 'login', 'done', 'number'],
    [null, 'login', 'refused', 'number'],
    [id, 'profile', 'done', 'number'],
    [id, 'createUserExample', 'refused', 'number'],
  ])
  assert.doesNotMatch(server.output(), /Typed4242|oak-7|SPAN/)
  assert.ok(!server.output().includes(username))
})

test('a fault is logged once and short, without what was typed, and the user sees its id', async (t) => {
  database.exec(
    `CREATE TRIGGER broken BEFORE INSERT ON UserExample BEGIN SELECT json_extract('{}', new.name); END`
  )
  t.after(() => database.exec('DROP TRIGGER broken'))
  const page = await openPage(t, server.origin)
  await page.goto('/user-examples/new')
  await fill(page, { Name: 'Typed4242', Email: 'typed@example.com' })
  await press(page, 'Save')
  const [, id] = /could not finish.*Reference: ([\w-]{36})/.exec(
    await page.getByText('Reference:').innerText()
  )

  const [line, ...others] = await linesOf(id)
  assert.deepEqual(
    [line.level, line.outcome, line.operation, others],
    [50, 'failed', 'createUserExample', []]
  )
  assert.ok(line.fault.message && line.fault.at.length > 0)
  assert.ok(JSON.stringify(line).length < 3000)
  assert.doesNotMatch(server.output(), /Typed4242|typed@/)
})

test('ready says so while a column is missing', async () => {
  database.exec('ALTER TABLE Coupon RENAME COLUMN code TO other')
  assert.equal(await readiness(server), 503)
  database.exec('ALTER TABLE Coupon RENAME COLUMN other TO code')
  assert.equal(await readiness(server), 200)
})

test('what would cost too much is refused before the work', async () => {
  const { cookie } = await signUp(server)
  const exports = (count) =>
    `{ ${Array.from({ length: count }, (_, n) => `a${n}: exportUserExamples { id }`)} }`
  assert.ok((await graphql(server, exports(2), { cookie })).data)
  const { errors } = await graphql(server, exports(15), { cookie })
  assert.equal(errors[0].extensions.properties.issues[0].code, 'too_big')

  const rows = `[${Array(4_000_000).fill('{}')}]`
  for (const given of [rows, JSON.stringify(rows)]) {
    const query =
      'mutation ($input: ImportInput!) { importUserExamples(input: $input) { count } }'
    const body = `{ "query": "${query}", "variables": { "input": { "rows": ${given} } } }`
    const reply = await post(`${server.api}/graphql`, body, {
      cookie,
      'heartwood-import': '1',
    })
    assert.deepEqual(
      [reply.status, (await reply.json()).message],
      [413, 'The import is too large. Split it into several files']
    )
  }
})

test('after kill -9, each save that is sent again is stored once, and none is in doubt', async () => {
  const send = (n) => {
    const input = { email: `killed${n}@example.com`, name: 'Killed' }
    return graphql(server, CREATE, {
      variables: { input },
      'idempotency-key': `killed${n}`,
    })
  }
  const count = (sql) =>
    database.prepare(`SELECT count(*) FROM ${sql}`).pluck().get()
  const all = Array.from({ length: 40 }, (_, n) => n)
  await Promise.all(all.slice(0, 10).map(send))
  // The next insert never ends.
  database.exec(`CREATE TRIGGER slow AFTER INSERT ON UserExample BEGIN
    SELECT count(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n); END`)
  const first = Promise.allSettled(all.slice(10).map(send))
  await eventually(() => count(`SaveReceipt WHERE request LIKE 'running %'`))
  await server.stop('SIGKILL')
  await first
  database.exec('DROP TRIGGER slow')

  server = await startServer({
    ...settings,
    ...traced,
    OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:1',
  })
  const codes = (await Promise.all(all.map(send))).flatMap(
    ({ errors }) => errors?.[0].extensions.properties.issues[0].code ?? []
  )
  assert.deepEqual(
    codes.filter((code) => code !== 'already_saved'),
    []
  )
  assert.equal(count(`UserExample WHERE name = 'Killed'`), 40)
})

test('once traces have somewhere to go, an operation has a span without its variables', async () => {
  await eventually(() => /SPAN.*createUserExample/.test(server.output()))
  assert.doesNotMatch(server.output(), /killed\d/)
})
