import assert from 'node:assert/strict'
import { createHmac, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import path from 'node:path'
import { after, before, describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

import { withConnection } from 'heartwood-kit/migrations'

import { root } from '../../scripts/lib/project'
import { startServer } from '../../scripts/lib/server'
import {
  createExample,
  eventually,
  graphql,
  post,
  readiness,
  signUp,
} from '../support/client'
import { scratchFolder, shellIn } from '../support/scratch'

const database = () => ({
  DATABASE_URL: `file:${path.join(scratchFolder('serve'), 'test.db')}`,
})

describe('with the default settings', () => {
  let server
  const settings = database()
  before(
    async () =>
      (server = await startServer({ ...settings, PUBLIC_EXAMPLES: '' }))
  )
  after(() => server.stop())

  test('pages and the API share a port, and both have security headers', async () => {
    for (const url of [
      `${server.origin}/orders/7/edit`,
      `${server.api}/graphql?query={__typename}`,
    ]) {
      const { status, headers } = await fetch(url)
      assert.equal(status, 200)
      assert.match(headers.get('content-security-policy'), /script-src 'self';/)
      assert.equal(headers.get('x-content-type-options'), 'nosniff')
    }
    assert.equal(await readiness(server), 200)
  })

  test('assets are compressed and cached by hash; the page is not cached', async () => {
    const page = await fetch(server.origin)
    const [script] = /\/assets\/index-[\w-]+\.js/.exec(await page.text())
    assert.equal(page.headers.get('cache-control'), 'no-cache')

    for (const encoding of ['br', 'gzip']) {
      const { headers } = await fetch(server.origin + script, {
        headers: { 'accept-encoding': encoding },
      })
      assert.equal(headers.get('content-encoding'), encoding)
      assert.match(headers.get('content-type'), /javascript/)
      assert.match(headers.get('cache-control'), /immutable/)
    }
    assert.equal((await fetch(`${server.origin}/assets/gone.js`)).status, 404)
    assert.equal((await fetch(`${server.origin}/assets/1`)).status, 200)
  })

  test('the examples need a login', async () => {
    assert.equal(
      (await createExample(server)).errors[0].extensions.code,
      'UNAUTHENTICATED'
    )
  })

  test('the demo member is not seeded, and cannot log in if it is there', async () => {
    const demo = { username: 'demo@example.com', password: 'Heartwood1' }
    const created = await post(`${server.api}/auth`, {
      ...demo,
      method: 'signup',
      confirmPassword: demo.password,
      name: 'A',
      terms: true,
    })
    assert.equal(created.status, 201)
    assert.match(
      created.headers.getSetCookie()[1],
      /HttpOnly.*SameSite=Lax.*Secure/
    )
    assert.equal(
      (await post(`${server.api}/auth`, { ...demo, method: 'login' })).status,
      400
    )
  })

  test('a body over 1 MB gets a 413 everywhere, with or without a length', async () => {
    for (const name of ['graphql', 'auth', 'events']) {
      for (const headers of [
        { 'content-length': 2 ** 20 + 1 },
        { 'transfer-encoding': 'chunked' },
      ]) {
        const request = http.request(`${server.api}/${name}`, {
          method: 'POST',
          headers: { 'content-type': 'application/json', ...headers },
        })
        request.on('error', () => {}).end(' '.repeat(2 ** 20 + 1))
        const [response] = await once(request, 'response')
        assert.equal(response.statusCode, 413)
        assert.match(
          String((await once(response, 'data'))[0]),
          /larger than 1 MB/
        )
      }
    }
  })

  test('only a member’s import may be larger, and only up to 16 MB', async () => {
    const member = await signUp(server)
    const send = async (name, megabytes, cookie = member.cookie) => {
      const request = http.request(`${server.api}/${name}`, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          'heartwood-import': '1',
          cookie,
        },
      })
      request
        .on('error', () => {})
        .end(`{"query":"{ __typename }"}${' '.repeat(megabytes * 2 ** 20)}`)
      return (await once(request, 'response'))[0].resume().statusCode
    }
    assert.deepEqual(
      [
        await send('graphql', 2),
        await send('graphql', 16),
        await send('auth', 2),
        await send('graphql', 2, ''),
      ],
      [200, 413, 413, 413]
    )
  })

  test('too deep a query, and too many aliases, are refused', async () => {
    const aliases = Array.from(
      { length: 16 },
      (_, n) => `a${n}: productsCount`
    ).join(' ')
    const deep = `{ ${'a { '.repeat(9)} id ${'}'.repeat(9)} }`

    assert.match(
      (await graphql(server, `{ ${aliases} }`)).errors[0].message,
      /Aliases limit of 15/
    )
    assert.match(
      (await graphql(server, deep)).errors[0].message,
      /depth limit of 8/
    )
  })

  test('no card number or password reaches a reply or the log', async () => {
    const { cookie } = await signUp(server)
    const card = {
      type: 'creditCard',
      cardNumber: '4242424242424242',
      cvv: 987,
    }
    const query =
      'mutation ($input: CreatePaymentMethodInput!) { createPaymentMethod(input: $input) { id } }'

    for (const [name, body, status] of [
      ['graphql', { query, variables: { input: card } }, 200],
      ['graphql', { query, variables: { input: [card] } }, 200],
      ['graphql', { query, variables: JSON.stringify({ input: card }) }, 400],
      ['graphql', { query: [card] }, 400],
      ['graphql', '{"variables": {"cardNumber": x4242424242424242}}', 400],
      ['auth', '{"password": Sturdy-oak-7}', 400],
      [
        'auth',
        { method: 'login', username: 'Sturdy-oak-7', password: 'Sturdy-oak-7' },
        400,
      ],
      ['events', '{"id":', 401],
    ]) {
      const response = await post(`${server.api}/${name}`, body, { cookie })
      assert.doesNotMatch(await response.text(), /4242|Sturdy/)
      assert.equal(response.status, status)
    }

    const malformed = encodeURIComponent('{"cardNumber": x4242424242424242}')
    const response = await fetch(
      `${server.api}/graphql?query={__typename}&variables=${malformed}`
    )
    assert.doesNotMatch(await response.text(), /4242424|Sturdy/)
    assert.equal(response.status, 400)

    await eventually(() => server.output().includes('Request refused'))
    assert.doesNotMatch(server.output(), /4242424|Sturdy|"level":50|"stack"/)
  })

  test('a deleted coupon is not back at the next start', async () => {
    const own = { DATABASE_URL: `file:${scratchFolder('coupon')}/test.db` }
    const all = (sql) => withConnection(own.DATABASE_URL, ({ all }) => all(sql))
    await (await startServer(own)).stop()
    await all(`DELETE FROM "Coupon" WHERE code = 'CLUB25'`)
    await (await startServer(own)).stop()
    assert.deepEqual(await all('SELECT code FROM "Coupon"'), [
      { code: 'WELCOME10' },
    ])
  })

  test('a backup made while it runs can be served', async (t) => {
    const { cookie, email } = await signUp(server)
    const file = path.join(scratchFolder('backup'), 'backup.db')
    shellIn(root).ok(`yarn db:backup ${file}`, settings)

    const restored = await startServer({ DATABASE_URL: `file:${file}` })
    t.after(() => restored.stop())
    assert.deepEqual(
      (await graphql(restored, '{ profile { email } }', { cookie })).data,
      { profile: { email } }
    )
  })
})

