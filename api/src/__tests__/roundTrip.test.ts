import { request } from 'test/graphql'
import { as } from 'test/members'

import { db } from 'src/lib/db'

const send = async (input) => {
  const reply = await request(
    'mutation ($input: ImportInput!) { result: importUserExamples(input: $input) { repeated issues preview } }',
    { input },
    as('owner')
  )
  return reply.data?.result ?? reply.messages
}
const exported = async () =>
  (
    await request(
      '{ rows: exportUserExamples(sort: "id") { id email name rowVersion } }',
      {},
      as('owner')
    )
  ).data.rows
const namesNow = async () => (await exported()).map(({ name }) => name)
const three = async () => {
  await db.userExample.deleteMany()
  await send({
    rows: ['a', 'b', 'c'].map((name) => ({
      name,
      email: `${name}@example.com`,
    })),
  })
  return exported()
}
const rename = ({ id }, name) =>
  db.userExample.update({ where: { id }, data: { name } })

beforeEach(() => db.importReceipt.deleteMany())

scenario(
  'updates changed rows and creates new ones, as its preview says',
  async () => {
    const [a, b] = await three()
    const input = {
      match: 'id',
      rows: [
        { ...a, name: ' A ' },
        b,
        { id: null, email: 'd@example.com', name: 'd' },
      ],
    }
    const { preview } = await send({ ...input, dryRun: true })
    expect(preview).toMatchObject({ created: 1, updated: 1, unchanged: 1 })
    expect(preview.rows[0]).toMatchObject({
      index: 0,
      changes: [{ field: 'name', from: 'a', to: 'A' }],
    })
    expect(await namesNow()).toEqual(['a', 'b', 'c'])

    expect(await send({ ...input, basis: preview.basis })).toMatchObject({
      repeated: false,
    })
    expect(await send({ ...input, basis: preview.basis })).toMatchObject({
      repeated: true,
    })
    expect(await namesNow()).toEqual(['A', 'b', 'c', 'd'])
  }
)

scenario(
  'finds a row by a unique column, and leaves alone what the file lacks',
  async () => {
    const [a, b] = await three()
    await send({
      match: 'email',
      rows: [{ email: ' A@Example.com', name: 'A' }],
    })
    await send({ match: 'id', rows: [{ id: b.id, email: 'bee@example.com' }] })
    expect(await exported()).toMatchObject([
      { id: a.id, name: 'A' },
      { name: 'b', email: 'bee@example.com' },
      {},
    ])
  }
)

scenario(
  'a row that has changed since the export is a conflict, unless the file leaves it as it was',
  async () => {
    const [a, b] = await three()
    await rename(a, 'Theirs')
    const rows = [
      { ...b, name: 'B' },
      { ...a, email: 'new@example.com' },
    ]
    expect(await send({ match: 'id', rows })).toEqual({
      'rows.1': [expect.stringContaining('since the export')],
    })
    expect(await namesNow()).toEqual(['Theirs', 'b', 'c'])

    const untouched = { match: 'id', rows: [rows[0], a] }
    expect((await send({ ...untouched, dryRun: true })).preview).toMatchObject({
      updated: 1,
      newer: 1,
    })
    await send(untouched)
    expect(await namesNow()).toEqual(['Theirs', 'B', 'c'])
  }
)

scenario(
  'a row that has changed since the preview is not overwritten',
  async () => {
    const [a] = await three()
    const input = { match: 'email', rows: [{ email: a.email, name: 'Mine' }] }
    const { basis } = (await send({ ...input, dryRun: true })).preview
    await rename(a, 'Theirs')
    expect(await send({ ...input, basis })).toEqual({
      rows: [expect.stringContaining('preview')],
    })
    expect(await namesNow()).toEqual(['Theirs', 'b', 'c'])
  }
)

scenario('names every row that cannot be updated, and saves none', async () => {
  const [a, b, c] = await three()
  const rows = [
    { ...a, name: 'Fine' },
    a,
    { ...b, name: null },
    { ...c, email: a.email },
    { ...a, id: 0, name: 'Edited' },
  ]
  expect(await send({ match: 'id', rows })).toEqual({
    'rows.1.id': ['An earlier row has the same value'],
    'rows.2.name': ['Name is required'],
    'rows.3.email': ['Email is already taken'],
    'rows.4.id': ['This row was not found. It may have been removed'],
  })
  expect(await send({ match: 'name', rows })).toEqual({
    match: ['Match must be one of: id, email'],
  })
  expect(await namesNow()).toEqual(['a', 'b', 'c'])
})

scenario(
  'a stored value that the rule would refuse does not block another field',
  async () => {
    const [a] = await three()
    await rename(a, 'x'.repeat(200))
    const [row] = await exported()
    expect(
      await send({ match: 'id', rows: [{ ...row, email: 'z@example.com' }] })
    ).toMatchObject({ issues: [] })
  }
)
