import Database from 'better-sqlite3'

import {
  median,
  post,
  ratioOf,
  sized,
  timesInTurn,
  type Result,
} from './harness'
import { fillTeams, withHelpdesk, type Helpdesk } from './helpdesk'

const ROWS = sized(1_000_000, 200)
const LOGINS = 20

/** Ada's first team has a million tickets, and her second and third a hundred each. */
const fill = ({ file }: Helpdesk): void => {
  fillTeams(file, 300)
  const database = new Database(file)
  database.exec(`
    INSERT INTO Membership (teamId, memberId) SELECT Team.id, Member.id FROM Team, Member WHERE Member.name = 'Ada' AND Team.id > 1;
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${ROWS})
    INSERT INTO Ticket (subject, teamId, customerId, createdById) SELECT hex(randomblob(12)), 1, 1, 1 FROM n;
    -- As if the search had caught up, so that nothing runs meanwhile.
    ${database
      .prepare(
        `SELECT name FROM sqlite_master WHERE name GLOB '_search_*_rows'`
      )
      .pluck()
      .all()
      .map((name) => `UPDATE ${name} SET isStale = 0;`)
      .join('\n')}`)
  database.close()
}

export const largeTeam = (): Promise<Result[]> =>
  withHelpdesk(async (helpdesk) => {
    fill(helpdesk)
    const { server, cookie } = helpdesk
    const asking =
      (query: string, expected: string) => async (): Promise<void> => {
        const text = await (
          await post(`${server.api}/graphql`, { query }, { cookie })
        ).text()
        if (!text.includes(expected) || text.includes('"errors"'))
          throw new Error(text)
      }
    const childOf = (...teams: number[]) =>
      asking(
        `{ ${teams.map((id) => `t${id}: team(id: ${id}) { tickets(limit: 1) { id } }`)} }`,
        '"tickets":[{'
      )
    const neighbour = asking(
      '{ tickets(filter: { teamId: { is: 2 } }) { id subject customerRef { label } } }',
      'Ticket '
    )

    /** The time of some heavy work, and the neighbour's longest meanwhile. */
    const beside = async (heavy: () => Promise<unknown>): Promise<number[]> => {
      const rounds: number[][] = []
      while (rounds.length < sized(5, 1)) {
        let end = 0
        const [start, waits] = [performance.now(), [] as number[]]
        const working = heavy().finally(() => (end = performance.now()))
        do waits.push(...(await timesInTurn([neighbour], 1, 0)))
        while (!end)
        await working
        rounds.push([Math.max(...waits), end - start])
      }
      return [0, 1].map((side) => median(rounds.map((round) => round[side])))
    }
    const logIn = async (): Promise<void> => {
      const login = {
        method: 'login',
        username: 'ada@example.com',
        password: 'Sturdy-oak-7',
      }
      if (!(await post(`${server.api}/auth`, login)).ok)
        throw new Error('Not logged in')
    }
    const lastPage = asking(
      `{ tickets(sort: "subject", offset: ${ROWS}, filter: { teamId: { is: 1 } }) { id } }`,
      '"id"'
    )

    const rounds = sized(300, 1)
    return [
      ratioOf(
        'one child of a million ÷ one of 100',
        1.5,
        await timesInTurn([childOf(1), childOf(2)], rounds)
      ),
      ratioOf(
        'the same for two parents at once',
        1.5,
        await timesInTurn([childOf(1, 3), childOf(2, 3)], rounds)
      ),
      ratioOf(
        'a neighbour’s slowest list ÷ the last sorted page of a million rows, meanwhile',
        0.1,
        await beside(lastPage)
      ),
      ratioOf(
        `a neighbour’s slowest list ÷ ${LOGINS} logins at once, meanwhile`,
        0.1,
        await beside(() => Promise.all(Array.from({ length: LOGINS }, logIn)))
      ),
    ]
  })
