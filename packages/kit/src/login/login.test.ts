import * as z from 'zod'

import { withModels } from '../../test/models'
import { email, password } from '../rules'

import { createLogin } from '.'

const models = withModels(`
  model Person {
    id             Int             @id @default(autoincrement())
    email          String          @unique
    hashedPassword String
    salt           String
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

test('people log in as a model of another name, whose key is a number', async () => {
  const { db } = models
  const login = createLogin({
    db,
    model: 'person',
    schemas: { signupSchema: schema, loginSchema: schema },
    create: ({ username }, credentials) =>
      db.person.create({ data: { email: username, ...credentials } }),
    env: { SESSION_SECRET: process.env.SESSION_SECRET },
    logger: console,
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
  const ada = { username: 'ada@example.com', password: 'Sturdy-oak-7' }

  await post({ method: 'signup', ...ada })
  const refused = await post({
    method: 'login',
    ...ada,
    password: 'Other-oak-8',
  })
  const { multiValueHeaders } = await post({ method: 'login', ...ada })
  const cookie = multiValueHeaders['Set-Cookie']
    .map((each) => each.split(';')[0])
    .join('; ')

  expect(refused.statusCode).toBe(400)
  expect(await login.loggedIn(cookie)).toEqual({
    id: (await db.person.findFirst()).id,
  })
  await post({ method: 'logout' }, { cookie })
  expect(await login.loggedIn(cookie)).toBeNull()
})
