import { createRequire } from 'node:module'
import path from 'node:path'

import { median, sized, type Result } from './harness'
import { fillTeams, helpdeskFolder, withHelpdesk } from './helpdesk'

const SAMPLES = sized(3000, 3)
const PAGE = { take: 20, orderBy: { id: 'desc' } }

/** In this process, on the helpdesk's build, with the two queries in turn. */
const compare = (rows: number, name: string): Promise<Result> =>
  withHelpdesk(async ({ file }) => {
    fillTeams(file, rows)
    const load = createRequire(path.join(helpdeskFolder(), 'package.json'))
    const db = load('./api/dist/lib/database/createClient').createClient(
      `file:${file}`
    )
    const { forPrisma, withAccess } = load('heartwood-kit/server')
    const { guardedDb, runAs } = withAccess({
      db,
      rules: load('./api/dist/lib/access'),
      helpers: forPrisma(load('@prisma/client')),
    })
    const me = await db.member.findFirstOrThrow({ where: { name: 'Ada' } })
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

export const guarded = async (): Promise<Result[]> => [
  await compare(100, 'in one team’s 100 rows'),
  await compare(sized(10_000, 200), 'in 100 teams’ 10,000 rows'),
]
