import { signup } from 'test/examples'
import { request } from 'test/graphql'

import { mockHttpEvent } from '@redwoodjs/testing/api'

import { db } from 'src/lib/db'

import { handler } from './auth'

const post = async (payload, headers = {}) => {
  const response = await handler(
    mockHttpEvent({ httpMethod: 'POST', payload, headers }),
    {}
  )
  const cookies = response.multiValueHeaders?.['Set-Cookie'] ?? []
  return {
    status: response.statusCode,
    text: response.body,
    ...JSON.parse(response.body || '{}'),
    cookie: cookies.map((cookie) => cookie.split(';')[0]).join('; '),
  }
}
const signUp = (changes) => post({ method: 'signup', ...signup, ...changes })
const logIn = (changes, headers) =>
  post({ method: 'login', ...signup, ...changes }, headers)

const TAKEN = [
  { field: 'username', message: 'Email is already taken', code: 'not_unique' },
]

scenario(
  'signs up with the parsed values, and logs in in any case',
  async () => {
    const created = await signUp({
      username: '  Ada@Example.COM ',
      companyName: 'Dropped',
    })
    const { cookie } = await logIn({ username: 'ADA@example.com' })
    const { data } = await request(
      '{ profile { email accountType companyName } }',
      {},
      { cookie }
    )

    expect(created.status).toBe(201)
    expect(data.profile).toEqual({
      email: 'ada@example.com',
      accountType: 'individual',
      companyName: null,
    })
  }
)

scenario('refuses a bad sign-up by field, without the password', async () => {
  const reply = await signUp({ confirmPassword: 'Other-oak-8', age: 'old' })

  expect(reply.status).toBe(400)
  expect(reply.errors.map(({ field }) => field)).toEqual([
    'age',
    'confirmPassword',
  ])
  expect(reply.text).not.toMatch('oak')
  expect(await db.member.count()).toBe(2)
})

scenario('gives an email to one of several sign-ups at once', async () => {
  const replies = await Promise.all(
    [' New@example.com', 'new@example.com', 'NEW@EXAMPLE.COM'].map((username) =>
      signUp({ username })
    )
  )
  expect(replies.map(({ errors }) => errors).filter(Boolean)).toEqual([
    TAKEN,
    TAKEN,
  ])
})

scenario('answers a wrong password and an unknown email alike', async () => {
  await signUp()
  const wrong = await logIn({ password: 'Wrong-oak-7' })

  expect(wrong).toMatchObject({
    status: 400,
    error: 'Wrong email or password',
    cookie: '',
  })
  expect(await logIn({ username: 'nobody@example.com' })).toEqual(wrong)
})

scenario('takes no Prisma filter for a username', async () => {
  await signUp()
  expect((await logIn({ username: { contains: 'new' } })).errors).toMatchObject(
    [{ field: 'username' }]
  )
})

scenario('treats a cookie that does not decrypt as no cookie', async () => {
  const stale = { cookie: 'auth-provider=dbAuth; heartwood_session=x|y' }
  await signUp()

  expect((await request('{ profile { id } }', {}, stale)).code).toBe(
    'UNAUTHENTICATED'
  )
  expect(await logIn({}, stale)).toMatchObject({
    status: 200,
    id: expect.any(String),
  })
})

it('offers no password reset', async () => {
  expect(
    (await post({ method: 'forgotPassword', username: 'a@b.co' })).status
  ).toBe(404)
})

it('says nothing of a database fault', async () => {
  jest
    .spyOn(db.member, 'create')
    .mockRejectedValueOnce(new Error('Disk on fire'))
  const reply = await signUp()

  expect(reply.status).toBe(503)
  expect(reply.text).not.toMatch('Disk')
})

scenario('logs in a member whose browser once wrote ß as ss', async () => {
  await signUp({ username: 'kim@strasse.example' })
  expect((await logIn({ username: 'kim@straße.example' })).status).toBe(200)
})
