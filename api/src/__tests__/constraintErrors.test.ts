import { refusal } from 'test/graphql'
import * as z from 'zod'

import { email, integer, text } from 'src/lib/common/kit'
import { withFieldErrors } from 'src/lib/zodValidation'

const schema = z.object({
  email: email(),
  firstName: text('First name', { max: 9 }),
  teamId: integer('Team'),
})
const adapter = (constraint) => ({
  driverAdapterError: { cause: { constraint } },
})
const failing = (code, meta, options = { schema }) =>
  refusal(() => withFieldErrors(Promise.reject({ code, meta }), options))

it.each([
  ['the native engine', { target: ['firstName'] }],
  ['the native engine on MySQL', { target: 'Person_firstName_key' }],
  ['the SQLite adapter', adapter({ fields: ['firstName'] })],
  ['the PostgreSQL adapter', adapter({ fields: ['"firstName"'] })],
  ['a snake-case column', adapter({ fields: ['first_name'] })],
])('reads a duplicate from %s', async (_, meta) => {
  expect(await failing('P2002', meta)).toEqual({
    firstName: ['First name is already taken'],
  })
})

it('marks every field of a compound key', async () => {
  const message = ['This combination of email and team is already taken']
  expect(
    await failing('P2002', { target: ['email', 'teamId', 'ownerId'] })
  ).toEqual({
    email: message,
    teamId: message,
  })
})

it('follows a renamed column, and falls back to root', async () => {
  const meta = { target: ['addr'] }
  expect(
    await failing('P2002', meta, { schema, columns: { addr: 'email' } })
  ).toEqual({
    email: ['Email is already taken'],
  })
  expect(await failing('P2002', meta)).toEqual({
    root: ['This already exists'],
  })
})

it.each([
  [{ field_name: 'Person_teamId_fkey (index)' }],
  [{ constraint: 'Person_teamId_fkey' }],
  [adapter({ index: 'Person_teamId_fkey' })],
])('reads a missing relation from %j', async (meta) => {
  expect(await failing('P2003', meta)).toEqual({
    teamId: ['Team was not found'],
  })
})

it('asks which relation is missing when the database does not say', async () => {
  const relations = { teamId: async () => null, email: async () => ({}) }
  expect(
    await failing('P2003', adapter({ foreignKey: {} }), { schema, relations })
  ).toEqual({ teamId: ['Team was not found'] })
})

it('explains a delete that other rows forbid', async () => {
  expect(await failing('P2003', {}, {})).toEqual({
    root: ['This cannot be deleted while other records refer to it'],
  })
})

it('passes any other error on', async () => {
  const error = new Error('Disk full')
  await expect(withFieldErrors(Promise.reject(error))).rejects.toBe(error)
})

it.each([
  ['player_status_rows_team_code_fkey', 'teamCode'],
  ['team_status_fkey', 'status'],
  ['status_code_rows_fkey', 'root'],
  ['any_name', 'root'],
])('reads the key %s', async (index, field) => {
  const rule = text('X', { max: 9 })
  const schema = z.object({ status: rule, code: rule, teamCode: rule })
  expect(
    Object.keys(await failing('P2003', adapter({ index }), { schema }))
  ).toEqual([field])
})

it.each([
  ['Step', { steps: ['Step name is already taken'] }],
  ['Member', { name: ['Name is already taken'] }],
  [undefined, { root: ['This already exists'] }],
])(
  'tells a duplicate name in %s from its namesake',
  async (table, messages) => {
    const schema = z.object({
      name: text('Name', { max: 9 }),
      steps: z.array(z.object({ name: text('Step name', { max: 9 }) })),
    })
    const cause = { table, constraint: { fields: ['name'] } }
    const meta = { modelName: 'Member', driverAdapterError: { cause } }
    expect(await failing('P2002', meta, { schema })).toEqual(messages)
  }
)

it.each([
  [{ cause: { originalCode: '23001' } }, {}, 'root', 'in_use'],
  [
    {
      code: 'P2020',
      message: 'value "3000000000" is out of range for type integer',
    },
    { schema, input: { teamId: 3e9, email: 'a' } },
    'teamId',
    'too_big',
  ],
  [{ code: 'P2020' }, { schema }, 'root', 'too_big'],
  [
    { code: 'P2000', message: 'value too long for type character varying(3)' },
    { schema, input: { firstName: 'abcd', email: 'abc' } },
    'firstName',
    'too_big',
  ],
])('explains %j', async (error, options, field, code) => {
  await expect(
    withFieldErrors(Promise.reject(error), options)
  ).rejects.toMatchObject({ issues: [{ field, code }] })
})
