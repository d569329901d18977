import { median, post, sized, type Result } from './harness'
import {
  fillTeams,
  TICKETS_PER_TEAM,
  withHelpdesk,
  type Helpdesk,
} from './helpdesk'

const SAMPLES = sized(600, 3)

// What the list page sends.
const LIST = `{
  tickets(offset: 0) { id subject status teamRef { label } customerRef { label } createdBy { label } assignee { label } myActions }
  ticketsCount
}`

/** Fills a helpdesk, and gives a timer of Ada's list. */
const fill = ({ server, file, cookie }: Helpdesk, rows: number) => {
  fillTeams(file, rows)

  return async (): Promise<number> => {
    const start = performance.now()
    const reply = await post(
      `${server.api}/graphql`,
      { query: LIST },
      { cookie }
    )
    const text = await reply.text()
    if (!new RegExp(`"ticketsCount":${TICKETS_PER_TEAM}\\b`).test(text))
      throw new Error(text)
    return performance.now() - start
  }
}

/** One team's first page of tickets in the tutorial's helpdesk, from a small and a large table in turn. */
export const teams = (): Promise<Result[]> =>
  withHelpdesk((small) =>
    withHelpdesk(async (large) => {
      const timers = [
        fill(small, sized(10_000, 100)),
        fill(large, sized(1_000_000, 200)),
      ]
      const times: number[][] = []
      while (times.length < SAMPLES)
        times.push([await timers[0](), await timers[1]()])
      const [few, many] = [0, 1].map((side) =>
        median(times.slice(SAMPLES / 3).map((pair) => pair[side]))
      )
      return [
        {
          name: 'a team’s first page among 1,000,000 rows ÷ among 10,000',
          value: (many / few).toFixed(2),
          target: '1.5 or less',
          met: many / few <= 1.5,
          detail: `${many.toFixed(2)} and ${few.toFixed(2)} ms, with the count`,
        },
      ]
    })
  )