describe('the rate limit', () => {
  const statuses = async (count, send) => {
    const all = []
    for (let n = 0; n < count; n++) all.push((await send(n)).status)
    return all
  }
  const logIn = (server, forwardedFor, name = 'auth') =>
    post(
      `${server.api}/${name}`,
      { method: 'login', username: 'a@b.co', password: 'x' },
      { 'x-forwarded-for': forwardedFor }
    )

  test('is tighter on logins, and with TRUST_PROXY=0 ignores a forwarded address', async (t) => {
    const server = await startServer({
      ...database(),
      RATE_LIMIT_PER_MINUTE: '60',
      TRUST_PROXY: '0',
    })
    t.after(() => server.stop())
    const ask = () => post(`${server.api}/graphql`, { query: '{ __typename }' })

    assert.deepEqual(
      await statuses(3, (n) => logIn(server, `192.0.2.${n}`)),
      [400, 400, 429]
    )
    assert.equal((await logIn(server, '', '%61uth')).status, 429)
    assert.equal(
      (await post(`${server.api}/auth`, { method: 'logout' })).status,
      200
    )
    assert.deepEqual(await statuses(60, ask), [...Array(59).fill(200), 429])

    const refused = await ask()
    assert.ok(Number(refused.headers.get('retry-after')) > 0)
    assert.match((await refused.json()).errors[0].message, /Too many requests/)
    assert.deepEqual(
      [await readiness(server), (await fetch(server.origin)).status],
      [200, 200]
    )
  })

  test('behind a proxy, counts the address that the proxy saw', async (t) => {
    const server = await startServer({
      ...database(),
      RATE_LIMIT_PER_MINUTE: '60',
    })
    t.after(() => server.stop())

    assert.deepEqual(
      await statuses(3, (n) => logIn(server, `198.51.100.${n}, 192.0.2.1`)),
      [400, 400, 429]
    )
    assert.deepEqual(
      await statuses(3, (n) => logIn(server, `192.0.2.2:${5000 + n}`)),
      [400, 400, 429]
    )

    assert.deepEqual(
      await statuses(3, (n) => logIn(server, `2001:db8::${n + 1}:1`)),
      [400, 400, 429]
    )
    assert.equal((await logIn(server, '2001:db8:0:1::1')).status, 400)
    assert.equal((await logIn(server, '::ffff:192.0.2.1')).status, 429)
  })
})

