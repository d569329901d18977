import * as z from 'zod'

import { refusalOf, withApp } from '../../../test/models'
import { integer, optional } from '../../rules'

const inTeam = (name, mark = '') => `model ${name} {
  id     Int     @id @default(autoincrement())
  teamId Int${mark}
  team   Team${mark} @relation(fields: [teamId], references: [id])
  faults Fault[]
}`

const { open, db } = withApp(
  `model User {
    id    String @id
    teams Team[]
  }
  model Team {
    id     Int     @id
    users  User[]
    easels Easel[]
    crates Crate[]
  }
  ${inTeam('Easel', '?')}
  ${inTeam('Crate')}
  model Fault {
    id      Int    @id @default(autoincrement())
    easelId Int?
    easel   Easel? @relation(fields: [easelId], references: [id])
    crateId Int?
    crate   Crate? @relation(fields: [crateId], references: [id])
  }`,
  {
    rows: {
      team: [{ id: 1 }, { id: 2 }, { id: 3 }],
      easel: [{ id: 901, teamId: 1 }],
      crate: [1, 2, 3].map((teamId) => ({ id: 900 + teamId, teamId })),
    },
    rules: {
      team: { team: { members: 'users' }, read: 'colleagues' },
      easel: { all: { colleagues: 'team' } },
      crate: { all: { colleagues: 'team' } },
      fault: { all: [{ parent: 'easel' }, { parent: 'crate' }] },
    },
    definitions: {
      easel: { schema: z.object({ teamId: optional(integer('Team')) }) },
      fault: {
        schema: z.object({
          easelId: optional(integer('Easel')),
          crateId: optional(integer('Crate')),
        }),
      },
    },
  }
)

const inTeams = async (...ids) => {
  const teams = { connect: ids.map((id) => ({ id })) }
  await db().user.create({ data: { id: 'ada', teams } })
  return open('ada')
}

test('an optional team that the rule needs is filled in', async () =>
  expect(await (await inTeams(1)).easel.create({})).toMatchObject({
    teamId: 1,
  }))

test('a row takes either parent, but not none, nor two of different teams', async () => {
  const { fault } = await inTeams(1, 2)
  await fault.create({ easelId: 901 })
  await fault.create({ crateId: 902 })
  await fault.create({ easelId: 901, crateId: 901 })

  const notFound = { crateId: ['Crate was not found'] }
  expect(await refusalOf(fault.create({ crateId: 903 }))).toEqual(notFound)
  expect(await refusalOf(fault.create({ easelId: 901, crateId: 902 }))).toEqual(
    notFound
  )
  expect(await refusalOf(fault.create({}))).toEqual({
    easelId: ['One of these is required: Easel, Crate'],
  })
  expect(await fault.count()).toBe(3)
})

test('a team that ends with an account takes the rows of either parent along', async () => {
  await (await inTeams(1)).fault.create({ crateId: 901 })
  const team = { team: { members: 'users', managers: {} }, all: 'colleagues' }

  expect((await open('ada', {}, { team }).access.closing()).deleted).toEqual([
    { label: 'Easels', count: 1 },
    { label: 'Crates', count: 1 },
    { label: 'Faults', count: 1 },
  ])
})
