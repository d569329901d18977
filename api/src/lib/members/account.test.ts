import { signup } from 'test/members'

import { mockHttpEvent } from '@redwoodjs/testing/api'

import { handler } from 'src/functions/auth/auth'

import { db } from '../db'
import { env } from '../env'

import { login } from './login'

const { username: EMAIL, password: currentPassword } = signup
const OTHER = 'moved@example.com'

const send = (payload, cookie) =>
  handler(
    mockHttpEvent({ httpMethod: 'POST', payload, headers: { cookie } }),
    {}
  )
/** "done", or the first field or code that is refused. */
const post = async (...args) => {
  const { statusCode, body } = await send(...args)
  const [error] = JSON.parse(body).errors ?? []
  if (!error) return statusCode < 300 ? 'done' : statusCode
  return error.field === 'root' ? error.code : error.field
}
const ask = async (method, cookie) => {
  const event = { queryStringParameters: { method }, headers: { cookie } }
  return JSON.parse((await handler(mockHttpEvent(event), {})).body)
}
const cookieBy = async (payload) =>
  (await send(payload)).multiValueHeaders['Set-Cookie']
    .map((each) => each.split(';')[0])
    .join('; ')
const signUp = (username = EMAIL) =>
  cookieBy({ ...signup, username, method: 'signup' })
const lastMailTo = (recipient) =>
  db.outboxMessage.findFirst({ where: { recipient }, orderBy: { id: 'desc' } })
const tokenSentTo = async (recipient) =>
  /[=#](\S+)/.exec((await lastMailTo(recipient)).body)[1]
const confirm = async (recipient, cookie) =>
  post({ method: 'confirmEmail', token: await tokenSentTo(recipient) }, cookie)
const changeTo = (username, cookie, more) =>
  post({ method: 'changeEmail', username, currentPassword, ...more }, cookie)
const makeAdmin = (email) => login.changeRoles(email, { add: 'admin' })

// Nothing is sent, since no sender runs here.
beforeEach(() =>
  Object.assign(env, {
    SMTP_URL: 'smtp://127.0.0.1:1',
    APP_URL: 'https://app.example.com',
  })
)
afterEach(() =>
  Promise.all([db.outboxMessage, db.emailLink].map((each) => each.deleteMany()))
)

scenario(
  'a new address gets no role until its own user opens its link',
  async () => {
    const [cookie, another] = [await signUp(), await signUp(OTHER)]
    await expect(makeAdmin(EMAIL)).rejects.toThrow(/not confirmed/)
    expect(await makeAdmin('owner@example.com')).toMatchObject({
      roles: ['admin'],
    })

    expect(await confirm(EMAIL)).toBe(401)
    expect(await confirm(EMAIL, another)).toBe('invalid_token')
    expect(await confirm(EMAIL, cookie)).toBe('done')
    expect(await makeAdmin(EMAIL)).toMatchObject({ roles: ['admin'] })
    expect(await ask('account', another)).toMatchObject({ isConfirmed: false })
  }
)

scenario(
  'a link that has expired confirms nothing, and three can be sent an hour',
  async () => {
    const cookie = await signUp()
    await db.emailLink.updateMany({ data: { expiresAt: new Date(0) } })
    expect(await confirm(EMAIL, cookie)).toBe('invalid_token')
    expect(await ask('account', cookie)).toMatchObject({ isConfirmed: false })

    const again = () => post({ method: 'sendConfirmation' }, cookie)
    expect([await again(), await again(), await again()]).toEqual([
      'done',
      'done',
      'too_big',
    ])
    expect(await confirm(EMAIL, cookie)).toBe('done')
  }
)

scenario(
  'whoever owns the address takes the account by a reset, which confirms it',
  async () => {
    await changeTo(OTHER, await signUp())
    await send({ method: 'forgotPassword', username: EMAIL })
    const resetToken = await tokenSentTo(EMAIL)
    await send({ ...signup, method: 'resetPassword', resetToken })

    const cookie = await cookieBy({ ...signup, method: 'login' })
    expect(await ask('account', cookie)).toMatchObject({ isConfirmed: true })
    expect(await confirm(OTHER, cookie)).toBe('invalid_token')
  }
)

scenario(
  'an address changes once the new one is confirmed, and the old one is told',
  async () => {
    const cookie = await signUp()
    expect(
      await changeTo(OTHER, cookie, { currentPassword: 'Wrong-oak-1' })
    ).toBe('currentPassword')
    expect(await changeTo('Owner@example.com', cookie)).toBe('username')
    expect(await changeTo(OTHER, cookie)).toBe('done')
    expect(await ask('account', cookie)).toMatchObject({
      email: EMAIL,
      newEmail: OTHER,
      isConfirmed: false,
    })

    expect(await confirm(OTHER, cookie)).toBe('done')
    expect(await ask('account', cookie)).toMatchObject({
      email: OTHER,
      isConfirmed: true,
    })
    expect((await lastMailTo(EMAIL)).body).toContain(OTHER)
  }
)

scenario(
  'with mail off nothing is doubted, and no address changes',
  async () => {
    env.SMTP_URL = undefined
    const cookie = await signUp()
    expect(await makeAdmin(EMAIL)).toMatchObject({ roles: ['admin'] })
    expect(await changeTo(OTHER, cookie)).toBe('forbidden')
  }
)

scenario('closing takes the password, and frees the address', async () => {
  const cookie = await signUp()
  const asked = {
    method: 'closeAccount',
    expected: await ask('closing', cookie),
  }
  expect(await post({ ...asked, currentPassword: 'Wrong-oak-1' }, cookie)).toBe(
    'currentPassword'
  )
  expect(await post({ ...asked, currentPassword }, cookie)).toBe('done')

  expect(await login.loggedIn(cookie)).toBeNull()
  expect([await db.member.count(), await lastMailTo(EMAIL)]).toEqual([2, null])
  expect(await post({ ...signup, method: 'signup' })).toBe('done')
})
