import assert from 'node:assert/strict'

import Database from 'better-sqlite3'

import {
  choose,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  graphql,
  press,
  search,
  signUp,
} from '../browser/support'

/** A journey through awkward keys and columns. It expects the time zone Asia/Kolkata. */
export const keepASheep = async (page, file) => {
  const database = new Database(file)
  database.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000)
    INSERT INTO Shepherd (uid, name, mail) SELECT 's' || i, 'Shepherd ' || i, i || '@example.com' FROM n`)
  database.close()

  const stored = async () =>
    (
      await graphql(
        page,
        '{ sheepList { code price chip pedigree fleece undercoat vaccinated grazing bornAt keeperId shearerId } }'
      )
    ).sheepList
  await signUp(page)

  await page.goto('/sheep-list/new')
  await fill(page, {
    Code: 'a/b #1%',
    Name: 'Dolly',
    Price: '1.005',
    Chip: '9007199254740993',
    Pedigree: '{"dam": [1, null]}',
    'Born at': '2031-03-09T05:30',
  })
  await choose(page, 'Keeper', 'Shepherd 9876')
  await choose(page, 'Shearer', 'Shepherd 1')
  await choose(page, 'Undercoat', 'Jet black')
  await press(page, 'Save')
  await expectError(page, 'Price', 'Price can have at most 2 decimal places')
  await expectUsable(page)

  await fill(page, { Price: '19.99' })
  await press(page, 'Save')
  await follow(page, 'Edit Dolly')
  const created = {
    code: 'a/b #1%',
    price: '19.99',
    chip: '9007199254740993',
    pedigree: { dam: [1, null] },
    fleece: 'WHITE',
    undercoat: 'JET_BLACK',
    vaccinated: false,
    grazing: true,
    bornAt: '2031-03-09T00:00:00.000Z',
    keeperId: 's9876',
    shearerId: 's1',
  }
  assert.deepEqual(await stored(), [created])

  await expect(field(page, 'Keeper')).toHaveValue('Shepherd 9876')
  await expect(await search(page, 'Keeper')).toHaveCount(21)
  await page.keyboard.press('Escape')
  await fill(page, { Price: '0.07', Pedigree: '' })
  await press(page, 'Remove Shepherd 1')
  await choose(page, 'Undercoat', 'None')
  await press(page, 'Save')
  await follow(page, 'Dolly')
  assert.deepEqual(await stored(), [
    {
      ...created,
      price: '0.07',
      pedigree: null,
      shearerId: null,
      undercoat: null,
    },
  ])

  await page.goto('/shepherds/s9876')
  await press(page, 'Delete Shepherd 9876')
  await expect(page.getByRole('dialog')).toContainText(
    'other records refer to it'
  )
}
