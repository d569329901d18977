import {
  choose,
  createActivity,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  graphql,
  press,
  signUp,
  test,
  unique,
} from './support'

/** The scripts that the page fetches from now on, as one text. */
const watchScripts = (page) => {
  const bodies = []
  page.on('response', (response) => {
    if (response.url().endsWith('.js')) bodies.push(response.text())
  })
  return async () => (await Promise.all(bodies)).join()
}

test('a visitor can switch language in the middle of a form, and the server follows', async ({
  page,
  context,
}) => {
  const input = { email: `${unique()}@example.com`, name: 'A' }
  await graphql(
    page,
    'mutation ($input: CreateUserExampleInput!) { createUserExample(input: $input) { id } }',
    { input }
  )
  const scripts = watchScripts(page)
  await page.goto('/user-examples/new')
  await fill(page, { Email: input.email })
  await press(page, 'Save')
  await expectError(page, 'Name', 'Name is required')
  expect(await scripts()).not.toMatch(/erforderlich|en blanco/)
  const otherTab = await context.newPage()
  await otherTab.goto('/login')
  await otherTab.getByRole('heading', { name: 'Log in' }).waitFor()

  await choose(page, 'Language', 'Deutsch')
  await expect(page.getByRole('heading')).toHaveText('Beispielnutzer anlegen')
  await expectError(page, 'Name', 'Name ist erforderlich')
  await expect(page.locator('html')).toHaveAttribute('lang', 'de')
  await expect(otherTab.getByRole('heading')).toHaveText('Anmelden')
  expect(await scripts()).not.toMatch(/en blanco/)

  await fill(page, { Name: 'B' })
  await press(page, 'Speichern')
  await expectError(page, 'E-Mail', 'E-Mail ist bereits vergeben')
  await expectUsable(page)

  await otherTab.reload()
  await fill(otherTab, { 'E-Mail': input.email, Passwort: 'x' })
  await press(otherTab, 'Anmelden')
  await expect(otherTab.locator('.hw-alert')).toHaveText(
    'E-Mail oder Passwort ist falsch'
  )
})

test.describe('a German browser', () => {
  test.use({ locale: 'de-DE', timezoneId: 'Europe/Berlin' })

  test('gets German numbers and dates, and 1.200 is never 1.2', async ({
    page,
  }) => {
    await signUp(page)
    const id = await createActivity(page)
    await page.goto(`/activities/${id}/edit`)
    await fill(page, { Strecke: '1.200' })
    await press(page, 'Speichern')
    await expectError(page, 'Strecke', /kann zweierlei bedeuten, 1,2 oder 1200/)

    await fill(page, { Strecke: '1,234' })
    await press(page, 'Speichern')
    await page.getByRole('cell', { name: '09.03.2031, 11:00' }).waitFor()
    await expectUsable(page)
    await follow(page, 'Ride bearbeiten')
    await expect(field(page, 'Strecke')).toHaveValue('1,234')
    expect(await graphql(page, '{ activities { distance } }')).toEqual({
      activities: [{ distance: 1.234 }],
    })
  })
})
