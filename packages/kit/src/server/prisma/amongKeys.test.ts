import fc from 'fast-check'

import { withModels } from '../../../test/models'

import { amongKeys, textOfKey } from './keys'

const models = withModels(`
  model Seat {
    row    String
    number Int
    isLeft Boolean

    @@id([row, number, isLeft])
  }`)

test('keys of several columns find their own rows, and none that mixes their parts', async () => {
  const { db } = models
  const all = ['a', 'a,1', ''].flatMap((row) =>
    [1, 2, 3].flatMap((number) =>
      [true, false].map((isLeft) => ({ row, number, isLeft }))
    )
  )
  await db.seat.createMany({ data: all })
  await fc.assert(
    fc.asyncProperty(fc.subarray(all, { minLength: 1 }), async (keys) => {
      const [where] = amongKeys(keys)
      const found = await db.seat.findMany({ where })
      expect(found.map(textOfKey).sort()).toEqual(keys.map(textOfKey).sort())
    }),
    { seed: 37, numRuns: 60 }
  )
})
