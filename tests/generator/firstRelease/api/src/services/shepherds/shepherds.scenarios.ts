import type { Shepherd as ShepherdRow } from '@prisma/client'

export const standard = defineScenario<{ data: object }>({
  shepherd: {
    one: {
      data: { name: 'name-1', email: 'user1@example.com', phone: '555 011' },
    },
    two: {
      data: { name: 'name-2', email: 'user2@example.com', phone: '555 012' },
    },
  },
})

export interface StandardScenario {
  shepherd: Record<'one' | 'two', ShepherdRow>
}
