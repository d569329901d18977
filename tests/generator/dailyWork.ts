// What a team does all day, on the rows of ./busyTeam.

import {
  choose,
  expect,
  expectAccessible,
  expectReadable,
  field,
  fill,
  follow,
  graphql,
  press,
  search,
} from '../browser/support'

import { REPLY } from './busyTeam'
import { create } from './people'

const rows = (scope) => scope.locator('tbody tr')
const column = (scope, heading) =>
  scope.locator(`td[data-heading="${heading}"]`)
const nav = (page) => page.getByRole('navigation', { name: 'Site' })

/** Every kind of page, at three widths. With SCREENSHOTS set to a folder, it leaves pictures there. */
export const lookAtEveryPage = async (page, { teamId, ticketId, rentalId }) => {
  for (const address of [
    ...[
      'tickets',
      `tickets/${ticketId}`,
      'tickets/new',
      'rentals',
      `rentals/${rentalId}`,
      `rentals/${rentalId}/edit`,
    ],
    ...['rentals/import', `teams/${teamId}`, 'memberships', 'dashboard'],
  ]) {
    await page.goto(`/${address}`, { waitUntil: 'networkidle' })
    for (const width of [320, 768, 1440]) {
      await page.setViewportSize({ width, height: 900 })
      await expectReadable(page)
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme })
        // Only colours differ by scheme, and they do not by width.
        if ((colorScheme === 'dark') === (width === 320) && width !== 768)
          await expectAccessible(page)
        if (process.env.SCREENSHOTS)
          await page.screenshot({
            path: `${process.env.SCREENSHOTS}/${address.replace(/\/\d+/, '-one').replace('/', '-')}-${width}-${colorScheme}.png`,
            fullPage: address.includes('/'),
          })
      }
    }
  }
}

export const findRows = async (page) => {
  await page.setViewportSize({ width: 1280, height: 800 })
  await page.goto('/rentals')
  await expect(rows(page).first()).toContainText(
    /Rental #300.*Bäckerei Groß.*1,204\.90/
  )
  await expect(column(page, 'Balance').first()).toHaveCSS('text-align', 'end')
  const heights = await rows(page).evaluateAll((all) =>
    all.map((row) => row.offsetHeight)
  )
  expect(Math.max(...heights)).toBeLessThan(48)

  await page.getByRole('searchbox').fill("o'brien emile")
  await press(page, 'More filters')
  await fill(page, { 'Balance, from': '0.01' })
  await page.keyboard.press('Enter')
  await expect(column(page, 'Customer')).toHaveText(
    Array(4).fill('Émile O’Brien')
  )
  await page.goto('/rentals?search=%23299')
  await expect(rows(page).first()).toContainText('Rental #299')

  await page.goto('/tickets')
  await follow(page.locator('thead'), 'Customer')
  await expect(column(page, 'Customer').first()).toHaveText('Bäckerei Groß')
  await press(page, 'More filters')
  await choose(page, 'Assignee', 'None')
  await page.getByText('1–20 of 60').waitFor()
  await follow(page, 'Next')
  await page.getByText('21–40 of 60').waitFor()
  expect(await page.evaluate(() => scrollY)).toBe(0)

  const address = page.url()
  await rows(page)
    .first()
    .getByRole('button', { name: /^More for/ })
    .click()
  await page.getByRole('link', { name: /^Edit/ }).first().click()
  await field(page, 'Subject').waitFor()
  await page.reload()
  await press(page, 'Save')
  await page.waitForURL(address)

  await press(page, 'Choose columns')
  await page.getByRole('switch', { name: 'Status' }).click()
  await page.reload()
  await column(page, 'Customer').first().waitFor()
  await expect(column(page, 'Status')).toHaveCount(0)
}

export const actOnMany = async (page) => {
  await page.setViewportSize({ width: 390, height: 800 })
  await page.goto('/tickets?search=refund')
  const selected = page.getByRole('group', { name: 'Selected rows' })
  for (const place of [0, 1, 2])
    await rows(page).nth(place).getByRole('checkbox').check()
  await expect(
    selected.getByRole('button', { name: 'Solve 2 of 3' })
  ).toBeInViewport()
  await expect(
    selected.getByRole('button', { name: 'Delete selected' })
  ).toBeInViewport({ ratio: 1 })
  await follow(page, 'Next')
  await page.getByText('21–40 of 60').waitFor()
  await selected.getByText('Selected: 3').waitFor()
  await press(selected, 'Select all 60')
  await press(selected, 'Solve 40 of 60')
  await page.getByText('Saved: 40').waitFor()
  expect(
    await graphql(
      page,
      '{ ticketsCount(search: "refund", filter: { status: "OPEN" }) }'
    )
  ).toEqual({ ticketsCount: 0 })
}

