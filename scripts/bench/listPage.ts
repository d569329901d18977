import type { Server } from '../lib/server'

import {
  fillExamples,
  median,
  OPERATIONS,
  sized,
  timeQuery,
  withServer,
  type Result,
} from './harness'

const SAMPLES = sized(1500, 3)
const [FEW, MANY] = [sized(10_000, 10), sized(100_000, 100)]

const timeOnce = (server: Server, rows: number): Promise<number> =>
  timeQuery(
    server,
    OPERATIONS.list.body().query,
    new RegExp(`"userExamplesCount":${rows}\\b`)
  )

/** The first page and its count, from a small and a large table in turn. */
export const listPage = (): Promise<Result[]> =>
  withServer((small, smallFile) =>
    withServer(async (large, largeFile) => {
      fillExamples(smallFile, FEW)
      fillExamples(largeFile, MANY)
      const times: [number, number][] = []
      while (times.length < SAMPLES) {
        times.push([await timeOnce(small, FEW), await timeOnce(large, MANY)])
      }

      const warm = times.slice(SAMPLES / 3)
      const [few, many] = [0, 1].map((side) =>
        median(warm.map((pair) => pair[side]))
      )
      return [
        {
          name: 'first list page at 100,000 rows ÷ at 10,000',
          value: (many / few).toFixed(2),
          target: '1.5 or less',
          met: many / few <= 1.5,
          detail: `${many.toFixed(2)} and ${few.toFixed(2)} ms, with the count`,
        },
      ]
    })
  )
