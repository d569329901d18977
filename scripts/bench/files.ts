import { randomBytes } from 'node:crypto'

import Database from 'better-sqlite3'

import type { Server } from '../lib/server'

import { median, post, sized, withServer, type Result } from './harness'

const SAMPLES = sized(600, 3)
const ROWS = 20
const LIST =
  '{ projects { id name priority dueDate attachment { name type url } myActions } projectsCount }'

/** Gives a function that times one list of projects, whose files have `size` bytes. */
const listOf = async (
  server: Server,
  file: string,
  size: number
): Promise<() => Promise<number>> => {
  const database = new Database(file)
  const insert = database.prepare(
    `INSERT INTO Project (name, priority, tags, updatedAt, attachmentName, attachmentType, attachment)
     VALUES ('Plan', 'LOW', '[]', CURRENT_TIMESTAMP, ?, ?, ?)`
  )
  for (let n = 0; n < ROWS; n++)
    insert.run(
      size
        ? ['plan.pdf', 'application/pdf', randomBytes(size)]
        : [null, null, null]
    )
  database.close()

  const password = 'Sturdy-oak-7'
  const { headers } = await post(`${server.api}/auth`, {
    ...{
      method: 'signup',
      username: 'ada@example.com',
      name: 'Ada',
      terms: true,
    },
    ...{ password, confirmPassword: password },
  })
  const cookie = headers
    .getSetCookie()
    .map((each) => each.split(';')[0])
    .join('; ')
  return async () => {
    const start = performance.now()
    const text = await (
      await post(`${server.api}/graphql`, { query: LIST }, { cookie })
    ).text()
    if (text.split(size ? 'plan.pdf' : '"attachment":null').length <= ROWS)
      throw new Error(text)
    return performance.now() - start
  }
}

/** A page of projects with files and one without, in turn. */
export const files = (): Promise<Result[]> =>
  withServer((plain, plainFile) =>
    withServer(async (heavy, heavyFile) => {
      const lists = [
        await listOf(plain, plainFile, 0),
        await listOf(heavy, heavyFile, sized(5e6, 1e3)),
      ]
      const times: number[][] = []
      while (times.length < SAMPLES)
        times.push([await lists[0](), await lists[1]()])

      const [without, withFiles] = [0, 1].map((side) =>
        median(times.slice(SAMPLES / 3).map((pair) => pair[side]))
      )
      return [
        {
          name: 'a list of rows with 5 MB files ÷ one without',
          value: (withFiles / without).toFixed(2),
          target: '1.5 or less',
          met: withFiles / without <= 1.5,
          detail: `${withFiles.toFixed(2)} and ${without.toFixed(2)} ms, for ${ROWS} rows`,
        },
      ]
    })
  )
