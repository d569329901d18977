import * as z from 'zod'

import { provider, refusalOf, withModels } from '../../../test/models'
import { optional, text } from '../../rules'

const UUID = provider === 'postgresql' ? '@db.Uuid' : ''
const models = withModels(`
  model Shop {
    id     String    @id @default(uuid()) ${UUID}
    nextId String?   ${UUID}
    next   Shop?     @relation("next", fields: [nextId], references: [id])
    others Shop[]    @relation("next")
    sales  Takings[]
  }
  view Takings {
    shopId String @unique ${UUID}
    shop   Shop   @relation(fields: [shopId], references: [id])
  }`)

let shops
beforeEach(() => {
  shops = models.under({ shop: { all: 'anyone' } }).serviceOf('shop', {
    schema: z.object({ nextId: optional(text('Next', { max: 40 })) }),
  })
})

it('takes a key that its column cannot hold for absent', async () => {
  expect(await shops.find('abc')).toBeNull()
  expect(await refusalOf(shops.remove('abc'))).toBe('NOT_FOUND')
  expect(await refusalOf(shops.create({ nextId: 'abc' }))).toEqual({
    nextId: ['Next was not found'],
  })
})

it('is not kept from a delete by a view that points to the row', async () => {
  const { id } = await shops.create({})
  await models.db.$executeRawUnsafe(
    'CREATE VIEW "Takings" AS SELECT id AS "shopId" FROM "Shop"'
  )
  expect(await shops.deletion({ ids: [id] })).toMatchObject({
    isBlocked: false,
  })
  await shops.remove(id)
  expect(await shops.find(id)).toBeNull()
})
