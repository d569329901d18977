import { createRequire } from 'node:module'
import path from 'node:path'

import {
  IMPORT_HEADER,
  MAX_IMPORT_ROWS,
} from '../../packages/kit/src/sheet/limits'

import { median, post, sized, type Result } from './harness'
import { helpdeskFolder, withHelpdesk } from './helpdesk'

const ROUNDS = sized(3, 1)
const LABELS = 20

const upTo = (length: number): number[] => Array.from({ length }, (_, n) => n)
const labelsOf = (n: number): number[] =>
  [n, n + 1].map((each) => (each % LABELS) + 1)

/** An import of tickets with links, and one with children, over Prisma's createMany calls for the same rows. */
export const nestedImports = (): Promise<Result[]> =>
  withHelpdesk(async ({ server, file, cookie }) => {
    const load = createRequire(path.join(helpdeskFolder(), 'package.json'))
    const db = load('./api/dist/lib/database/createClient').createClient(
      `file:${file}`
    )
    const { id: memberId } = await db.member.findFirstOrThrow()
    await db.team.create({
      data: {
        name: 'Acme',
        memberships: { create: { memberId } },
        customers: { create: { name: 'Carol', email: 'carol@example.com' } },
        labels: { create: upTo(LABELS).map((n) => ({ name: `Label ${n}` })) },
      },
    })
    const kinds = {
      'two links': {
        input: (n: number) => ({ labelIds: labelsOf(n) }),
        table: db.ticketLabel,
        rows: (n: number, ticketId: number) =>
          labelsOf(n).map((labelId) => ({ ticketId, labelId })),
      },
      'two children': {
        input: () => ({ notes: [{ text: 'One' }, { text: 'Two' }] }),
        table: db.note,
        rows: (_n: number, ticketId: number) =>
          ['One', 'Two'].map((text) => ({ ticketId, text })),
      },
    }

    const results: Result[] = []
    for (const [name, { input, table, rows }] of Object.entries(kinds)) {
      const rounds: number[][] = []
      // The first round warms both up.
      while (rounds.length <= ROUNDS) {
        const tickets = upTo(sized(MAX_IMPORT_ROWS, 20)).map((n) => ({
          subject: `Ticket ${n}`,
          customerId: 1,
        }))
        const first = (await db.ticket.count()) + 1
        const own = tickets.map((row, n) => ({
          ...row,
          id: first + n,
          teamId: 1,
          createdById: memberId,
        }))
        const nested = tickets.flatMap<object>((_, n) => rows(n, first + n))
        const text = JSON.stringify(
          tickets.map((row, n) => ({ ...row, ...input(n) }))
        )
        const before = await table.count()

        const start = performance.now()
        await db.$transaction([
          db.ticket.createMany({ data: own }),
          table.createMany({ data: nested }),
        ])
        const middle = performance.now()
        const reply = await post(
          `${server.api}/graphql`,
          {
            query:
              'mutation ($input: ImportInput!) { importTickets(input: $input) { count } }',
            variables: { input: { rows: text, key: String(rounds.length) } },
          },
          { cookie, [IMPORT_HEADER]: '1' }
        ).then((response) => response.text())
        rounds.push([middle - start, performance.now() - middle])
        if ((await table.count()) !== before + 2 * nested.length)
          throw new Error(reply)
      }
      const [bare, whole] = [0, 1].map((side) =>
        Math.round(median(rounds.slice(1).map((round) => round[side])))
      )
      results.push({
        name: `an import of 10,000 rows with ${name} each ÷ bare createMany calls`,
        value: (whole / bare).toFixed(2),
        target: '3 or less',
        met: whole / bare <= 3,
        detail: `${whole} and ${bare} ms`,
      })
    }
    await db.$disconnect()
    return results
  })
