import Database from 'better-sqlite3'

import { ratioOf, sized, timesInTurn, type Result } from './harness'
import { fillTeams, inProcess, withHelpdesk } from './helpdesk'

const IMPORTED = sized(10_000, 5)

/** The helpdesk's tickets in this process, with a history or without. */
const ticketsIn = async (file: string, history: boolean) => {
  const { db, me, load, appWith } = await inProcess(file)
  const { ticketSchema, updateTicketSchema } = load('./api/dist/lib/common/zod')
  const { recordsOf, runAs } = appWith({
    ticket: {
      history,
      schema: ticketSchema.pick({
        subject: true,
        teamId: true,
        customerId: true,
      }),
      related: { team: ['name'], customer: ['name'] },
      beforeCreate: (values: object) => ({ ...values, createdById: me.id }),
    },
  })
  const records = recordsOf('ticket')
  const { id } = await db.ticket.findFirstOrThrow({ where: { teamId: 1 } })
  const text = (): string => `Subject ${Math.random()}`
  return {
    db,
    history: () => runAs(me, () => records.history({ id })),
    update() {
      const input = { subject: text() }
      const validate = () => updateTicketSchema.parse(input)
      return runAs(me, () => records.update({ id, input, validate }))
    },
    importRows() {
      const rows = Array.from({ length: IMPORTED }, () => ({
        subject: text(),
        customerId: 1,
      }))
      return runAs(me, () => records.importRows({ rows }))
    },
  }
}

type Tickets = Awaited<ReturnType<typeof ticketsIn>>

const writing = (): Promise<Result[]> =>
  withHelpdesk(async ({ file }) => {
    fillTeams(file, 100)
    const sides = [await ticketsIn(file, true), await ticketsIn(file, false)]
    const updates = await timesInTurn(
      sides.map(({ update }) => update),
      sized(2000, 2)
    )
    const imports = await timesInTurn(
      sides.map(({ importRows }) => importRows),
      sized(5, 1)
    )
    const [{ db }] = sides
    const [entries, tickets] = [
      await db.historyEntry.count({ where: { door: 'import' } }),
      await db.ticket.count(),
    ]
    if (entries !== (tickets - 100) / 2)
      throw new Error(`${entries} entries for ${tickets} tickets`)
    for (const { db } of sides) await db.$disconnect()
    return [
      ratioOf('an update with a history ÷ without', 1.3, updates),
      ratioOf('an import of 10,000 rows with a history ÷ without', 2, imports),
    ]
  })

/** A ticket with ten entries of its own, and between each two a tenth of its team's others. */
const ticketAmong = async (file: string, entries: number) => {
  fillTeams(file, 100)
  const tickets = await ticketsIn(file, true)
  const database = new Database(file)
  for (let part = 0; part < 10; part++) {
    await tickets.update()
    database.exec(`
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${entries / 10})
      INSERT INTO HistoryEntry (changeId, model, rowKey, team, action, door, isIndirect, isFinal, "values", createdAt)
      SELECT ${part} || '-' || i, model, 1000 + i, team, action, door, 0, 0, "values", createdAt
      FROM n, (SELECT * FROM HistoryEntry LIMIT 1)`)
  }
  database.close()
  return tickets
}

const readingAgainst = (large: Tickets, entries: number): Promise<Result> =>
  withHelpdesk(async ({ file }) => {
    const small = await ticketAmong(file, sized(entries, 10))
    const times = await timesInTurn(
      [large, small].map(({ history }) => async () => {
        const { length } = await history()
        if (length !== 10) throw new Error(`${length} entries`)
      }),
      sized(400, 1)
    )
    await small.db.$disconnect()
    return ratioOf(
      `a row’s history among a million entries ÷ among ${entries.toLocaleString('en')}`,
      1.2,
      times
    )
  })

/** With 100,000 entries, the smaller database too is read in other processes. */
const reading = (): Promise<Result[]> =>
  withHelpdesk(async ({ file }) => {
    const large = await ticketAmong(file, sized(1_000_000, 100))
    const results = [
      await readingAgainst(large, 10_000),
      await readingAgainst(large, 100_000),
    ]
    await large.db.$disconnect()
    return results
  })

export const history = async (): Promise<Result[]> => [
  ...(await writing()),
  ...(await reading()),
]
