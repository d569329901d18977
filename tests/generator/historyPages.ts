// Who changed this, and taking it back, on the rows of ./busyTeam.

import {
  expect,
  expectAccessible,
  expectReadable,
  field,
  fill,
  graphql,
  press,
} from '../browser/support'

const open = (page, name) => page.locator('summary', { hasText: name }).click()
const changes = (page) => page.locator('.hw-history li')
const countOf = async (page, what) =>
  Object.values(await graphql(page, `{ ${what} }`))[0]

const edit = async (page, ticketId, values) => {
  await page.goto(`/tickets/${ticketId}/edit`)
  await fill(page, values)
  await press(page, 'Save')
  await page.getByText('Ticket saved').waitFor()
}

export const undoMistakes = async ([ada, bob], { ticketId }) => {
  await ada.setViewportSize({ width: 1280, height: 800 })
  await edit(bob, ticketId, { Subject: 'Wrong tray' })
  await edit(ada, ticketId, { Subject: 'Wrong paper' })
  await edit(ada, ticketId, { 'Internal note': 'A rude customer' })

  await bob.goto(`/tickets/${ticketId}`)
  await open(bob, 'History')
  await expect(changes(bob)).toHaveText([
    /^ChangedAda.*Subjectfrom “Wrong tray” to “Wrong paper”$/,
    /^ChangedBob.*Subjectfrom “Printer.*” to “Wrong tray”$/,
    /^CreatedBob.*CustomerZoë Müller/,
  ])
  await changes(bob).nth(1).getByRole('button').click()
  await bob.getByText('Wrong paper: Subject has been changed since').waitFor()
  await changes(bob).first().getByRole('button').click()
  await expect(bob.getByRole('heading', { level: 1 })).toHaveText('Wrong tray')

  await ada.goto(`/tickets/${ticketId}`)
  await open(ada, 'History')
  await expect(changes(ada)).toHaveCount(5)
  for (const width of [320, 1280]) {
    await ada.setViewportSize({ width, height: 800 })
    await expectReadable(ada)
    if (process.env.SCREENSHOTS)
      await ada.screenshot({
        path: `${process.env.SCREENSHOTS}/history-${width}.png`,
        fullPage: true,
      })
  }
  await expectAccessible(ada)

  await press(ada, 'Delete Wrong tray')
  await ada.getByText('You can undo this afterwards.').waitFor()
  await press(ada.getByRole('dialog'), 'Delete')
  await ada.waitForURL(/\/tickets(\?|$)/)
  await ada.goto('/tickets')
  await open(ada, 'Recently deleted')
  await expect(changes(ada)).toHaveText([/^Wrong trayAda/])
  if (process.env.SCREENSHOTS)
    await ada.screenshot({
      path: `${process.env.SCREENSHOTS}/deleted.png`,
      fullPage: true,
    })
  await changes(ada).getByRole('button').click()
  await ada.getByRole('link', { name: 'Wrong tray', exact: true }).click()
  await expect(ada.getByRole('article')).toHaveText([/^Bob/, /^Ada/])

  const all = await countOf(ada, 'ticketsCount')
  await ada.goto('/tickets')
  await field(ada, 'Select all on this page').check()
  await press(ada, 'Delete selected')
  await press(ada.getByRole('dialog'), 'Delete')
  await ada.getByText('Deleted: 20').waitFor()
  if (process.env.SCREENSHOTS)
    await ada.screenshot({ path: `${process.env.SCREENSHOTS}/undo.png` })
  await press(ada, 'Undo')
  await ada.getByText(`1–20 of ${all}`).waitFor()

  await ada.goto('/tickets/import')
  await ada.locator('input[type=file]').setInputFiles({
    name: 'wrong.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('subject,customer\nOne,Kim\nTwo,Kim\n'),
  })
  await press(ada, 'Import 2 rows')
  await ada.getByText(`1–20 of ${all + 2}`).waitFor()
  await press(ada, 'Undo')
  await ada.getByText(`1–20 of ${all}`).waitFor()
}
