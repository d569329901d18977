import { request } from 'test/graphql'
import { as, signup } from 'test/members'

import { mockHttpEvent } from '@redwoodjs/testing/api'

import { handler as auth } from 'src/functions/auth/auth'

const CREATE =
  'mutation ($input: CreateUserExampleInput!) { createUserExample(input: $input) { id } }'

const speaking = (language) => ({ ...as('owner'), 'accept-language': language })
const create = (input, headers) => request(CREATE, { input }, headers)
const TAKEN = { email: 'kept@example.com', name: 'A' }

scenario('requests in three languages at once do not mix', async () => {
  const expected = {
    'de-AT,de;q=0.9': 'E-Mail ist bereits vergeben',
    'fr;q=0.9, en;q=0.1, es;q=0.5': 'Correo electrónico ya está en uso',
    'fr, de;q=0, ;;, *': 'Email is already taken',
  }
  const languages = Array(5).fill(Object.keys(expected)).flat()
  const replies = await Promise.all(
    languages.map((each) => create(TAKEN, speaking(each)))
  )

  expect(replies.map(({ issues }) => issues)).toEqual(
    languages.map((each) => [
      { field: 'email', code: 'not_unique', message: expected[each] },
    ])
  )
})

scenario('the cookie comes before the header', async () => {
  const headers = {
    ...speaking('de'),
    cookie: `${as('owner').cookie}; language=es`,
  }
  expect((await create({ ...TAKEN, name: '' }, headers)).messages).toEqual({
    name: ['Nombre no puede quedar en blanco'],
  })
})

scenario(
  'GraphQL’s own refusals, and an edit’s, follow it too',
  async ({ userExample: { kept } }) => {
    const german = async (query) =>
      (await request(query, {}, speaking('de'))).messages
    const required = { name: ['Name ist erforderlich'] }

    expect(
      (await create({ email: 'a@b.co' }, speaking('de'))).messages
    ).toEqual(required)
    expect(
      await german(
        'mutation { createUserExample(input: { email: "a@b.co" }) { id } }'
      )
    ).toEqual(required)
    expect(
      await german(
        `mutation { updateUserExample(id: ${kept.id}, input: { name: "" }) { id } }`
      )
    ).toEqual(required)
  }
)

scenario('so does the auth function', async () => {
  const payload = { ...signup, method: 'signup', confirmPassword: 'x' }
  const headers = { 'accept-language': 'de' }
  const { body } = await auth(
    mockHttpEvent({ httpMethod: 'POST', payload, headers }),
    {}
  )
  expect(JSON.parse(body).error).toBe('Die Passwörter stimmen nicht überein')
})