export const workOnRows = async (page, { ticketId, rentalId }) => {
  await page.setViewportSize({ width: 1280, height: 800 })
  await page.goto(`/tickets/${ticketId}`)
  const reply = page.getByRole('article').first()
  await expect(reply).toContainText(/^Bob/)
  expect(await reply.getByRole('paragraph').innerText()).toBe(REPLY)
  await press(page, 'Add reply')
  await fill(page, { Comment: 'Half typed' })
  page.once('dialog', (dialog) => dialog.dismiss())
  await press(page, 'Cancel')
  await expect(field(page, 'Comment')).toHaveValue('Half typed')
  await fill(page, { Comment: '' })

  await page.goto(`/rentals/${rentalId}`)
  await expect(
    column(page.getByRole('region', { name: 'Lines' }), 'Price')
  ).toHaveText(['18,450.50', '9.00'])
  const deposits = page.getByRole('region', { name: 'Deposits' })
  await press(deposits, 'Amount')
  await press(deposits, 'Next')
  await follow(deposits, 'Edit Jan 11, 2031 · 1,224.90')
  await press(page, 'Save')
  await expect(column(deposits, 'Amount').first()).toHaveText('1,224.90')
  await field(deposits, 'Select all on this page').check()
  await press(deposits, 'Select all 60')
  await deposits.getByText('Selected: 60').waitFor()

  await page.goto(`/rentals/${rentalId}/edit`)
  await expect(field(page, 'Quantity').first()).toBeDisabled()
  await page.getByText('You are not allowed to change this here').waitFor()
  await fill(page, { Notes: 'At the depot' })
  await press(page, 'Save')
  await page.getByText('Rental saved').waitFor()
}

export const useKeysAlone = async (page) => {
  const { keyboard } = page
  const tabTo = async (control) => {
    await control.waitFor()
    for (
      let tabs = 0;
      tabs < 60 &&
      !(await control.evaluate((node) => node === document.activeElement));
      tabs++
    )
      await keyboard.press('Tab')
    await expect(control).toBeFocused()
    // As a click does. Delete takes no key until its dialog knows what else would go.
    await expect(control).toBeEnabled()
  }
  const activate = (role, name) =>
    tabTo(page.getByRole(role, { name, exact: true })).then(() =>
      keyboard.press('Enter')
    )

  await page.goto('/')
  await activate('link', 'Customers')
  await activate('link', 'New customer')
  await tabTo(field(page, 'Name'))
  await keyboard.type('Keys')
  await tabTo(field(page, 'Email'))
  await keyboard.type('keys@example.com\n')
  await tabTo(page.getByRole('searchbox'))
  await keyboard.type('keys\n')
  await expect(rows(page)).toHaveCount(1)
  await activate('button', 'More for Keys')
  await keyboard.press('Escape')
  await expect(
    page.getByRole('button', { name: 'More for Keys' })
  ).toBeFocused()
  for (const key of ['Enter', 'ArrowDown', 'Enter']) await keyboard.press(key)
  await activate('button', 'Delete')
  await page.getByText('Nothing matches').waitFor()
}

/** Bob founds a team of his own, and then leaves Ada's. */
export const changeTeams = async ([ada, bob], { ticketId }) => {
  const teamId = await create(bob, 'Team', { name: 'Beta' })
  await create(bob, 'Customer', {
    teamId,
    name: 'Bea',
    email: 'bea@example.com',
  })
  await bob.goto('/tickets')
  await choose(bob, 'Customer', 'Kim')
  await choose(nav(bob), 'Switch team', 'Beta')
  await bob.waitForURL('/tickets')
  await expect(await search(bob, 'Customer')).toHaveText(['Bea'])

  await bob.goto('/tickets/new')
  await choose(bob, 'Customer', 'Bea')
  await choose(bob, 'Assignee', 'Bob')
  await expect(field(bob, 'Internal note')).toBeEnabled()
  await choose(bob, 'Team', 'Acme')
  await expect(field(bob, 'Customer')).toHaveValue('')
  await expect(field(bob, 'Assignee')).toHaveValue('Bob')
  await expect(field(bob, 'Internal note')).toBeDisabled()

  bob.once('dialog', (dialog) => dialog.accept())
  await choose(nav(bob), 'Switch team', 'Acme')
  await bob.goto('/memberships')
  await press(bob, 'Leave Acme')
  await press(bob.getByRole('dialog', { name: 'Leave Acme?' }), 'Leave Acme')
  await bob.getByText('You have left Acme').waitFor()
  await expect(field(bob, 'Switch team')).toHaveCount(0)

  await ada.goto(`/tickets/${ticketId}`)
  await expect(ada.getByRole('article').first()).toContainText(
    /^Bob \(former member\)/
  )
  await ada.goto('/tickets')
  await press(ada, 'More filters')
  await choose(ada, 'Assignee', 'Bob (former member)')
  await ada.getByText('1–20 of 240').waitFor()
}
