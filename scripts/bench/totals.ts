import { median, sized, type Result } from './harness'
import { fillTeams, inProcess, withHelpdesk } from './helpdesk'

const INVOICES = sized(1000, 2)
const LINES_EACH = 10
const ROUNDS = sized(5, 1)

/** An import of lines under the recipe's rules, over the same with none of them. */
export const totals = (): Promise<Result[]> =>
  withHelpdesk(async ({ file }) => {
    fillTeams(file, 100)
    const { db, me, load, appWith } = await inProcess(file)
    const { teamId } = await db.membership.findFirstOrThrow({
      where: { memberId: me.id },
    })
    const { invoiceSchema, invoiceLineSchema } = load(
      './api/dist/lib/common/zod'
    )
    const amount = {
      from: ['price', 'quantity'],
      value: (line: {
        price: { times(by: number): unknown }
        quantity: number
      }) => line.price.times(line.quantity),
    }
    const apps = [false, true].map((isComputed) =>
      appWith({
        invoice: {
          schema: invoiceSchema,
          computed: isComputed ? { total: { sum: 'lines.amount' } } : undefined,
        },
        invoiceLine: {
          schema: invoiceLineSchema,
          related: { invoice: ['number'] },
          computed: isComputed ? { amount } : undefined,
        },
      })
    )

    const times: number[][] = [[], []]
    // The first round warms both up.
    for (let round = 0; round <= ROUNDS; round++)
      for (const [side, { recordsOf, runAs }] of apps.entries()) {
        const data = Array(INVOICES).fill({ teamId, customerId: teamId })
        const invoices: { id: number }[] = await db.invoice.createManyAndReturn(
          { data }
        )
        const rows = invoices.flatMap(({ id }) =>
          Array.from({ length: LINES_EACH }, (_, n) => ({
            invoiceId: id,
            item: 'Work',
            quantity: n + 1,
            price: '19.99',
          }))
        )
        const start = performance.now()
        await runAs(me, () => recordsOf('invoiceLine').importRows({ rows }))
        if (round > 0) times[side].push(performance.now() - start)
        const right = await db.invoice.count({
          where: { id: { gte: invoices[0].id }, total: side ? '1099.45' : 0 },
        })
        if (right !== INVOICES)
          throw new Error(`${right} invoices have the right total`)
      }
    await db.$disconnect()

    const [plain, computed] = times.map(median)
    return [
      {
        name: 'an import of 10,000 lines into 1,000 invoices ÷ with no computed column',
        value: (computed / plain).toFixed(2),
        target: '1.5 or less',
        met: computed / plain <= 1.5,
        detail: `${Math.round(computed)} and ${Math.round(plain)} ms`,
      },
    ]
  })
