import Database from 'better-sqlite3'

import {
  fillExamples,
  median,
  sized,
  timeQuery,
  withServer,
  type Result,
} from './harness'

const ROWS = sized(1_000_000, 1000)
const SAMPLES = sized(9, 1)

/** A search through the server, over the same search by SQLite's own LIKE. */
export const search = (): Promise<Result[]> =>
  withServer(async (server, file) => {
    fillExamples(file, ROWS)
    const database = new Database(file)
    database.exec(
      `UPDATE UserExample SET name = 'Kim Müller' WHERE id % 1000 = 0`
    )
    const own = database
      .prepare(
        'SELECT count(*) FROM UserExample WHERE name LIKE :text OR email LIKE :text'
      )
      .pluck()

    const results: Result[] = []
    for (const text of ['user 99999', 'müller', 'kim']) {
      const times: number[][] = []
      while (times.length < SAMPLES) {
        const start = performance.now()
        const count = own.get({ text: `%${text}%` })
        const plain = performance.now() - start
        const searching = timeQuery(
          server,
          `{ userExamplesCount(search: "${text}") }`,
          `:${count}}`
        )
        const other = await timeQuery(
          server,
          '{ userExample(id: 1) { id } }',
          '"id":1'
        )
        times.push([await searching, plain, other])
      }
      const [served, plain, other] = [0, 1, 2].map((side) =>
        median(times.map((each) => each[side]))
      )
      results.push({
        name: `a search for "${text}" in a million rows ÷ SQLite’s LIKE`,
        value: (served / plain).toFixed(2),
        target: '1.5 or less',
        met: served / plain <= 1.5,
        detail: `${Math.round(served)} and ${Math.round(plain)} ms; another request meanwhile, ${Math.round(other)} ms`,
      })
    }
    database.close()
    return results
  })
