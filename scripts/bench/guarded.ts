import { median, sized, type Result } from './harness'
import { fillTeams, inProcess, withHelpdesk } from './helpdesk'

const SAMPLES = sized(3000, 3)
const PAGE = { take: 20, orderBy: { id: 'desc' } }

/** The helpdesk's build, in this process, with the ticket's schema. */
const open = async (file: string) => {
  const { db, me, load, appWith } = await inProcess(file)
  const schema = load('./api/dist/lib/common/zod').ticketSchema
  return { db, me, ...appWith({ ticket: { schema } }) }
}

/** With the two queries in turn. */
const compare = (rows: number, name: string): Promise<Result> =>
  withHelpdesk(async ({ file }) => {
    fillTeams(file, rows)
    const { db, guardedDb, runAs, me } = await open(file)
    await db.$executeRaw`INSERT INTO Note (text, ticketId) SELECT subject, id FROM Ticket`

    const mine = { team: { memberships: { some: { memberId: me.id } } } }
    const queries = [
      () =>
        db.ticket.findMany({
          ...PAGE,
          where: mine,
          omit: { internalNote: true },
          include: { customer: true, notes: { where: { ticket: mine } } },
        }),
      () =>
        runAs(me, () =>
          guardedDb.ticket.findMany({
            ...PAGE,
            omit: { internalNote: true },
            include: { customer: true, notes: true },
          })
        ),
    ]
    const times: number[][] = [[], []]
    while (times[0].length < SAMPLES) {
      const replies: string[] = []
      for (const [side, query] of queries.entries()) {
        const start = performance.now()
        const page = await query()
        times[side].push(performance.now() - start)
        replies.push(
          page.length === PAGE.take ? JSON.stringify(page) : `${side} is short`
        )
      }
      if (replies[0] !== replies[1]) throw new Error(replies.join('\n'))
    }
    await db.$disconnect()

    const [byHand, guarded] = times.map((all) => median(all.slice(SAMPLES / 3)))
    return {
      name: `a guardedDb page with two includes ÷ with hand-written filters, ${name}`,
      value: (guarded / byHand).toFixed(2),
      target: '1.25 or less',
      met: guarded / byHand <= 1.25,
      detail: `${guarded.toFixed(2)} and ${byHand.toFixed(2)} ms`,
    }
  })

const updateMany = (): Promise<Result> =>
  withHelpdesk(async ({ file }) => {
    const rows = sized(10_000, 200)
    fillTeams(file, rows)
    const { db, guardedDb, runAs, me } = await open(file)
    const { teamId } = await db.membership.findFirstOrThrow({
      where: { memberId: me.id },
    })
    await db.ticket.updateMany({ data: { teamId } })

    const times: number[][] = [[], []]
    for (let round = 0; round < sized(45, 3); round++) {
      for (const [side, { ticket }] of [db, guardedDb].entries()) {
        const data = { subject: `Round ${round} of ${side}` }
        const start = performance.now()
        const { count } = await runAs(me, () =>
          ticket.updateMany({ where: { teamId }, data })
        )
        times[side].push(performance.now() - start)
        if (count < rows) throw new Error(`${side} updated ${count} rows`)
      }
    }
    await db.$disconnect()

    const [bare, guarded] = times.map(median)
    return {
      name: 'guardedDb’s updateMany of 10,000 rows ÷ bare db’s',
      value: (guarded / bare).toFixed(2),
      target: '3 or less',
      met: guarded / bare <= 3,
      detail: `${guarded.toFixed(1)} and ${bare.toFixed(1)} ms`,
    }
  })

export const guarded = async (): Promise<Result[]> => [
  await compare(100, 'in one team’s 100 rows'),
  await compare(sized(10_000, 200), 'in 100 teams’ 10,000 rows'),
  await updateMany(),
]
