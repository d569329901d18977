import { setTimeout as sleep } from 'node:timers/promises'

import Database from 'better-sqlite3'

import {
  fillExamples,
  ratioOf,
  sized,
  timeQuery,
  timesInTurn,
  withServer,
  type Result,
} from './harness'

const ROWS = sized(1_000_000, 1000)
const SAMPLES = sized(41, 1)
const WARM_UPS = sized(300, 0)

/** A search through the server, over the same search by SQLite's own LIKE. */
export const search = (): Promise<Result[]> =>
  withServer(async (server, file) => {
    fillExamples(file, ROWS)
    const database = new Database(file)
    database.exec(
      `UPDATE UserExample SET name = 'Kim Müller' WHERE id % 1000 = 0`
    )
    const own = (words: string[]): unknown =>
      database
        .prepare(
          `SELECT count(*) FROM UserExample WHERE ${words.map(() => '(name LIKE ? OR email LIKE ?)').join(' AND ')}`
        )
        .pluck()
        .get(words.flatMap((word) => [`%${word}%`, `%${word}%`]))

    const stale = database
      .prepare(
        `SELECT name FROM sqlite_master WHERE name GLOB '_search_*_rows'`
      )
      .pluck()
      .all()
      .map((name) =>
        database.prepare(`SELECT 1 FROM ${name} WHERE isStale LIMIT 1`)
      )
    const start = performance.now()
    while (stale.some((each) => each.get())) await sleep(200)
    const seconds = Math.round((performance.now() - start) / 1000)

    const results: Result[] = []
    // One row in 50,000, twice one in 1,000, and nearly all.
    for (const [text, most] of [
      ['99999 user', 0.1],
      ['müller', 0.1],
      ['kim', 0.1],
      ['user', 0],
    ] as const) {
      const words = text.split(' ')
      const [query, expected] = [
        `{ userExamplesCount(search: "${text}") }`,
        `:${own(words)}}`,
      ]
      const asking = () => timeQuery(server, query, expected)
      // A server's first requests run code that is not compiled yet.
      if (most) await timesInTurn([asking], 0, WARM_UPS)
      const times = await timesInTurn([asking, async () => own(words)], SAMPLES)
      const result = ratioOf(
        `a search for "${text}" in a million rows ÷ SQLite’s LIKE`,
        most,
        times
      )
      results.push(most ? result : { ...result, target: undefined })
    }
    database.close()
    results[0].detail += `; the rows were indexed in ${seconds} s`
    return results
  })
