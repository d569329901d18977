// Holds the grid that `heartwood access` prints against real requests, on the models of ownUser.prisma.

import assert from 'node:assert/strict'

import { cookieOf, graphql, post } from '../support/client'

import { NAMES } from './ownUser'

const PASSWORD = 'Sturdy-oak-7'
const RANKS = {
  ADMIN: 'ADMIN',
  MEMBER: 'MEMBER',
  VIEWER: 'VIEWER',
  author: 'MEMBER',
}

/** By model and person: whether they may read, create, update and delete. */
const gridsIn = (printed) =>
  Object.fromEntries(
    printed
      .split(/^(?=\w)/m)
      .map((text) => [
        text.split('\n')[0],
        Object.fromEntries(
          [...text.matchAll(/^ {2}(\w+)((?: +(?:yes|-|some)){4})$/gm)].map(
            ([, who, cells]) => [who, cells.trim().split(/ +/)]
          )
        ),
      ])
  )

export const holdGrid = async (server, printed) => {
  const cookies = { visitor: '' }
  for (const who of ['OWNER', ...Object.keys(RANKS), 'stranger']) {
    const reply = await post(`${server.api}/auth`, {
      ...{ method: 'signup', username: `${who}@example.com`, terms: true },
      ...{ password: PASSWORD, confirmPassword: PASSWORD, ...NAMES },
    })
    cookies[who] = cookieOf(reply)
  }
  const ask = async (who, query) => {
    const { data, errors } = await graphql(server, query, {
      cookie: cookies[who],
    })
    // A query that GraphQL refuses would pass for one that the rules do.
    assert.notEqual(
      errors?.[0].extensions.code,
      'GRAPHQL_VALIDATION_FAILED',
      query
    )
    return Object.values(data ?? {})[0]
  }
  const create = (who, Model, input) =>
    ask(who, `mutation { create${Model}(input: { ${input} }) { id } }`)

  const ids = {}
  let serial = 0
  const inputs = {
    Band: () => 'name: "Grid"',
    Setlist: () => `name: "Grid", package: "${serial++}", bandId: ${ids.Band}`,
    Remark: () => `content: "Grid", setlistId: ${ids.Setlist}`,
  }
  const setUp = async () => {
    ids.Band = (await create('OWNER', 'Band', inputs.Band())).id
    for (const [who, rank] of Object.entries(RANKS)) {
      const link = await ask(
        'OWNER',
        `mutation { inviteToBand(id: ${ids.Band}, input: { email: "${who}@example.com", roles: [${rank}] }) }`
      )
      await ask(
        who,
        `mutation { acceptInvitation(token: "${link.split('#')[1]}") { id } }`
      )
    }
    ids.Player = (await ask('author', '{ players(limit: 1) { id } }'))[0].id
  }

  const grids = gridsIn(printed)
  await setUp()
  for (const Model of ['Remark', 'Setlist', 'Player', 'Band']) {
    const found = {}
    for (const who of Object.keys(cookies)) {
      for (const each of ['Setlist', 'Remark'].slice(
        0,
        ['Setlist', 'Remark'].indexOf(Model) + 1
      ))
        ids[each] = (await create('author', each, inputs[each]())).id
      const row = `${Model}(id: ${ids[Model]}`
      const answers = [
        await ask(who, `{ ${row.toLowerCase()}) { id } }`),
        inputs[Model] && (await create(who, Model, inputs[Model]())),
        await ask(who, `mutation { update${row}, input: {}) { id } }`),
        await ask(who, `mutation { delete${row}) { id } }`),
      ]
      found[who] = answers.map((answer) => (answer ? 'yes' : '-'))
      if (answers[3] && ['Player', 'Band'].includes(Model)) await setUp()
    }
    assert.deepEqual(grids[Model], found, Model)
  }

  const promote = (who, rank) =>
    ask(
      who,
      `mutation { updatePlayer(id: ${ids.Player}, input: { roles: [MEMBER, ${rank}] }) { id } }`
    )
  assert.deepEqual(
    [
      await promote('author', 'ADMIN'),
      await promote('ADMIN', 'OWNER'),
      await promote('ADMIN', 'ADMIN'),
    ].map(Boolean),
    [false, false, true]
  )
}
