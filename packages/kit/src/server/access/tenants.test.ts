import * as z from 'zod'

import { refusalOf, withModels } from '../../../test/models'

const models = withModels(`
  model User {
    id       String  @id
    officeId Int?
    office   Office? @relation(fields: [officeId], references: [id])
    places   Place[]
    plans    Plan[]
  }
  model Agency {
    id      Int      @id
    offices Office[]
  }
  model Office {
    id       Int    @id
    agencyId Int
    agency   Agency @relation(fields: [agencyId], references: [id])
    users    User[]
  }
  model Band {
    id        Int      @id
    updatedAt DateTime @updatedAt
    places    Place[]
    gigs      Gig[]
    songs     Song[]
    plans     Plan[]
  }
  model Place {
    id     Int    @id @default(autoincrement())
    part   String @default("")
    bandId Int
    band   Band   @relation(fields: [bandId], references: [id])
    userId String
    user   User   @relation(fields: [userId], references: [id])
  }
  model Gig {
    id     Int    @id
    bandId Int
    band   Band   @relation(fields: [bandId], references: [id])
    songs  Song[]
  }
  model Song {
    id     Int   @id @default(autoincrement())
    gigId  Int
    gig    Gig   @relation(fields: [gigId], references: [id])
    bandId Int?
    band   Band? @relation(fields: [bandId], references: [id])
  }
  model Plan {
    id      Int    @id @default(autoincrement())
    ownerId String
    owner   User   @relation(fields: [ownerId], references: [id])
    bandId  Int?
    band    Band?  @relation(fields: [bandId], references: [id])
  }`)

const [own, colleagues] = [{ own: 'owner' }, { colleagues: 'band' }]
const RULES = {
  user: { read: 'colleagues', update: 'self' },
  agency: { team: { members: 'offices', person: 'users' }, read: 'colleagues' },
  office: { read: { colleagues: 'agency' } },
  band: {
    team: { members: 'places', person: 'user', managers: {} },
    all: 'colleagues',
  },
  place: { all: colleagues },
  gig: { all: colleagues },
  song: { all: { parent: 'gig' } },
  plan: { all: [own, colleagues], create: own },
}

// Ada is in bands 1 and 2, and Bob in 1. Their offices are of one agency, and Eve's of another.
beforeEach(async () => {
  const rows = {
    agency: [{ id: 1 }, { id: 2 }],
    office: [1, 1, 2].map((agencyId, index) => ({ id: index + 1, agencyId })),
    user: ['ada', 'bob', 'eve'].map((id, index) => ({
      id,
      officeId: index + 1,
    })),
    band: [{ id: 1 }, { id: 2 }],
    place: [
      [1, 'ada'],
      [2, 'ada'],
      [1, 'bob'],
    ].map(([bandId, userId]) => ({ bandId, userId })),
    gig: [{ id: 1, bandId: 1 }],
  }
  for (const [name, data] of Object.entries(rows))
    await models.db[name].createMany({ data })
})

const as = (id) => {
  mockCurrentUser({ id })
  return models.under(RULES).guardedDb
}
const idsOf = async (table) =>
  (await table.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id)

test('a tenant may be two relations from the login, and nobody moves themselves into another', async () => {
  expect([
    await idsOf(as('ada').office),
    await idsOf(as('eve').office),
  ]).toEqual([[1, 2], [3]])
  expect(await idsOf(as('eve').user)).toEqual(['eve'])
  expect(
    await refusalOf(
      as('eve').user.update({ where: { id: 'eve' }, data: { officeId: 1 } })
    )
  ).toEqual({ officeId: ['Office was not found'] })
})

test('every path from a row leads to one team', async () => {
  expect(
    await refusalOf(as('ada').song.create({ data: { gigId: 1, bandId: 2 } }))
  ).toEqual({ bandId: ['Band was not found'] })
  await as('ada').song.create({ data: { gigId: 1, bandId: 1 } })

  expect(
    await refusalOf(
      as('ada').gig.update({ where: { id: 1 }, data: { bandId: 2 } })
    )
  ).toEqual({
    bandId: ['Band cannot be changed while other records refer to it'],
  })
})

test('a row with an optional team is its owner’s until it is given one', async () => {
  const { id } = await as('bob').plan.create({ data: { ownerId: 'bob' } })
  expect(await as('ada').plan.count()).toBe(0)

  await as('bob').plan.update({ where: { id }, data: { bandId: 1 } })
  expect([await as('ada').plan.count(), await as('eve').plan.count()]).toEqual([
    1, 0,
  ])
})

test('an edit of a membership leaves its team’s row as it is', async () => {
  const before = await models.db.band.findMany()
  await as('ada').place.updateMany({ data: { part: 'Bass' } })

  expect(await models.db.band.findMany()).toEqual(before)
})

test('a new row’s page is told what to create first', async () => {
  const first = async (id) => {
    as(id)
    return (
      await models
        .under(RULES)
        .serviceOf('song', { schema: z.object({}) })
        .newForm()
    ).createFirst
  }
  expect([await first('eve'), await first('bob')]).toEqual(['band', null])
  await models.db.gig.deleteMany()
  expect(await first('bob')).toBe('gig')
})
