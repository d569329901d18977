import { setTimeout as sleep } from 'node:timers/promises'

import * as z from 'zod'

import { refusalOf, withModels } from '../../../test/models'

// Card has two relations of one name.
const models = withModels(`
  model User {
    id    String @id
    cards Card[]
    pins  Pin[]
  }
  model Board {
    id    Int    @id
    cards Card[] @relation("board")
    pins  Pin[]
  }
  model Lane {
    id    Int    @id
    cards Card[] @relation("board")
  }
  model Card {
    id      Int    @id
    laneId  Int?
    lane    Lane?  @relation("board", fields: [laneId], references: [id])
    boardId Int
    board   Board  @relation("board", fields: [boardId], references: [id], onDelete: Cascade)
    userId  String
    user    User   @relation(fields: [userId], references: [id])
  }
  model Pin {
    id      Int    @id
    boardId Int?
    board   Board? @relation(fields: [boardId], references: [id], onDelete: SetNull)
    userId  String
    user    User   @relation(fields: [userId], references: [id])
  }`)

beforeEach(async () => {
  await models.db.user.createMany({ data: [{ id: 'ada' }, { id: 'bob' }] })
  await models.db.board.create({ data: { id: 1 } })
})

const IN_USE = {
  root: ['This cannot be deleted while other records refer to it'],
}
const OWN = { all: { own: 'user' } }

const boards = (pin = OWN) => {
  mockCurrentUser({ id: 'ada' })
  return models
    .under({ board: { all: 'loggedIn' }, card: OWN, pin })
    .serviceOf('board', { schema: z.object({}) })
}
const onBoard = (userId) => ({ data: { id: 1, boardId: 1, userId } })

test.each(['card', 'pin'])(
  'another’s %s keeps the board, and the preview says so',
  async (name) => {
    await models.db[name].create(onBoard('bob'))

    expect(await boards().deletion({ ids: [1] })).toMatchObject({
      isBlocked: true,
    })
    expect(await refusalOf(boards().remove(1))).toEqual(IN_USE)
    expect(await models.db[name].count({ where: { boardId: 1 } })).toBe(1)
  }
)

test('one’s own pin is unlinked, and the preview says so', async () => {
  await models.db.pin.create(onBoard('ada'))

  expect(await boards().deletion({ ids: [1] })).toMatchObject({
    unlinked: [{ label: 'Pins', count: 1 }],
    isBlocked: false,
  })
  await boards().remove(1)
  expect(await models.db.pin.findFirst()).toMatchObject({ boardId: null })
})

test('unlinking gives no more access', async () => {
  await models.db.pin.create(onBoard('ada'))
  const pin = { ...OWN, delete: { where: { boardId: null } } }

  expect(await refusalOf(boards(pin).remove(1))).toEqual({
    root: ['You cannot give yourself more access'],
  })
})

test('another’s card that is being added keeps the board', async () => {
  let removal
  await models.db.$transaction(async (tx) => {
    await tx.card.create(onBoard('bob'))
    removal = refusalOf(boards().remove(1))
    await sleep(300)
  })

  expect(await removal).toEqual(IN_USE)
})
