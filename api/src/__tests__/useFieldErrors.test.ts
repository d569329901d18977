import { request } from 'test/graphql'

import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'

const mockLines = []
jest.mock('src/lib/logger', () => ({
  logger: require('@redwoodjs/api/logger').createLogger({
    options: { level: 'info' },
    destination: { write: (line) => mockLines.push(JSON.parse(line)) },
  }),
}))
beforeEach(() => (mockLines.length = 0))

const CREATE = `mutation ($input: CreateUserExampleInput!) { createUserExample(input: $input) { id } }`
const inline = (input) =>
  `mutation { createUserExample(input: ${input}) { id } }`
const SECRET = '4242424242424242'

describe.each([
  [
    'a missing field beside a bad one',
    [CREATE, { input: { email: SECRET } }],
    { email: ['Must be a valid email'], name: ['Name is required'] },
  ],
  [
    'a value of the wrong type',
    [CREATE, { input: { email: 'a@b.co', name: Number(SECRET) } }],
    { name: ['Name must be text'] },
  ],
  [
    'an unknown field',
    [CREATE, { input: { email: 'a@b.co', name: SECRET, constructor: 1 } }],
    { constructor: ['This field is not expected'] },
  ],
  ['no input', [CREATE, {}], { root: ['Input is required'] }],
  [
    'a wrong literal',
    [inline(`{ email: ${SECRET} }`)],
    { email: ['Email must be text'], name: ['Name is required'] },
  ],
  [
    'an unknown literal',
    [inline(`{ email: "a@b.co", name: "A", x: "${SECRET}" }`)],
    { x: ['This field is not expected'] },
  ],
  [
    'a wrong scalar',
    [
      'query ($limit: Int) { userExamples(limit: $limit) { id } }',
      { limit: SECRET },
    ],
    { limit: ['Limit has the wrong type or format'] },
  ],
  [
    'a wrong default',
    [
      `query ($limit: Int = "${SECRET}") { userExamples(limit: $limit) { id } }`,
    ],
    { limit: ['Limit has the wrong type or format'] },
  ],
  [
    'a value that the service refuses',
    [CREATE, { input: { email: SECRET, name: 'A' } }],
    { email: ['Must be a valid email'] },
  ],
  [
    'deep nesting',
    [CREATE, { input: { name: JSON.parse('['.repeat(30) + ']'.repeat(30)) } }],
    { name: ['Input is nested more than 20 levels deep'] },
  ],
  ['a syntax error', [inline(`{ email "${SECRET}" }`)], undefined],
  ['an unknown query', [`{ nothing(x: "${SECRET}") }`], undefined],
])('%s', (_, args, messages) => {
  it('is answered by field, and logged as one line, with no value in either', async () => {
    const reply = await request(...args)

    expect(reply.errors).toHaveLength(1)
    expect(reply.messages).toEqual(messages)
    expect(reply.status).toBe(200)
    expect(mockLines).toMatchObject([{ level: 30, msg: 'Request refused' }])
    expect(reply.text + JSON.stringify(mockLines)).not.toMatch(/4242|stack/)
  })
})

it('still hides a fault from the client, and logs it as an error', async () => {
  expect(logger.level).toBe('info')
  const fault = jest.spyOn(db.userExample, 'findMany')
  fault.mockRejectedValueOnce(new Error('Disk on fire'))

  const { errors } = await request('{ userExamples { id } }')

  expect(errors[0].message).toMatch('could not finish')
  expect(mockLines[0]).toMatchObject({ level: 50, msg: 'Disk on fire' })
})

it('asks a page whose login has ended to log in', async () => {
  const { status, code } = await request(
    '{ projectsCount }',
    {},
    { 'auth-provider': 'dbAuth' }
  )
  expect([status, code]).toEqual([200, 'UNAUTHENTICATED'])
})
