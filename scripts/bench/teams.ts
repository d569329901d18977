import Database from 'better-sqlite3'

import { median, post, sized, type Result } from './harness'
import { withHelpdesk, type Helpdesk } from './helpdesk'

const SAMPLES = sized(600, 3)
const TICKETS_PER_TEAM = 100

// What the list page sends.
const LIST = `{
  tickets(offset: 0) { id subject status team { label } customer { label } createdBy { label } assignee { label } myActions }
  ticketsCount
}`

/** Fills the teams with tickets in turn, and gives a timer of Ada's list. She is in the first. */
const fill = ({ server, file, cookie }: Helpdesk, rows: number) => {
  const teams = rows / TICKETS_PER_TEAM
  const upTo = (last: number): string =>
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last})`
  const database = new Database(file)
  database.exec(`
    ${upTo(teams)} INSERT INTO Team (id, name) SELECT i, 'Team ' || i FROM n;
    INSERT INTO Member (id, email, name, hashedPassword, salt) SELECT id, id || '@example.com', name, '', '' FROM Team;
    INSERT INTO Membership (teamId, memberId, role) SELECT id, id, 'OWNER' FROM Team;
    INSERT INTO Membership (teamId, memberId) SELECT 1, id FROM Member WHERE name = 'Ada';
    INSERT INTO Customer (id, teamId, name, email) SELECT id, id, name, 'c@example.com' FROM Team;
    ${upTo(rows)} INSERT INTO Ticket (subject, teamId, customerId, createdById)
      SELECT 'Ticket ' || i, i % ${teams} + 1, i % ${teams} + 1, i % ${teams} + 1 FROM n`)
  database.close()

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
