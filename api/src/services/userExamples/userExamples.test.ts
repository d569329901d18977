import { refusal, request } from 'test/graphql'

import { db } from 'src/lib/db'
import { env } from 'src/lib/env'

import {
  createUserExample,
  deleteUserExample,
  updateUserExample,
  userExample,
  userExamples,
  userExamplesCount,
} from './userExamples'

const TAKEN = { email: ['Email is already taken'] }

describe('create', () => {
  scenario('stores the parsed value', async () => {
    const { id } = await createUserExample({
      input: { email: '  Ada@Example.COM ', name: ` ${'n'.repeat(100)} ` },
    })
    expect(await userExample({ id })).toMatchObject({
      email: 'ada@example.com',
      name: 'n'.repeat(100),
    })
  })

  scenario('refuses bad input and saves nothing', async () => {
    const create = (name) =>
      refusal(() => createUserExample({ input: { email: 'a@b.co', name } }))

    expect(await create('   ')).toEqual({ name: ['Name is required'] })
    expect(await create('n'.repeat(101))).toEqual({
      name: ['Name must be at most 100 characters'],
    })
    expect(await userExamplesCount()).toBe(2)
  })

  scenario('finds a duplicate whatever its spaces and case', async () => {
    const input = { email: ' ONE@example.com', name: 'A' }
    expect(await refusal(() => createUserExample({ input }))).toEqual(TAKEN)
  })

  scenario('lets one of 50 requests have an email', async () => {
    const mutation = `mutation { createUserExample(input: { email: "race@example.com", name: "A" }) { id } }`
    const replies = await Promise.all(
      Array.from({ length: 50 }, () => request(mutation))
    )

    expect(replies.map(({ messages }) => messages).filter(Boolean)).toEqual(
      Array(49).fill(TAKEN)
    )
    expect(await userExamplesCount({ search: 'race@' })).toBe(1)
  })
})

describe('update and delete', () => {
  scenario('changes only what is sent', async ({ userExample: { one } }) => {
    expect(
      await updateUserExample({ id: one.id, input: { name: 'B' } })
    ).toEqual({
      ...one,
      name: 'B',
      updatedAt: expect.any(Date),
    })
  })

  scenario(
    'refuses null, and another’s email',
    async ({ userExample: { one, two } }) => {
      const update = (input) => updateUserExample({ id: one.id, input })

      expect(await refusal(() => update({ name: null }))).toEqual({
        name: ['Name is required'],
      })
      expect(await refusal(() => update({ email: two.email }))).toEqual(TAKEN)
      expect(await update({ email: one.email })).toMatchObject({ id: one.id })
    }
  )

  scenario(
    'treats a deleted row as absent',
    async ({ userExample: { one } }) => {
      const { id } = await deleteUserExample({ id: one.id })

      expect(await userExample({ id })).toBeNull()
      expect(await refusal(() => deleteUserExample({ id }))).toBe('NOT_FOUND')
      for (const input of [{}, { name: 'B' }]) {
        expect(await refusal(() => updateUserExample({ id, input }))).toBe(
          'NOT_FOUND'
        )
      }
    }
  )
})

describe('list', () => {
  scenario('pages newest first', async () => {
    await db.userExample.createMany({
      data: Array.from({ length: 20 }, (_, n) => ({
        email: `${n}@b.co`,
        name: `${n}`,
      })),
    })
    const first = await userExamples()

    expect(first).toHaveLength(20)
    expect(first[0].name).toBe('19')
    expect(await userExamples({ offset: 20, limit: 1 })).toMatchObject([
      { email: 'two@example.com' },
    ])
  })

  scenario('searches in any case, with no wildcards', async () => {
    const found = async (search) =>
      (await userExamples({ search })).map(({ email }) => email.slice(0, 3))

    expect(await found('éLAN')).toEqual(['one'])
    expect(await found('TWO@')).toEqual(['two'])
    expect(await found('%')).toEqual(['one'])
    expect(await found('_')).toEqual(['two'])
    expect(await found('\\')).toEqual(['two'])
    expect(await found("' OR 1=1 --")).toEqual([])
    expect(await found('.*')).toEqual([])
    expect(await found('  ')).toEqual(['two', 'one'])
  })

  it('checks its arguments', async () => {
    expect(
      await refusal(() => userExamples({ limit: 101, offset: -1 }))
    ).toEqual({
      limit: ['Limit must be at most 100'],
      offset: ['Offset must be at least 0'],
    })
  })
})

it('needs a login for every operation once PUBLIC_EXAMPLES is off', async () => {
  const setting = jest.replaceProperty(env, 'PUBLIC_EXAMPLES', false)
  for (const operation of [
    '{ userExamples { id } }',
    '{ userExamplesCount }',
    '{ userExample(id: 1) { id } }',
    'mutation { createUserExample(input: { email: "a@b.co", name: "A" }) { id } }',
    'mutation { updateUserExample(id: 1, input: {}) { id } }',
    'mutation { deleteUserExample(id: 1) { id } }',
  ]) {
    expect((await request(operation)).code).toBe('UNAUTHENTICATED')
  }
  setting.restore()
})
