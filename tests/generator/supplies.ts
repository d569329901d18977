import assert from 'node:assert/strict'

import {
  choose,
  downloaded,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  graphql,
  GRAPHQL,
  pick,
  press,
  search,
  signUp,
} from '../browser/support'

/** A journey through a model of 30 columns, beside 3,000 vendors. `look` gets each page that is worth a look. */
export const keepSupplies = async (page, look = () => expectUsable(page)) => {
  await signUp(page)
  const vendors = [
    ...Array.from({ length: 2998 }, (_, n) => `Iron Works ${n + 1}`),
    'Works',
    '7',
  ]
  await graphql(
    page,
    'mutation ($input: ImportInput!) { importVendors(input: $input) { count } }',
    {
      input: { rows: JSON.stringify(vendors.map((name) => ({ name }))) },
    }
  )
  const stored = async () =>
    (
      await graphql(
        page,
        '{ supplies(sort: "sku") { sku vendor: vendorRef { label } } }'
      )
    ).supplies.map(({ sku, vendor }) => `${sku} ${vendor.label}`)

  await page.goto('/supplies/new')
  await expect(
    page.getByRole('group', { name: 'Storage' }).getByRole('textbox')
  ).toHaveCount(3)
  await fill(page, { Sku: 'A', Name: 'Nuts' })
  await expect((await search(page, 'Vendor', 'works')).first()).toHaveText(
    'Works'
  )
  await page.getByText('There may be more').waitFor()
  await look('form')
  await fill(page, { Vendor: 'Nobody Ltd' })
  await press(page, 'Save')
  await expectError(page, 'Vendor', 'Vendor “Nobody Ltd” was not found')

  // The keys and the save all come before the list does.
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route(
    `**${GRAPHQL}`,
    (route) => held.then(() => route.continue()),
    { times: 1 }
  )
  await search(page, 'Vendor', '2345 iron')
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key)
  await press(page, 'Save')
  release()

  await follow(page, 'Import')
  await pick(page, 'Sku,Name,Vendor,Checked at\nB,Bolts,7,2031-03-30 02:30')
  await field(page, 'Europe/Berlin').check()
  await field(page, 'Names').check()
  await page.getByText('the hour that is skipped').waitFor()
  await pick(page, 'Sku,Name,Vendor\nB,Bolts,7')
  await field(page, 'Names').check()
  await press(page, 'Import 1 row')
  await page.waitForURL('**/supplies')
  assert.deepEqual(await stored(), ['A Iron Works 2345', 'B 7'])

  const exported = await downloaded(page, 'Export as CSV')
  await follow(page, 'Import')
  await pick(page, exported.replace('Iron Works 2345', 'works'))
  await expect(page.getByRole('cell')).toHaveText([
    '3 · Nuts',
    'Vendor',
    'Iron Works 2345',
    'Works',
  ])
  await look('import')
  await press(page, 'Import 1 row')
  await page.waitForURL('**/supplies')
  assert.deepEqual(await stored(), ['A Works', 'B 7'])

  await expect(page.locator('.hw-select')).toHaveCount(3)
  await choose(page, 'Vendor', 'Works')
  await expect(page.locator('tbody td:first-child')).toHaveText(['Nuts'])
  await look('list')
  await press(page, 'More filters')
  await field(page, 'Delivery date, from').waitFor()
  await look('filters')

  await follow(page, 'Nuts')
  await press(page, 'Add part')
  await fill(page, { Count: '0' })
  await press(page, 'Save')
  await page.getByRole('link', { name: 'Count 0', exact: true }).waitFor()
  await look('row')
  await press(page, 'Delete Nuts')
  await expect(page.getByRole('dialog')).toContainText(
    'These are deleted too:Parts: 1'
  )
  await press(page, 'Cancel')

  await follow(page, 'Works')
  await press(page, 'Delete Works')
  await expect(page.getByRole('dialog')).toContainText('In the way:Supplies: 1')
  await expect(page.getByRole('dialog').getByRole('button')).toHaveText([
    'Cancel',
  ])
  await look('delete')
}