test('SIGTERM lets an open request finish', async () => {
  const server = await startServer(database())
  const body = JSON.stringify({
    query:
      'mutation { createUserExample(input: { email: "a@b.co", name: "A" }) { id } }',
  })
  const request = http.request(`${server.api}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      'content-length': body.length,
      expect: '100-continue',
    },
  })
  await once(request, 'continue')

  const stopped = server.stop('SIGTERM')
  await sleep(500)
  const [response] = await once(request.end(body), 'response')

  assert.match(String((await once(response, 'data'))[0]), /"id":1/)
  assert.equal(await stopped, 0)
})

describe('what a browser sends from another origin', () => {
  let server
  const allowed = 'https://app.example.com'
  before(
    async () =>
      (server = await startServer({ ...database(), ALLOWED_ORIGINS: allowed }))
  )
  after(() => server.stop())
  const ask = (headers) =>
    post(`${server.api}/graphql`, { query: '{ __typename }' }, headers)

  test('is refused: a login form on another site, a multipart mutation from another port', async () => {
    const body = new FormData()
    body.set(
      'operations',
      '{"query":"mutation { deleteUserExample(id: 1) { id } }"}'
    )
    for (const [name, headers] of [
      [
        'auth?method=login',
        { origin: 'https://other.example', 'sec-fetch-site': 'cross-site' },
      ],
      [
        'graphql',
        { origin: 'http://127.0.0.1:1', 'sec-fetch-site': 'same-site' },
      ],
      ['graphql', { origin: 'http://127.0.0.1:1' }],
      ['graphql', { origin: 'null' }],
    ]) {
      assert.equal(
        (
          await fetch(`${server.api}/${name}`, {
            method: 'POST',
            headers,
            body,
          })
        ).status,
        403
      )
    }
  })

  test('unless that origin is allowed; the site itself, links and scripts get through', async () => {
    const { status, headers } = await ask({
      origin: allowed,
      'sec-fetch-site': 'cross-site',
    })
    assert.deepEqual(
      [status, headers.get('access-control-allow-origin')],
      [200, allowed]
    )
    for (const own of [
      {},
      { origin: server.origin },
      { origin: 'https://proxy.example', 'sec-fetch-site': 'same-origin' },
    ]) {
      assert.equal((await ask(own)).status, 200)
    }
    assert.equal(
      (
        await fetch(server.origin, {
          headers: { 'sec-fetch-site': 'cross-site' },
        })
      ).status,
      200
    )
  })
})

describe('every request gets an answer', () => {
  let server
  const WEBHOOK_SECRET = randomBytes(32).toString('hex')
  before(
    async () =>
      (server = await startServer({
        ...database(),
        WEBHOOK_SECRET,
        REQUEST_TIMEOUT_SECONDS: '2',
      }))
  )
  after(() => server.stop())

  test('a GraphQL body with nothing in it', async () => {
    for (const body of [
      '{}',
      '[]',
      'null',
      '0',
      '""',
      'true',
      '"x"',
      '[{}]',
      '',
    ]) {
      assert.equal(
        (await post(`${server.api}/graphql`, body)).status,
        400,
        body
      )
    }
    const text = await post(`${server.api}/graphql`, '', {
      'content-type': 'text/plain',
    })
    assert.equal(text.status, 400)
  })

  test('a body that never ends', async () => {
    const request = http.request(`${server.api}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'content-length': 9 },
    })
    request.on('error', () => {}).write('{')
    assert.equal((await once(request, 'response'))[0].statusCode, 408)
  })

  test('a signed event with a byte-order mark, or typed as a CloudEvent', async () => {
    for (const [mark, type] of [
      ['\ufeff', 'application/json'],
      ['', 'application/cloudevents+json; charset=utf-8'],
    ]) {
      const body = `${mark}{"id":"é","type":"other"}`
      const hash = createHmac('sha256', WEBHOOK_SECRET)
        .update(body)
        .digest('hex')
      const reply = await post(`${server.api}/events`, body, {
        'content-type': type,
        'rw-webhook-signature': `sha256=${hash}`,
      })
      assert.deepEqual(await reply.json(), { status: 'skipped' })
    }
  })
})

test('SIGTERM does not wait for a silent connection', async () => {
  const server = await startServer(database())
  const socket = net
    .connect(Number(new URL(server.origin).port), '127.0.0.1')
    .on('error', () => {})
  await once(socket, 'connect')
  await readiness(server)
  // At the end of the grace time, it would exit with 1.
  assert.equal(await server.stop('SIGTERM'), 0)
})
