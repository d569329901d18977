import { buildSchema, parse } from 'graphql'

import { limitCalls } from '../limitCalls'
import { requests } from '../request'

import { tooCostly } from './cost'

const schema = buildSchema(`
  type Team { id: Int, tickets(limit: Int): [Ticket!]! }
  type Ticket { id: Int, team: Team, tags: [String!]! }
  type Query { teams(limit: Int): [Team!]! }`)

const nested = (depth, args) =>
  depth ? `tickets${args} { team { ${nested(depth - 1, args)} } }` : 'id'

test.each([
  [`{ teams { ${nested(3, '')} } }`, false],
  [`{ teams(limit: 100) { ${nested(2, '(limit: 100)')} } }`, false],
  [`{ teams(limit: 100) { ${nested(3, '(limit: 100)')} } }`, true],
  [
    `query ($n: Int) { teams(limit: $n) { ...F } } fragment F on Team { ... { ${nested(3, '(limit: $n)')} } }`,
    true,
  ],
])('%s is too costly: %s', (query, isRefused) => {
  const issues = tooCostly({
    schema,
    document: parse(query),
    variableValues: { n: 100 },
  })
  expect(issues).toHaveLength(Number(isRefused))
})

test('a stated limit counts each call, for each client', async () => {
  const limit = limitCalls({ calls: 2, minutes: 1 })
  const call = (client) =>
    requests.run({ client }, limit).then(
      () => 'ok',
      ({ issues }) => issues[0].code
    )
  expect(await Promise.all(['a', 'a', 'a', 'b'].map(call))).toEqual([
    'ok',
    'ok',
    'rate_limited',
    'ok',
  ])
})
