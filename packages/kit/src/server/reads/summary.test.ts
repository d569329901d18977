import { BETA, DRAFT, RULES, SENT, withBilling } from '../../../test/billing'
import { refusalOf } from '../../../test/models'

const { open, db } = withBilling()

test('it counts and sums what the user may read, in all and by a choice', async () => {
  await db().invoice.create({
    data: { title: 'Beta’s', agencyId: BETA, total: '0.05' },
  })
  const summary = (who, args) => open(who).invoice.summary(args)

  expect(await summary('bob', {})).toEqual([{ key: null, value: '3' }])
  expect(await summary('ada', { sum: 'total' })).toEqual([
    { key: null, value: '20.05' },
  ])
  expect(
    await summary('ada', { sum: 'total', teams: { agency: String(BETA) } })
  ).toEqual([{ key: null, value: '0.05' }])
  expect(await summary('bob', { by: 'status' })).toEqual(
    expect.arrayContaining([
      { key: 'DRAFT', value: '2' },
      { key: 'SENT', value: '1' },
    ])
  )
})

test('an instant is in the month of the user’s zone, and a day in its own', async () => {
  const now = new Date()
  const first = new Date(
    Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - 2, 1)
  )
  const [before, month] = [new Date(first - 1), first].map((date) =>
    date.toJSON().slice(0, 7)
  )
  await db().invoice.updateMany({
    where: { id: { in: [DRAFT, SENT] } },
    data: { createdAt: first, dueOn: first },
  })
  const monthOf = async (by, zone) =>
    (await open('bob').invoice.summary({ sum: 'total', by, zone }))
      .filter(({ value }) => value === '20')
      .map(({ key }) => key)

  expect(await monthOf('createdAt', 'Asia/Tokyo')).toEqual([month])
  expect(await monthOf('createdAt', 'America/Los_Angeles')).toEqual([before])
  expect(await monthOf('dueOn', 'America/Los_Angeles')).toEqual([month])
})

test('it refuses a column that has no rule, or that is hidden', async () => {
  const rules = {
    invoice: {
      ...RULES.invoice,
      columns: { total: { read: { managers: 'agency' } } },
    },
  }
  const { invoice } = open('bob', {}, rules)

  expect(await refusalOf(invoice.summary({ sum: 'total' }))).toBe('FORBIDDEN')
  expect(
    Object.keys(await refusalOf(invoice.summary({ sum: 'paid' })))
  ).toEqual(['sum'])
  expect(
    Object.keys(
      await refusalOf(invoice.summary({ by: 'createdAt', zone: 'Mars' }))
    )
  ).toEqual(['zone'])
})
