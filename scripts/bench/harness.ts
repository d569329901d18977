import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import autocannon from 'autocannon'
import Database from 'better-sqlite3'

import { startServer, type Server } from '../lib/server'

export interface Result {
  name: string
  value: string
  target?: string
  met?: boolean
  detail: string
}

/** A server under load. */
export type Target = Pick<Server, 'api' | 'pid' | 'output'>

/** With `--tiny`, each measure runs once through, to show that it still works. */
export const sized = (full: number, tiny: number): number =>
  process.argv.includes('--tiny') ? tiny : full

export const median = (values: number[]): number =>
  [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)]

/** Runs `work` against the production server, on a new SQLite file. */
export const withServer = async <Value>(
  work: (server: Server, file: string) => Promise<Value>
): Promise<Value> => {
  const folder = mkdtempSync(path.join(tmpdir(), 'heartwood-bench-'))
  const file = path.join(folder, 'bench.db')
  const server = await startServer({ DATABASE_URL: `file:${file}` })
  try {
    return await work(server, file)
  } finally {
    await server.stop()
    rmSync(folder, { recursive: true })
  }
}

export interface Operation {
  body: () => object
  /** Text that every reply must hold, so that a fast failure is not counted. */
  expect: string
}

const CREATE =
  'mutation ($input: CreateUserExampleInput!) { createUserExample(input: $input) { id } }'
let serial = 0

export const OPERATIONS = {
  baseline: { body: () => ({ query: '{ __typename }' }), expect: '"Query"' },
  accepted: {
    body: () => ({
      query: CREATE,
      variables: { input: { email: `user${serial++}@example.com`, name: 'A' } },
    }),
    expect: '"id"',
  },
  refused: {
    body: () => ({
      query: CREATE,
      variables: { input: { email: 'nope', name: ' ' } },
    }),
    expect: 'Must be a valid email',
  },
  // What the list page sends.
  list: {
    body: () => ({
      query:
        '{ userExamples(offset: 0, search: "") { id email name } userExamplesCount(search: "") }',
    }),
    expect: '"userExamplesCount"',
  },
} satisfies Record<string, Operation>

/** Sends `amount` requests over 16 connections, and checks every reply. */
export const load = async (
  server: Target,
  operation: Operation,
  amount: number
): Promise<void> => {
  const { errors, mismatches, non2xx } = await autocannon({
    url: `${server.api}/graphql`,
    connections: 16,
    amount,
    bailout: 10,
    verifyBody: (body) => String(body).includes(operation.expect),
    requests: [
      {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        setupRequest: (request) => ({
          ...request,
          body: JSON.stringify(operation.body()),
        }),
      },
    ],
  })
  if (errors + mismatches + non2xx > 0) {
    throw new Error(
      `Some replies lacked ${operation.expect}:\n${server.output().slice(-2000)}`
    )
  }
}

export const fillExamples = (file: string, rows: number): void => {
  const database = new Database(file)
  database
    .prepare(
      `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
       INSERT INTO UserExample (email, name, updatedAt)
       SELECT 'user' || i || '@example.com', 'User ' || i, CURRENT_TIMESTAMP FROM n`
    )
    .run(rows)
  database.close()
}

export const post = (
  url: string,
  body: object,
  headers: Record<string, string> = {}
): Promise<Response> =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  })

/** The milliseconds that one query takes. Its reply must hold `expected`. */
export const timeQuery = async (
  server: Server,
  query: string,
  expected: string | RegExp
): Promise<number> => {
  const start = performance.now()
  const response = await post(`${server.api}/graphql`, { query })
  const text = await response.text()
  const time = performance.now() - start
  const found =
    typeof expected === 'string' ? text.includes(expected) : expected.test(text)
  if (!found) throw new Error(text)
  return time
}

/** The median time of each side, run in turn. */
export const timesInTurn = async (
  sides: (() => Promise<unknown>)[],
  rounds: number,
  warmUps = Math.ceil(rounds / 10)
): Promise<number[]> => {
  const times = sides.map((): number[] => [])
  for (let round = -warmUps; round < rounds; round++)
    for (const [index, side] of sides.entries()) {
      const start = performance.now()
      await side()
      if (round >= 0) times[index].push(performance.now() - start)
    }
  return times.map(median)
}

export const ratioOf = (
  name: string,
  most: number,
  [own, other]: number[]
): Result => ({
  name,
  value: (own / other).toFixed(2),
  target: `${most} or less`,
  met: own / other <= most,
  detail: `${own.toFixed(1)} and ${other.toFixed(1)} ms`,
})
