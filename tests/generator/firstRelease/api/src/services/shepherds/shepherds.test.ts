import { shepherdSchema } from 'src/lib/common/zod'

import {
  createShepherd,
  deleteShepherd,
  shepherd,
  shepherds,
  shepherdsCount,
  updateShepherd,
} from './shepherds'
import type { StandardScenario } from './shepherds.scenarios'

const validInput = () => ({
  name: 'name-3',
  email: 'user3@example.com',
  phone: '555 013',
})

scenario('lists shepherds a page at a time', async () => {
  expect(await shepherds({ limit: 1 })).toHaveLength(1)
  expect(await shepherdsCount()).toBe(2)
})

scenario('stores what the schema parsed', async () => {
  const input = validInput()
  const created = await createShepherd({ input })

  expect(shepherdSchema.parse(created)).toMatchObject(
    shepherdSchema.parse(input)
  )
})

scenario('refuses a missing value, and saves nothing', async () => {
  const input = { ...validInput(), name: null }

  await expect(createShepherd({ input })).rejects.toMatchObject({
    issues: [{ field: 'name' }],
  })
  expect(await shepherdsCount()).toBe(2)
})

scenario(
  'refuses a duplicate on its field',
  async (scenario: StandardScenario) => {
    const taken = shepherdSchema.parse(scenario.shepherd.one)
    const input = { ...validInput(), email: taken.email }

    await expect(createShepherd({ input })).rejects.toMatchObject({
      issues: expect.arrayContaining([
        expect.objectContaining({ field: 'email', code: 'not_unique' }),
      ]),
    })
  }
)

scenario('updates only what is sent', async (scenario: StandardScenario) => {
  const before = scenario.shepherd.two
  const input = { name: validInput().name }
  const after = await updateShepherd({ uid: before.uid, input })

  expect(shepherdSchema.parse(after)).toEqual(
    shepherdSchema.parse({ ...before, ...input })
  )
})

scenario(
  'treats a deleted shepherd as not found',
  async (scenario: StandardScenario) => {
    const where = { uid: scenario.shepherd.one.uid }
    await deleteShepherd(where)

    expect(await shepherd(where)).toBeNull()
    await expect(updateShepherd({ ...where, input: {} })).rejects.toMatchObject(
      { extensions: { code: 'NOT_FOUND' } }
    )
  }
)
