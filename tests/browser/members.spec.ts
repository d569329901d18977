import {
  choose,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  PASSWORD,
  press,
  signUp,
  test,
  unique,
} from './support'

test('a visitor can sign up as a business and edit the profile', async ({
  page,
}) => {
  const taken = await signUp(page)
  await page.context().clearCookies()
  await page.goto('/signup')
  await fill(page, {
    Name: 'Tester',
    Email: taken,
    Password: PASSWORD,
    'Confirm password': 'x',
  })
  await field(page, 'Age').pressSequentially('1e')
  await choose(page, 'Account type', 'Business')
  await press(page, 'Sign up')

  await expectError(page, 'Confirm password', 'Passwords do not match')
  await expectError(page, 'Age', 'Age must be a number')
  await expectError(
    page,
    'Company name',
    'Company name is required for a business'
  )
  await expectError(page, 'Tax ID', 'Tax ID is required for a business')
  await expectError(page, 'I accept the terms', 'You must accept the terms')
  await expectUsable(page)

  await fill(page, {
    'Confirm password': PASSWORD,
    Age: '30',
    'Company name': 'Co',
    'Tax ID': '1',
  })
  await field(page, 'I accept the terms').check()
  await press(page, 'Sign up')
  await expectError(page, 'Email', 'Email is already taken')

  await fill(page, { Email: `${unique()}@example.com` })
  await press(page, 'Sign up')
  await expect(page).toHaveURL('/profile')
  await fill(page, { Website: 'https://example.com', FTP: '250' })
  await press(page, 'Save')
  await expect(page.getByText('Profile saved')).toBeVisible()
  await expectUsable(page)

  await page.reload()
  await expect(field(page, 'FTP')).toHaveValue('250')
})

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
