import { refusalOf, withModels } from '../../../test/models'

const models = withModels(`
  model User {
    id    String @id
    seats Seat[]
  }
  model Club {
    id    Int    @id
    seats Seat[]
  }
  model Seat {
    userId String @id
    user   User   @relation(fields: [userId], references: [id])
    rank   Int
    clubId Int
    club   Club   @relation(fields: [clubId], references: [id])
  }`)

const RULES = {
  club: {
    read: 'colleagues',
    team: {
      members: 'seats',
      person: 'user',
      managers: { rank: { gte: 2 } },
      ranks: { rank: [4, 3, 2, 1] },
    },
  },
  seat: { read: { colleagues: 'club' }, write: { managers: 'club' } },
}

test('a rank that is a number is raised by no arithmetic', async () => {
  const seats = [
    ['ada', 4],
    ['bob', 2],
  ].map(([id, rank]) => ({ rank, user: { create: { id } } }))
  await models.db.club.create({ data: { id: 1, seats: { create: seats } } })
  mockCurrentUser({ id: 'bob' })
  const change = (rank) =>
    refusalOf(
      models
        .under(RULES)
        .guardedDb.seat.update({ where: { userId: 'bob' }, data: { rank } })
    )

  for (const rank of [
    3,
    { set: 3 },
    { increment: 1 },
    { decrement: -1 },
    { multiply: 2 },
  ])
    expect(await change(rank)).toEqual({
      rank: ['Rank cannot be above your own'],
    })
  expect(await change({ decrement: 1 })).toBe('not refused')
})
