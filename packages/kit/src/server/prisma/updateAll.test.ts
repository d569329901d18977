import fc from 'fast-check'

import { withModels } from '../../../test/models'
import { datamodelOf } from '../../datamodel/schemaText'

import { canUpdateAll, updateAll } from './updateAll'

const models = withModels(`
  enum Tone {
    WARM @map("warm one")
    COLD
  }
  model Part {
    id        Int       @id
    code      String?   @unique @map("the code")
    count     Int?
    serial    BigInt?
    weight    Float?
    price     Decimal?
    isSold    Boolean?
    seenAt    DateTime?
    tone      Tone?
    more      Json?
    updatedAt DateTime  @updatedAt
  }`)

const described = () => {
  const datamodel = datamodelOf(models.db)
  return { datamodel, model: datamodel.models[0] }
}
const data = fc.record(
  Object.fromEntries(
    Object.entries({
      count: fc.integer(),
      serial: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      weight: fc
        .double({ noNaN: true, min: 1e-9, max: 1e18 })
        .map((n) => Number(n.toPrecision(15))),
      price: fc.integer().map((cents) => String(cents / 100)),
      isSold: fc.boolean(),
      seenAt: fc.integer().map((n) => new Date(n * 997).toJSON()),
      tone: fc.constantFrom('WARM', 'COLD'),
    }).map(([name, values]) => [name, fc.option(values)])
  ),
  { requiredKeys: [] }
)

it('stores what Prisma’s own update does', async () => {
  const { db } = models
  await db.part.createMany({
    data: [1, 2].map((id) => ({ id, updatedAt: new Date(0) })),
  })
  await fc.assert(
    fc.asyncProperty(
      data,
      fc.constantFrom('007', 'a"\'\\ü😀', '[1]'),
      async (values, code) => {
        await db.part.update({ where: { id: 1 }, data: values })
        await updateAll(db, described(), [
          { stored: { id: 2 }, data: { ...values, code } },
        ])

        const [own, bulk] = await db.part.findMany({ orderBy: { id: 'asc' } })
        expect(bulk).toEqual({ ...own, id: 2, code, updatedAt: bulk.updatedAt })
        // Also as the database compares them.
        expect(
          await db.part.count({
            where: { ...values, id: 2, updatedAt: { gt: new Date(0) } },
          })
        ).toBe(1)
      }
    ),
    { seed: 22, numRuns: 60 }
  )
})

it('leaves to Prisma what one statement could do otherwise', () => {
  const can = (data, db = models.db) =>
    canUpdateAll(db, described().model, [
      { stored: { id: 1, code: 'a' }, data },
      { stored: { id: 2, code: 'b' }, data: { code: 'c' } },
    ])
  expect(can({ code: 'd' })).toBe(true)
  expect(can({ code: 'd' }, models.db.$extends({ query: {} }))).toBe(false)
  for (const data of [
    { code: 'b' },
    { id: 3 },
    { more: 1 },
    { count: { increment: 1 } },
  ])
    expect(can(data)).toBe(false)
})
