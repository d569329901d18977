import { Readable } from 'node:stream'

import { acceptUploads, withBodyDecoded } from './cedarUploads'

/** What the hook leaves of a request to GraphQL whose body comes in these chunks, with no length. */
const afterHook = async (...chunks) => {
  const headers = { 'content-type': 'multipart/form-data; boundary=x' }
  const request = {
    headers,
    raw: Object.assign(Readable.from(chunks), { headers }),
    routeOptions: { url: '/graphql' },
  }
  const reply = {
    code: (status) => Object.assign(reply, { status }),
    header: () => reply,
    send: jest.fn(),
  }
  let hook
  acceptUploads({ addHook: (_name, own) => (hook = own) }, { maxBytes: 4 })
  await hook(request, reply)
  return { ...request, status: reply.status }
}

test('bytes that are no text get through a server that passes on only text', async () => {
  const { headers, body } = await afterHook(
    Buffer.from([0, 0xff]),
    Buffer.from([0x80])
  )
  const request = await withBodyDecoded(
    new Request('http://localhost/graphql', { method: 'POST', headers, body })
  )

  expect([...new Uint8Array(await request.arrayBuffer())]).toEqual([
    0, 0xff, 0x80,
  ])
})

test('a body over the limit is refused, though it has claimed no length', async () => {
  const { status, body } = await afterHook(Buffer.alloc(3), Buffer.alloc(2))
  expect([status, body]).toEqual([413, undefined])
})
