import { setTimeout as sleep } from 'node:timers/promises'

import { createClient } from '../../api/src/lib/database/createClient'
import {
  IMPORT_HEADER,
  MAX_IMPORT_ROWS,
} from '../../packages/kit/src/sheet/limits'
import type { Server } from '../lib/server'

import { median, sized, timeQuery, withServer, type Result } from './harness'

const ROUNDS = sized(7, 1)
const ROWS = sized(MAX_IMPORT_ROWS, 20)

let serial = 0

const newRows = (length: number) =>
  Array.from({ length }, () => ({
    email: `user${++serial}@example.com`,
    name: `User ${serial}`,
  }))

/** The milliseconds of an import, and of the slowest read that was sent meanwhile. */
const timeImport = async (
  server: Server,
  rows: object[],
  match?: string
): Promise<number[]> => {
  const body = JSON.stringify({
    query:
      'mutation ($input: ImportInput!) { importUserExamples(input: $input) { count } }',
    variables: { input: { rows: JSON.stringify(rows), match } },
  })
  const start = performance.now()
  let [elapsed, slowest] = [0, 0]
  const importing = fetch(`${server.api}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', [IMPORT_HEADER]: '1' },
    body,
  })
    .then((response) => response.text())
    .finally(() => (elapsed = performance.now() - start))

  while (!elapsed) {
    slowest = Math.max(
      slowest,
      await timeQuery(server, '{ userExample(id: 1) { id } }', '"id":1')
    )
    await sleep(50)
  }
  const reply = await importing
  if (!reply.includes(`"count":${rows.length}`)) throw new Error(reply)
  return [elapsed, slowest]
}

/** An import through the server, over Prisma's createMany of as many rows into the same file. */
export const imports = (): Promise<Result[]> =>
  withServer(async (server, file) => {
    const db = createClient(`file:${file}`)
    const rounds: number[][] = []
    // The first round warms both up.
    while (rounds.length <= ROUNDS) {
      const data = newRows(ROWS)
      const start = performance.now()
      await db.userExample.createMany({ data })
      const bare = performance.now() - start
      const [tenth] = await timeImport(server, newRows(ROWS / 10))
      const created = await timeImport(server, newRows(ROWS))

      // Each row gets a value of its own.
      const name = `Changed ${rounds.length}`
      const stored = await db.userExample.findMany({
        select: { id: true },
        take: ROWS,
      })
      const changes = stored.map(({ id }) => ({ id, name: `${name} ${id}` }))
      const [changing] = await timeImport(server, changes, 'id')
      if (
        (await db.userExample.count({
          where: { name: { startsWith: name } },
        })) !== ROWS
      )
        throw new Error('The rows were not changed.')
      rounds.push([bare, tenth, ...created, changing])
    }
    await db.$disconnect()

    const [bare, tenth, whole, slowest, changing] = [0, 1, 2, 3, 4].map(
      (side) => Math.round(median(rounds.slice(1).map((round) => round[side])))
    )
    return [
      {
        name: 'an import of 10,000 rows ÷ a bare createMany',
        value: (whole / bare).toFixed(2),
        target: '3 or less',
        met: whole / bare <= 3,
        detail: `${whole} and ${bare} ms; 1,000 rows take ${tenth} ms; the slowest read meanwhile, ${slowest} ms`,
      },
      {
        name: 'an import that changes 10,000 rows ÷ one that creates them',
        value: (changing / whole).toFixed(2),
        target: '3 or less',
        met: changing / whole <= 3,
        detail: `${changing} and ${whole} ms`,
      },
    ]
  })
