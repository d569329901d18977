// Requests under 1 MB from someone who is not logged in, to a server with little memory.

import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { after, before, test } from 'node:test'

import { startServer } from '../../scripts/lib/server'
import { createExample } from '../support/client'
import { scratchFolder } from '../support/scratch'

const MOST_GROWTH_MB = 120
const GIVE_UP_MS = 20_000

let server, usual
const peakMegabytes = () =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`))[1]) /
  1024

before(async () => {
  server = await startServer({
    DATABASE_URL: `file:${scratchFolder('strangers')}/test.db`,
    NODE_OPTIONS: '--max-old-space-size=400',
  })
  await createExample(server)
  usual = peakMegabytes()
})
after(() => server.stop())

const times = (length, make) => Array.from({ length }, (_, n) => make(n))
const json = (query, variables) =>
  new Blob([JSON.stringify({ query, variables })], { type: 'application/json' })
const withFile = (query, places, variables = {}) => {
  const body = new FormData()
  body.append('operations', JSON.stringify({ query, variables }))
  body.append(
    'map',
    JSON.stringify({ 1: places.map((at) => `variables.${at}`) })
  )
  body.append('1', new File([Buffer.alloc(800_000)], 'a'))
  return body
}

const IMPORT =
  'mutation ($v: JSON!) { importUserExamples(input: { rows: $v }) { count } }'
const NOTHING = 'mutation { __typename }'
const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)

for (const [name, body, wanted] of [
  [
    'one file in 500 places of a variable',
    withFile(
      IMPORT,
      times(500, (n) => `v.${n}`),
      { v: [] }
    ),
    /at most 1 MB together/,
  ],
  [
    'one file in a variable that is used 500 times',
    withFile(IMPORT.replace('rows: $v', `rows: [${times(500, () => '$v')}]`), [
      'v',
    ]),
    /at most 1 MB together/,
  ],
  [
    'one file in 500 variables that nothing uses',
    withFile(
      NOTHING,
      times(500, (n) => `v${n}`)
    ),
    /"Mutation"/,
  ],
  [
    'a file at the far end of a list',
    withFile(IMPORT, ['v.400000000'], { v: [] }),
    /more than 1000 entries/,
  ],
  [
    'the same in a variable that nothing uses',
    withFile(NOTHING, ['v.400000000'], { v: [] }),
    /"Mutation"/,
  ],
  [
    'JSON that is 400,000 deep',
    new Blob([`{"query":"${IMPORT}","variables":{"v":${nested(400_000)}}}`], {
      type: 'application/json',
    }),
    /nested more than 20 levels/,
  ],
  [
    'a list of 400,000',
    json(IMPORT, { v: times(400_000, () => 1) }),
    /more than 1000 entries/,
  ],
  [
    '100,000 rows to import',
    json(IMPORT, { v: JSON.stringify(times(100_000, () => ({}))) }),
    /more than 10,000 rows/,
  ],
  [
    '10,000 bad rows to import',
    json(IMPORT, { v: JSON.stringify(times(10_000, () => ({}))) }),
    /Email is required/,
  ],
  [
    'an alias of 900 KB',
    json(`mutation { ${'a'.repeat(9e5)}: __typename }`),
    /"Mutation"/,
  ],
  [
    '100 aliases',
    json(`{ ${times(100, (n) => `a${n}: userExamplesCount`)} }`),
    /Aliases limit/,
  ],
  ['400,000 tokens', json(`{ ${'a '.repeat(400_000)} }`), /Token limit/],
]) {
  test(`${name} gets its answer in little memory`, async () => {
    const reply = await fetch(`${server.api}/graphql`, {
      method: 'POST',
      body,
      headers: { 'idempotency-key': name },
      signal: AbortSignal.timeout(GIVE_UP_MS),
    })
    assert.match((await reply.text()).slice(-100_000), wanted)
    assert.ok(peakMegabytes() - usual < MOST_GROWTH_MB)
  })
}
