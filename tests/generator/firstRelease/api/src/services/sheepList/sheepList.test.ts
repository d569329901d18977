import { sheepSchema } from 'src/lib/common/zod'

import {
  createSheep,
  deleteSheep,
  sheep,
  sheepList,
  sheepListCount,
  updateSheep,
} from './sheepList'
import type { StandardScenario } from './sheepList.scenarios'

const validInput = (scenario: StandardScenario) => ({
  code: 'code-3',
  name: 'name-3',
  fleece: 'JET_BLACK' as const,
  undercoat: 'JET_BLACK' as const,
  price: '0.3',
  weight: 3.5,
  chip: '9007199254740999',
  pedigree: { n: 3 },
  vaccinated: true,
  grazing: true,
  bornAt: '2031-03-03T00:00:00.000Z',
  notes: 'notes-3',
  keeperId: scenario.shepherd.three.uid,
})

scenario('lists sheep list a page at a time', async () => {
  expect(await sheepList({ limit: 1 })).toHaveLength(1)
  expect(await sheepListCount()).toBe(2)
})

scenario(
  'stores what the schema parsed',
  async (scenario: StandardScenario) => {
    const input = validInput(scenario)
    const created = await createSheep({ input })

    expect(sheepSchema.parse(created)).toMatchObject(sheepSchema.parse(input))
  }
)

scenario(
  'refuses a missing value, and saves nothing',
  async (scenario: StandardScenario) => {
    const input = { ...validInput(scenario), code: null }

    await expect(createSheep({ input })).rejects.toMatchObject({
      issues: [{ field: 'code' }],
    })
    expect(await sheepListCount()).toBe(2)
  }
)

scenario(
  'refuses a duplicate on its field',
  async (scenario: StandardScenario) => {
    const taken = sheepSchema.parse(scenario.sheep.one)
    const input = { ...validInput(scenario), code: taken.code }

    await expect(createSheep({ input })).rejects.toMatchObject({
      issues: expect.arrayContaining([
        expect.objectContaining({ field: 'code', code: 'not_unique' }),
      ]),
    })
  }
)

scenario(
  'refuses an unknown keeper on its field',
  async (scenario: StandardScenario) => {
    const input = { ...validInput(scenario), keeperId: 'uid-999' }

    await expect(createSheep({ input })).rejects.toMatchObject({
      issues: [{ field: 'keeperId', code: 'missing_relation' }],
    })
  }
)

scenario(
  'refuses an unknown shearer on its field',
  async (scenario: StandardScenario) => {
    const input = { ...validInput(scenario), shearerId: 'uid-999' }

    await expect(createSheep({ input })).rejects.toMatchObject({
      issues: [{ field: 'shearerId', code: 'missing_relation' }],
    })
  }
)

scenario('updates only what is sent', async (scenario: StandardScenario) => {
  const before = scenario.sheep.two
  const input = { name: validInput(scenario).name }
  const after = await updateSheep({ code: before.code, input })

  expect(sheepSchema.parse(after)).toEqual(
    sheepSchema.parse({ ...before, ...input })
  )
})

scenario(
  'treats a deleted sheep as not found',
  async (scenario: StandardScenario) => {
    const where = { code: scenario.sheep.one.code }
    await deleteSheep(where)

    expect(await sheep(where)).toBeNull()
    await expect(updateSheep({ ...where, input: {} })).rejects.toMatchObject({
      extensions: { code: 'NOT_FOUND' },
    })
  }
)
