import * as z from 'zod'

import { hashPassword, legacyHashPassword } from '@redwoodjs/auth-dbauth-api'

import { withModels } from '../../test/models'
import { email, password } from '../rules'

import { createLogin } from '.'

const models = withModels(`
  model Person {
    id             Int             @id @default(autoincrement())
    email          String          @unique
    hashedPassword String
    salt           String
    closedAt       DateTime?
    sessions       PersonSession[]
  }
  model PersonSession {
    id        String   @id
    expiresAt DateTime
    personId  Int
    person    Person   @relation(fields: [personId], references: [id])
  }`)

const schema = z.object({
  username: email('Email'),
  password: password('Password', { max: 99 }),
})

const PASSWORD = 'Sturdy-oak-7'

let login
beforeEach(() => {
  const { db } = models
  login = createLogin({
    db,
    model: 'person',
    rules: { person: { softDelete: 'closedAt' } },
    schemas: { signupSchema: schema, loginSchema: schema },
    create: ({ username }, credentials) =>
      db.person.create({ data: { email: username, ...credentials } }),
    env: { SESSION_SECRET: process.env.SESSION_SECRET },
    logger: console,
  })
})

const post = (body, headers = {}) =>
  login.handler(
    {
      httpMethod: 'POST',
      headers,
      multiValueHeaders: {},
      body: JSON.stringify(body),
    },
    {}
  )

/** Gives the cookie, or nothing for a refusal. */
const logIn = async (username, password = PASSWORD) =>
  (await post({ method: 'login', username, password })).multiValueHeaders?.[
    'Set-Cookie'
  ]
    ?.map((each) => each.split(';')[0])
    .join('; ')

const stored = (email, [hashedPassword, salt] = hashPassword(PASSWORD)) =>
  models.db.person.create({ data: { email, hashedPassword, salt } })

test('people log in as a model of another name, whose key is a number', async () => {
  await post({
    method: 'signup',
    username: 'ada@example.com',
    password: PASSWORD,
  })
  const cookie = await logIn('ada@example.com')

  expect(await logIn('ada@example.com', 'Other-oak-8')).toBeUndefined()
  expect(await login.loggedIn(cookie)).toEqual({
    id: (await models.db.person.findFirst()).id,
  })
  await post({ method: 'logout' }, { cookie })
  expect(await login.loggedIn(cookie)).toBeNull()
})

test('an address that was stored with capitals logs in, and cannot sign up again', async () => {
  const { id } = await stored('Ada@Example.com')
  expect(await login.loggedIn(await logIn('ada@example.com'))).toEqual({ id })

  const { body } = await post({
    method: 'signup',
    username: 'ada@example.com',
    password: PASSWORD,
  })
  expect(JSON.parse(body).error).toBe('Email is already taken')

  await stored('ada@example.com')
  expect(await login.loggedIn(await logIn('Ada@Example.com'))).toEqual({ id })
})

test('a hash of dbAuth’s older kind logs in, and is renewed', async () => {
  const { id } = await stored('ada@example.com', legacyHashPassword(PASSWORD))

  expect(await login.loggedIn(await logIn('ada@example.com'))).toEqual({ id })
  expect((await models.db.person.findFirst()).hashedPassword).toContain('|')
  expect(await logIn('ada@example.com')).toBeDefined()
})

test('a soft-deleted user does not log in, and their sessions end', async () => {
  await stored('ada@example.com')
  const cookie = await logIn('ada@example.com')
  await models.db.person.updateMany({ data: { closedAt: new Date() } })

  expect(await login.loggedIn(cookie)).toBeNull()
  expect(await logIn('ada@example.com')).toBeUndefined()
  expect(await models.db.personSession.count()).toBe(0)
})
