import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { after, before, describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

import { startPostgres } from '../../scripts/lib/postgres'
import { startServer } from '../../scripts/lib/server'
import { graphql, signUp } from '../support/client'
import { scratchFolder } from '../support/scratch'

const FIELDS = '{ id attachment { name type url } }'
const CREATE = `mutation ($file: File) { row: createProject(input: { name: "Plan", priority: LOW, attachment: $file }) ${FIELDS} }`
const update = (id, more = '') =>
  `mutation ($file: File, $seen: JSON) { row: updateProject(id: ${id}, input: { attachment: $file ${more} }, expected: $seen) ${FIELDS} }`

const multipart = (query, file, variables = {}) => {
  const body = new FormData()
  body.append(
    'operations',
    JSON.stringify({ query, variables: { ...variables, file: null } })
  )
  body.append('map', '{ "1": ["variables.file"] }')
  body.append('1', file)
  return body
}
const sized = (size) =>
  new File(
    [Buffer.concat([Buffer.from('%PDF-'), randomBytes(size - 5)])],
    '計画 ü.pdf'
  )

test('an upload that keeps coming outlasts the server’s own limit for a request', async (t) => {
  const server = await startServer({
    DATABASE_URL: `file:${scratchFolder('slow')}/test.db`,
  })
  t.after(() => server.stop())
  const { cookie } = await signUp(server)
  const whole = new Response(multipart(CREATE, sized(2_000_000)))
  const body = Buffer.from(await whole.arrayBuffer())
  const upload = request(`${server.api}/graphql`, {
    method: 'POST',
    headers: {
      cookie,
      'content-type': whole.headers.get('content-type'),
      'content-length': body.length,
    },
  })
  const answered = once(upload, 'response')
  // For 95 seconds. Node looks at its limit every 30.
  const step = Math.ceil(body.length / 95)
  for (let sent = 0; sent < body.length; sent += step) {
    upload.write(body.subarray(sent, sent + step))
    await sleep(1000)
  }
  const [response] = await answered
  assert.match(Buffer.concat(await response.toArray()).toString(), /計画/)
})

for (const database of ['SQLite', 'PostgreSQL']) {
  describe(`on ${database}`, () => {
    let server, cookie
    before(async () => {
      server = await startServer({
        REQUEST_TIMEOUT_SECONDS: '3',
        DATABASE_URL:
          database === 'SQLite'
            ? `file:${scratchFolder('files')}/test.db`
            : (await startPostgres()).createDatabase('files'),
      })
      ;({ cookie } = await signUp(server))
    })
    after(() => server.stop())

    const send = async (body, headers = {}) =>
      (
        await fetch(`${server.api}/graphql`, {
          method: 'POST',
          body,
          headers: { cookie, ...headers },
        })
      ).json()
    const get = ({ attachment }, headers = { cookie }) =>
      fetch(`${server.api}/${attachment.url}`, { headers })

    /** Sends a body's first part only, and gives the answer. */
    const begin = async (body, headers) => {
      const whole = new Response(body)
      const bytes = Buffer.from(await whole.arrayBuffer())
      const outgoing = request(`${server.api}/graphql`, {
        method: 'POST',
        headers: {
          'content-type': whole.headers.get('content-type'),
          'content-length': bytes.length,
          ...headers,
        },
      }).on('error', () => undefined)
      const answer = once(outgoing, 'response').then(async ([reply]) => {
        const text = Buffer.concat(await reply.toArray())
        outgoing.destroy()
        return { status: reply.statusCode, ...JSON.parse(text) }
      })
      outgoing.write(bytes.subarray(0, 2000))
      return { answer, outgoing, rest: bytes.subarray(2000) }
    }

    test('a file of the largest size comes back whole, under its name, and only with a login', async () => {
      const file = sized(10_000_000)
      const { row } = (await send(multipart(CREATE, file))).data
      assert.deepEqual(
        [row.attachment.name, row.attachment.type],
        [file.name, 'application/pdf']
      )

      const reply = await get(row)
      assert.ok(
        Buffer.from(await reply.arrayBuffer()).equals(
          Buffer.from(await file.arrayBuffer())
        )
      )
      assert.equal(
        decodeURIComponent(reply.headers.get('content-disposition')),
        `attachment; filename="__ _.pdf"; filename*=UTF-8''${file.name}`
      )
      assert.equal((await get(row, {})).status, 401)
    })

    test('a page that calls itself a picture is sent as bytes to be saved', async () => {
      const page = new File(['<svg onload="alert(1)"/>'], 'a.png', {
        type: 'image/png',
      })
      const { headers } = await get(
        (await send(multipart(CREATE, page))).data.row
      )
      assert.equal(headers.get('content-type'), 'application/octet-stream')
      assert.match(headers.get('content-security-policy'), /sandbox/)
    })

    test('an edit keeps, replaces or removes it, and a refused one changes nothing', async () => {
      const { row } = (
        await send(multipart(CREATE, new File(['One'], 'a.txt')))
      ).data
      const text = async () => (await get(row)).text()
      const other = new File(['Second'], 'a.txt')
      await graphql(server, update(row.id, 'name: "Kept"'), { cookie })
      await send(multipart(update(row.id, 'name: ""'), other))
      assert.equal(await text(), 'One')

      const { attachment } = (
        await graphql(server, `{ row: project(id: ${row.id}) ${FIELDS} }`, {
          cookie,
        })
      ).data.row
      await send(multipart(update(row.id), other, { seen: { attachment } }))
      const late = await send(
        multipart(update(row.id), new File(['Late'], 'a.txt'), {
          seen: { attachment },
        })
      )
      assert.equal(
        late.errors[0].extensions.properties.issues[0].code,
        'conflict'
      )
      assert.equal(await text(), 'Second')

      await graphql(server, update(row.id), {
        cookie,
        variables: { file: null },
      })
      assert.equal((await get(row)).status, 404)
      const { errors } = await graphql(server, update(row.id), {
        cookie,
        variables: { file: attachment },
      })
      assert.deepEqual(errors[0].extensions.properties.messages, {
        attachment: ['Attachment must be a file'],
      })
    })

    test('a save that is sent again with another file is not taken for the same', async () => {
      const save = (text) =>
        send(multipart(CREATE, new File([text], 'a.txt')), {
          'idempotency-key': 'one',
        })
      assert.deepEqual(await save('One'), await save('One'))
      assert.equal(
        (await save('Two')).errors[0].extensions.properties.issues[0].code,
        'already_saved'
      )
    })

    test('too large a file gets the rule’s words, and far too large a one gets them before it is sent', async () => {
      const message = 'Attachment must be at most 10 MB'
      const { errors } = await send(multipart(CREATE, sized(10_000_001)))
      assert.deepEqual(errors[0].extensions.properties.messages, {
        attachment: [message],
      })
      const early = await (
        await begin(multipart(CREATE, sized(12e6)), { cookie })
      ).answer
      assert.deepEqual(
        [early.status, early.errors],
        [413, [{ field: 'attachment', message, code: 'too_large' }]]
      )
    })

    test('a large body is refused early without a login, a row or a file field', async () => {
      for (const [query, headers] of [
        [CREATE, {}],
        [update(999), { cookie }],
        [
          'mutation ($file: JSON) { createUserExample(input: { email: "a@b.co", name: "A" }) { id } }',
          { cookie },
        ],
      ]) {
        const { status, message } = await (
          await begin(multipart(query, sized(2e6)), headers)
        ).answer
        assert.deepEqual(
          [status, message],
          [
            413,
            headers.cookie
              ? 'The request is larger than 1 MB'
              : 'Log in to send more than 1 MB',
          ]
        )
      }
    })

    test('an upload that is slow but keeps coming outlasts the deadline', async () => {
      const { answer, outgoing, rest } = await begin(
        multipart(CREATE, sized(2e6)),
        { cookie }
      )
      for (let at = 0; at < rest.length; at += 200_000) {
        await sleep(450)
        outgoing.write(rest.subarray(at, at + 200_000))
      }
      assert.equal((await answer).data.row.attachment.type, 'application/pdf')
    })
  })
}
