import {
  choose,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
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
  await expect(page.getByRole('definition')).toHaveText(['Co', '1'])
  await fill(page, { Website: 'https://example.com', FTP: '250' })
  await press(page, 'Save')
  await expect(page.getByText('Profile saved')).toBeVisible()
  await expectUsable(page)

  await page.reload()
  await expect(field(page, 'FTP')).toHaveValue('250')
})
