import {
  choose,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  GRAPHQL,
  graphql,
  PASSWORD,
  press,
  signUp,
  test,
} from './support'

test('a member is sent to log in, comes back, and can log out', async ({
  page,
}) => {
  const email = await signUp(page)
  await page.context().clearCookies()
  await page.goto('/profile/password')
  await fill(page, { Email: email, Password: 'wrong' })
  await expect(page.getByText('demo@example.com')).toBeHidden()
  await press(page, 'Log in')
  await expect(page.getByText('Wrong email or password')).toBeVisible()
  await expectUsable(page)

  await fill(page, { Password: PASSWORD })
  await press(page, 'Log in')
  await expect(page).toHaveURL('/profile/password')

  await press(page, 'Log out')
  await expect(page).toHaveURL('/')
  await page.goto('/profile')
  await expect(page).toHaveURL(/login/)
})

test('a member can change the password, which logs other browsers out', async ({
  page,
  browser,
}) => {
  const email = await signUp(page)
  const other = await browser.newPage()
  await other.goto('/login')
  await fill(other, { Email: email, Password: PASSWORD })
  await press(other, 'Log in')
  await expect(other).toHaveURL('/profile')

  await page.goto('/profile')
  await follow(page, 'Change password')
  const password = 'Newer-oak-8'
  await fill(page, {
    'Current password': 'x',
    'New password': password,
    'Confirm password': password,
  })
  await press(page, 'Save')
  await expectError(
    page,
    'Current password',
    'That is not your current password'
  )
  await expectUsable(page)
  await fill(page, { 'Current password': PASSWORD })
  await press(page, 'Save')
  await expect(page).toHaveURL('/profile')

  await other.reload()
  await expect(other).toHaveURL(/login/)
})

test('a member whose login ends is told so, and saves what was typed after a new one', async ({
  page,
  context,
}) => {
  const Email = await signUp(page)
  const list = await context.newPage()
  await list.goto('/projects')
  await list.getByRole('searchbox').waitFor()
  await page.goto('/projects/new')
  await fill(page, { Name: Email })
  await choose(page, 'Priority', 'Low')
  await expect(field(page, 'Attachment')).toBeEnabled()
  await context.clearCookies()

  await list.getByRole('searchbox').fill('a')
  await list.keyboard.press('Enter')
  await expect(list.locator('p[role=alert]')).toHaveText(
    /You are not logged in/
  )
  for (const size of [10, 2e6]) {
    await field(page, 'Attachment').setInputFiles({
      name: '5" disk.txt',
      mimeType: 'text/plain',
      buffer: Buffer.alloc(size, 'a'),
    })
    await Promise.all([
      page.waitForResponse(`**${GRAPHQL}`),
      press(page, 'Save'),
    ])
    await expect(page.locator('form').getByRole('alert')).toHaveText(
      /You are not logged in/
    )
  }
  await expectUsable(page)

  const [login] = await Promise.all([
    context.waitForEvent('page'),
    page.getByRole('link', { name: /^Log in in a new tab/ }).click(),
  ])
  await fill(login, { Email, Password: PASSWORD })
  await press(login, 'Log in')
  await login.waitForURL('/profile')
  await press(page, 'Save')
  await follow(page, Email)
  await expect(page.getByRole('link', { name: '5" disk.txt' })).toBeVisible()
})

const AUTH = '**/.redwood/functions/auth'

test('a page saves nothing for whoever has logged in since it was opened', async ({
  page,
}) => {
  await signUp(page)
  await page.goto('/payment-methods/new')
  await choose(page, 'Payment type', 'Credit card')
  await fill(page, { 'Card number': '4242 4242 4242 4242', CVV: '123' })
  await signUp(page)

  await press(page, 'Save')
  await page.getByText('Someone else has logged in since this page').waitFor()
  await expect(field(page, 'CVV')).toHaveValue('123')
  expect(await graphql(page, '{ paymentMethods { id } }')).toEqual({
    paymentMethods: [],
  })
})

test('logging out asks about unsaved work first, and says if it has failed', async ({
  page,
}) => {
  const asked = []
  page.on('dialog', (dialog) =>
    asked.push(dialog.type()) > 1 ? dialog.accept() : dialog.dismiss()
  )
  const email = await signUp(page)
  await page.goto('/projects/new')
  await fill(page, { Name: 'Unsaved' })
  await press(page, 'Log out')
  await expect.poll(() => asked).toEqual(['confirm'])

  await page.route(AUTH, (route) => route.fulfill({ status: 503 }), {
    times: 1,
  })
  await press(page, 'Log out')
  await page.getByText('You are still logged in').waitFor()
  await expect(field(page, 'Name')).toHaveValue('Unsaved')
  expect(await graphql(page, '{ profile { email } }')).toEqual({
    profile: { email },
  })

  await press(page, 'Log out')
  await page.getByRole('link', { name: 'Log in' }).waitFor()
  await page.waitForURL('/')
  expect(asked).toEqual(['confirm', 'confirm', 'confirm'])
})

test('logging in works again after a dropped request and a proxy’s error page', async ({
  page,
  context,
}) => {
  const Email = await signUp(page)
  await context.clearCookies()
  await page.goto('/login')
  await fill(page, { Email, Password: PASSWORD })
  for (const answer of [
    (route) => route.abort(),
    (route) => route.fulfill({ status: 502, body: '<html>Bad Gateway</html>' }),
  ]) {
    await page.route(AUTH, answer, { times: 1 })
    await Promise.all([page.waitForRequest(AUTH), press(page, 'Log in')])
    await expect(page.locator('.hw-alert')).toHaveText(
      'The server could not be reached. Please try again.'
    )
  }
  await press(page, 'Log in')
  await page.waitForURL('/profile')
})

test('a link can be asked for a second time', async ({ page }) => {
  let requests = 0
  await page.route(AUTH, (route) => route.fulfill({ json: { n: ++requests } }))
  await page.goto('/forgot-password')
  await fill(page, { Email: 'ada@example.com' })
  await press(page, 'Send a link')
  await page.getByText('a link is on its way').waitFor()
  await press(page, 'Send a link')
  await expect.poll(() => requests).toBe(2)
})
