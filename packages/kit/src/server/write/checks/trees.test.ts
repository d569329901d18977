import * as z from 'zod'

import { RECEIPTS, refusalOf, withModels } from '../../../../test/models'
import { integer, optional, text } from '../../../rules'

const models = withModels(`
  model Folder {
    id       Int      @id @default(autoincrement())
    name     String
    parentId Int?
    parent   Folder?  @relation("tree", fields: [parentId], references: [id])
    children Folder[] @relation("tree")
    mirrorId Int?
    mirror   Folder?  @relation("mirror", fields: [mirrorId], references: [id])
    mirrored Folder[] @relation("mirror")
  }
  model Account {
    code       String    @id
    parentCode String?
    parent     Account?  @relation("tree", fields: [parentCode], references: [code])
    children   Account[] @relation("tree")
  }
  ${RECEIPTS}`)

const RING = ['Parent cannot be a record that is under this one']
let folders, accounts

beforeEach(async () => {
  const { serviceOf } = models.under({
    folder: { all: 'anyone' },
    account: { all: 'anyone' },
  })
  folders = serviceOf('folder', {
    schema: z.object({
      name: text('Name', { max: 9 }),
      parentId: optional(integer('Parent')),
      mirrorId: optional(integer('Mirror')),
    }),
    related: { parent: ['name'], mirror: ['name'] },
  })
  accounts = serviceOf('account', {
    schema: z.object({
      code: text('Code', { max: 9 }),
      parentCode: optional(text('Parent', { max: 9 })),
    }),
    related: { parent: ['code'] },
  })
  await models.db.folder.createMany({
    data: [60, 61, 62].map((id) => ({ id, name: `F${id}` })),
  })
})

const send = (rows, more) =>
  folders.importRows({ rows, match: 'id', names: { parent: 'name' }, ...more })
const tree = async () =>
  (await folders.list({ sort: 'name' })).map(
    ({ name, parent }) => `${parent?.label ?? ''}/${name}`
  )

it('refuses an edit that puts a row under itself, but not a ring in another relation', async () => {
  await folders.update(61, { parentId: 60, mirrorId: 60 })
  await folders.update(62, { parentId: 61 })
  expect(await refusalOf(folders.update(60, { parentId: 62 }))).toEqual({
    parentId: RING,
  })
  expect(await folders.update(60, { mirrorId: 61 })).toMatchObject({
    mirrorId: 61,
  })
})

it('judges the rows of an import together', async () => {
  const rows = (parentId) => [
    { id: 60, parentId: 61 },
    { id: 61, parentId },
  ]
  expect(await refusalOf(send(rows(60)))).toEqual({
    'rows.0.parentId': RING,
    'rows.1.parentId': RING,
  })
  await folders.update(61, { parentId: 60 })
  await send(rows(null))
  expect(await tree()).toEqual(['F61/F60', '/F61', '/F62'])
})

it('finds by its name a parent that is new in the same file', async () => {
  const rows = [
    { name: 'C', parent: 'b' },
    { id: 60, parent: 'C' },
    { name: 'B', parent: 'A' },
    { name: 'A', parent: 'F61' },
  ]
  const { issues, preview } = await send(rows, { dryRun: true })
  expect(issues).toEqual([])
  expect(preview).toMatchObject({ created: 3, updated: 1 })
  expect(preview.rows[0].changes).toMatchObject([
    { field: 'parentId', to: 'C' },
  ])

  await send(rows, { basis: preview.basis })
  expect(await tree()).toEqual(['F61/A', 'A/B', 'B/C', 'C/F60', '/F61', '/F62'])
})

it('finds one by a key that the file gives', async () => {
  await accounts.importRows({
    rows: [{ code: '11', parentCode: '1' }, { code: '1' }],
  })
  expect(await accounts.find('11')).toMatchObject({ parentCode: '1' })
})

it.each([
  [
    [
      { name: 'A', parent: 'B' },
      { name: 'B', parent: 'A' },
    ],
  ],
  [
    [
      { id: 60, parent: 'B' },
      { name: 'B', parent: 'F60' },
    ],
  ],
])('saves nothing of a ring through new rows', async (rows) => {
  expect(await refusalOf(send(rows))).toMatchObject({ 'rows.0.parentId': RING })
  expect(await tree()).toEqual(['/F60', '/F61', '/F62'])
})
