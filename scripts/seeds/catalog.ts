import { db } from '../../api/src/lib/db'

export const PRODUCTS = [
  { name: 'Club jersey', priceCents: 5900 },
  { name: 'Water bottle', priceCents: 850 },
  { name: 'Swim cap', priceCents: 1199 },
  { name: 'Running socks', priceCents: 1450 },
  { name: 'Energy bars, box of 12', priceCents: 1999 },
  { name: 'Training diary', priceCents: 1275 },
].map((product, index) => ({
  id: `0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a100${index + 1}`,
  ...product,
}))

const COUPONS = [
  { code: 'WELCOME10', percentOff: 10 },
  { code: 'CLUB25', percentOff: 25 },
]

/** Products and coupons, which the order form needs in production too. Only for a new database, so deleted ones stay deleted. */
export const seedCatalog = async (): Promise<void> => {
  const counts = [db.product.count(), db.coupon.count(), db.member.count()]
  if ((await Promise.all(counts)).some(Boolean)) return
  // Updating the key makes each upsert one statement, so two instances can start at once.
  await db.$transaction([
    ...PRODUCTS.map((create) => {
      const where = { id: create.id }
      return db.product.upsert({ where, create, update: where })
    }),
    ...COUPONS.map((create) => {
      const where = { code: create.code }
      return db.coupon.upsert({ where, create, update: where })
    }),
  ])
}
