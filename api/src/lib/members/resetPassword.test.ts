import { request } from 'test/graphql'
import { as } from 'test/members'

import { hashPassword } from '@redwoodjs/auth-dbauth-api'
import { mockHttpEvent } from '@redwoodjs/testing/api'

import { handler } from 'src/functions/auth/auth'

import { db } from '../db'
import { env } from '../env'

const PASSWORD = 'Another-oak-8'

const post = (payload, headers = {}) =>
  handler(mockHttpEvent({ httpMethod: 'POST', payload, headers }), {})
const forget = (username, headers) =>
  post({ method: 'forgotPassword', username }, headers)
const mails = () => db.outboxMessage.findMany({ orderBy: { id: 'desc' } })
const tokenFor = async (username) => {
  await forget(username)
  return /#(\S+)/.exec((await mails())[0].body)[1]
}
const reset = async (resetToken, password = PASSWORD) => {
  const { body } = await post({
    method: 'resetPassword',
    resetToken,
    password,
    confirmPassword: password,
  })
  return (
    JSON.parse(body)
      .errors?.map(({ field, code }) => (field === 'root' ? code : field))
      .join() ?? 'done'
  )
}

// Nothing is sent, since no sender runs here.
beforeEach(() =>
  Object.assign(env, {
    SMTP_URL: 'smtp://127.0.0.1:1',
    APP_URL: 'https://app.example.com',
  })
)
afterEach(() => db.outboxMessage.deleteMany())

scenario(
  'answers a known and an unknown address alike, and links to the setting',
  async () => {
    const headers = {
      host: 'evil.example',
      'x-forwarded-host': 'evil.example',
      'accept-language': 'de',
    }
    expect(await forget(' Owner@Example.com', headers)).toEqual(
      await forget('nobody@example.com', headers)
    )
    expect(await mails()).toMatchObject([
      {
        recipient: 'owner@example.com',
        subject: 'Passwort zurücksetzen',
        body: expect.stringContaining(
          '\nhttps://app.example.com/reset-password#'
        ),
      },
    ])
  }
)

scenario(
  'a link works once, under the password rule, and ends that member’s sessions',
  async () => {
    const token = await tokenFor('owner@example.com')
    expect(JSON.stringify(await db.member.findMany())).not.toContain(token)
    expect(await reset(token, 'weak')).toBe('password')

    expect((await Promise.all([reset(token), reset(token)])).sort()).toEqual([
      'done',
      'invalid_token',
    ])
    const profileOf = async (name) =>
      (await request('{ profile { name } }', {}, as(name))).code
    expect([await profileOf('owner'), await profileOf('other')]).toEqual([
      'UNAUTHENTICATED',
      undefined,
    ])
    expect(
      (
        await post({
          method: 'login',
          username: 'owner@example.com',
          password: PASSWORD,
        })
      ).statusCode
    ).toBe(200)
  }
)

scenario('a link expires, and a newer one replaces it', async () => {
  const [first, second] = [
    await tokenFor('owner@example.com'),
    await tokenFor('owner@example.com'),
  ]
  expect(await reset(first)).toBe('invalid_token')
  await db.member.update({
    where: { id: 'owner' },
    data: { resetTokenExpiresAt: new Date(Date.now() - 1000) },
  })
  expect(await reset(second)).toBe('invalid_token')
})

scenario(
  'an address gets three links an hour, and the last stays good',
  async () => {
    await Promise.all(
      Array.from({ length: 5 }, () => forget('owner@example.com'))
    )
    expect(await reset(await tokenFor('owner@example.com'))).toBe('done')
    expect(await mails()).toHaveLength(3)
  }
)

scenario('a link logs nobody in', async () => {
  const reply = await post({
    method: 'resetPassword',
    resetToken: await tokenFor('other@example.com'),
    password: PASSWORD,
    confirmPassword: PASSWORD,
  })

  expect(reply.statusCode).toBe(200)
  expect(JSON.stringify(reply)).not.toMatch(/heartwood_session=[^;]/)
})

scenario('a change of password ends a link', async () => {
  const [hashedPassword, salt] = hashPassword('Sturdy-oak-7')
  await db.member.update({
    where: { id: 'owner' },
    data: { hashedPassword, salt },
  })
  const token = await tokenFor('owner@example.com')
  await post(
    {
      method: 'changePassword',
      currentPassword: 'Sturdy-oak-7',
      password: PASSWORD,
      confirmPassword: PASSWORD,
    },
    as('owner')
  )

  expect(await reset(token)).toBe('invalid_token')
})

scenario('says so where mail is off', async () => {
  env.SMTP_URL = undefined
  expect(await forget('owner@example.com')).toMatchObject({
    statusCode: 503,
    body: expect.stringContaining('Mail is off'),
  })
  expect(await mails()).toEqual([])
})
