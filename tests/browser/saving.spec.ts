import {
  createActivity,
  expect,
  expectUsable,
  field,
  fill,
  follow,
  GRAPHQL,
  graphql,
  press,
  signUp,
  test,
} from './support'

/** Opens an edit, and saves it. The request is the test's to answer. */
const saveSlowly = async (page, values) => {
  await signUp(page)
  const id = await createActivity(page)
  await page.goto(`/activities/${id}/edit`)
  await fill(page, values)
  let hold
  const held = new Promise((resolve) => (hold = resolve))
  await page.route(`**${GRAPHQL}`, (route) => hold(route), { times: 1 })
  await page.keyboard.press('Enter')
  const stored = async () =>
    (await graphql(page, `{ activity(id: ${id}) { name duration } }`)).activity
  return { route: await held, stored }
}

const goToOrders = async (page) => {
  await follow(page, 'Orders')
  await page.getByRole('heading', { name: 'Orders' }).waitFor()
}

test('the fields are locked during a save, and one that hangs says so', async ({
  page,
}) => {
  await page.clock.install()
  const { stored } = await saveSlowly(page, { Name: 'Slow' })
  await expect(field(page, 'Notes')).toBeDisabled()
  await page.clock.fastForward(11_000)
  await page.getByText('This is taking longer than usual').waitFor()
  await page.clock.fastForward(30_000)
  await page.getByText('The server has not answered').waitFor()

  await press(page, 'Save')
  await page.waitForURL('/activities')
  expect((await stored()).name).toBe('Slow')
})

test('a save that ends after its person has moved on leaves them there', async ({
  page,
}) => {
  const { route } = await saveSlowly(page, { Name: 'Late' })
  await goToOrders(page)
  await route.continue()
  await page.getByText('Activity saved').waitFor()
  expect(new URL(page.url()).pathname).toBe('/orders')
})

test('one that fails then says so, with a way back to what was typed', async ({
  page,
}) => {
  const { route, stored } = await saveSlowly(page, { Name: 'Typed' })
  await goToOrders(page)
  await route.abort()
  await page.getByText('Your changes were not saved').waitFor()
  await expectUsable(page)

  await press(page, 'Back to what you typed')
  await expect(field(page, 'Name')).toHaveValue('Typed')
  await press(page, 'Save')
  await page.waitForURL('/activities')
  expect((await stored()).name).toBe('Typed')
})

test('a count whose reply is lost is saved again without a conflict', async ({
  page,
}) => {
  const { route, stored } = await saveSlowly(page, { Duration: '3601' })
  await route.fetch().then(() => route.abort())
  await page.getByText('could not be reached').waitFor()
  await press(page, 'Save')
  await page.waitForURL('/activities')
  expect((await stored()).duration).toBe(3601)
})
