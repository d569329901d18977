import * as z from 'zod'

import { withModels } from '../../../../test/models'
import { file, group, integer, list, optional, text } from '../../../rules'

const models = withModels(`
  model Agent {
    id    Int    @id @default(autoincrement())
    name  String
    cards Card[]
    steps Step[]
  }
  model Card {
    id        Int     @id @default(autoincrement())
    agentId   Int?
    agent     Agent?  @relation(fields: [agentId], references: [id])
    photoName String?
    photo     Bytes?
    steps     Step[]
  }
  model Step {
    id      Int    @id @default(autoincrement())
    title   String
    agentId Int
    agent   Agent  @relation(fields: [agentId], references: [id])
    cardId  Int
    card    Card   @relation(fields: [cardId], references: [id], onDelete: Cascade)
  }`)

const step = group('Step', {
  id: optional(integer('Key')),
  title: text('Title', { max: 9 }),
  agentId: integer('Agent'),
})
const schema = z.object({
  agentId: optional(integer('Agent')),
  photo: optional(file('Photo')),
  steps: list('Steps', step, { max: 9 }),
})

const related = { agent: ['name'] }

const setUp = async () => {
  const [ada, bob] = await models.db.agent.createManyAndReturn({
    data: [{ name: 'Ada' }, { name: 'Bob' }],
  })
  const cards = models
    .under({
      agent: { all: 'anyone' },
      card: { all: 'anyone' },
      step: { all: { parent: 'card' } },
    })
    .serviceOf('card', {
      schema,
      related,
      files: { photo: { name: 'photoName' } },
      inline: { steps: { related } },
    })
  const { id } = await cards.create({
    agentId: ada.id,
    photo: new File(['One'], 'a.txt'),
    steps: [{ title: 'Call', agentId: ada.id }],
  })
  const messagesOf = (...edit) =>
    cards.update(id, ...edit).then(
      () => [],
      ({ issues }) => issues.map(({ message }) => message)
    )
  return { ada, bob, messagesOf, find: () => cards.find(id) }
}

it('quotes a relation and an inline row by name', async () => {
  const { bob, messagesOf } = await setUp()
  expect(
    await messagesOf(
      { agentId: bob.id, steps: [{ title: 'Mine', agentId: bob.id }] },
      { agentId: null, steps: [] }
    )
  ).toEqual([
    'Someone else has changed this to “Ada”',
    'Someone else has changed this to “Title: Call, Agent: Ada”',
  ])
})

it('takes the same related row, chosen twice, for no conflict', async () => {
  const { ada, bob, messagesOf } = await setUp()
  expect(await messagesOf({ agentId: ada.id }, { agentId: bob.id })).toEqual([])
})

it('tells a file from another of the same name and size', async () => {
  const { messagesOf, find } = await setUp()
  const { photo } = await find()
  const replace = (bytes) =>
    messagesOf({ photo: new File([bytes], 'a.txt') }, { photo })

  expect(await replace('Two')).toEqual([])
  expect(await replace('Six')).toEqual([
    'Someone else has changed this to “a.txt”',
  ])
})
