import { withModels } from '../../test/models'

const models = withModels(`
  model Payment {
    id     Int      @id @default(autoincrement())
    payer  String
    amount Decimal?
  }`)

const AMOUNTS = {
  a: ['20'],
  b: ['20', '19.99'],
  c: ['1000000.01', '-1000000'],
  d: [null],
}
const amount = { amount: true }
const SUMS = { _sum: amount, _min: amount, _max: amount, _avg: amount }

beforeEach(() =>
  models.db.payment.createMany({
    data: Object.entries(AMOUNTS).flatMap(([payer, all]) =>
      all.map((amount) => ({ payer, amount }))
    ),
  })
)

const figuresOf = (row) =>
  Object.keys(SUMS).map((name) => row[name].amount?.toFixed() ?? null)

test('a group’s decimals are exact, also after a group of whole ones', async () => {
  const groups = (db) =>
    db.payment.groupBy({ by: 'payer', orderBy: { payer: 'asc' }, ...SUMS })

  for (const rows of [
    await groups(models.db),
    await models.db.$transaction(groups),
  ])
    expect(rows.map(figuresOf)).toEqual([
      ['20', '20', '20', '20'],
      ['39.99', '19.99', '20', '19.995'],
      ['0.01', '-1000000', '1000000.01', '0.005'],
      [null, null, null, null],
    ])
})

test('so are an aggregate, and a filter or an order by a sum', async () => {
  const { payment } = models.db

  expect(
    figuresOf(await payment.aggregate({ where: { payer: 'b' }, ...SUMS }))
  ).toEqual(['39.99', '19.99', '20', '19.995'])
  expect(
    await payment.groupBy({
      by: 'payer',
      having: { amount: { _sum: { in: ['39.99', '20'] } } },
      orderBy: { _sum: { amount: 'desc' } },
    })
  ).toEqual([{ payer: 'b' }, { payer: 'a' }])
})
