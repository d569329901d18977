import type { Sheep as SheepRow, Shepherd as ShepherdRow } from '@prisma/client'

export const standard = defineScenario<{ data: object }>({
  shepherd: {
    one: { data: { name: 'name-10', email: 'user10@example.com' } },
    two: { data: { name: 'name-11', email: 'user11@example.com' } },
    three: { data: { name: 'name-12', email: 'user12@example.com' } },
  },
  sheep: {
    one: (scenario) => ({
      data: {
        code: 'code-1',
        name: 'name-1',
        fleece: 'JET_BLACK' as const,
        undercoat: 'JET_BLACK' as const,
        price: '0.1',
        weight: 1.5,
        chip: BigInt('9007199254740995'),
        pedigree: { n: 1 },
        vaccinated: true,
        grazing: true,
        bornAt: '2031-03-01T00:00:00.000Z',
        notes: 'notes-1',
        keeperId: scenario.shepherd.one.uid,
      },
    }),
    two: (scenario) => ({
      data: {
        code: 'code-2',
        name: 'name-2',
        fleece: 'WHITE' as const,
        undercoat: 'WHITE' as const,
        price: '0.2',
        weight: 2.5,
        chip: BigInt('9007199254740997'),
        pedigree: { n: 2 },
        vaccinated: false,
        grazing: false,
        bornAt: '2031-03-02T00:00:00.000Z',
        notes: 'notes-2',
        keeperId: scenario.shepherd.two.uid,
      },
    }),
  },
})

export interface StandardScenario {
  shepherd: Record<'one' | 'two' | 'three', ShepherdRow>
  sheep: Record<'one' | 'two', SheepRow>
}
