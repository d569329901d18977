// The recipe's invoices, on the rows of ./busyTeam.

import {
  choose,
  downloaded,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  pick,
  press,
} from '../browser/support'

const OVERPAID = 'A payment cannot exceed the balance'

const valueOf = (page, label) => page.locator(`dt:text-is("${label}") + dd`)

export const billACustomer = async (page) => {
  await page.goto('/invoices/new')
  await choose(page, 'Customer', 'Kim')
  for (const [row, Quantity, Price] of [
    [1, '3', '0.1'],
    [2, '7', '1999.99'],
  ]) {
    await press(page, 'Add line')
    await fill(page.getByRole('group', { name: `line ${row}` }), {
      Item: 'Work',
      Quantity,
      Price,
    })
  }
  await expect(valueOf(page, 'Total')).toHaveText('14,000.23')
  await expect(field(page, 'Status')).toHaveCount(0)
  await expectUsable(page)
  await press(page, 'Save')

  await field(page, 'Select all on this page').check()
  await press(page.getByRole('group', { name: 'Selected rows' }), 'Send')
  await follow(page, 'Invoice #1')
  await press(page, 'Add payment')
  await fill(page, { 'Paid on': '2031-03-09', Amount: '14000.24' })
  await press(page, 'Save')
  await expectError(page, 'Amount', OVERPAID)
  await fill(page, { Amount: '4000' })
  await press(page, 'Save')
  await expect(valueOf(page, 'Balance')).toHaveText('10,000.23')
  await expectUsable(page)
  const address = page.url()

  await follow(page, 'Edit Invoice #1')
  await page.getByText('This cannot be changed while it is Sent').waitFor()
  await expect(field(page, 'Price').first()).toBeDisabled()

  await page.goto('/invoices')
  await follow(page.locator('thead'), 'Balance')
  const exported = await downloaded(page, 'Export as CSV')
  expect(exported).toMatch(
    /number,status,total,balance[^]*1,SENT,14000.23,10000.23/
  )
  await follow(page, 'Import')
  await pick(page, exported)
  await page.getByText('Not imported: number, status, total').waitFor()

  await page.goto('/payments/import')
  await pick(page, 'Paid on,Amount,Invoice\n2031-03-10,10001,Invoice #1')
  await expect(page.locator('tbody tr')).toContainText([OVERPAID])

  await page.goto('/dashboard')
  await expect(page.getByRole('region', { name: 'Outstanding' })).toContainText(
    '10,000.23'
  )
  const billed = page.getByRole('region', { name: 'Billed' })
  await billed.getByRole('img').waitFor()
  await billed.getByText('Show the figures').click()
  await expect(billed.locator('tbody tr').last()).toContainText('14,000.23')

  await page.goto(address)
  await press(page, 'Void')
  await fill(page.getByRole('dialog'), { Reason: 'Sent twice' })
  await press(page.getByRole('dialog'), 'Void')
  await expect(valueOf(page, 'Void reason')).toHaveText('Sent twice')
}
