import {
  choose,
  createActivity,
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
  unique,
} from './support'

const saveAndLeave = async (page) => {
  await press(page, 'Save')
  await expect(page).toHaveURL('/activities')
}

test('two tabs edit one activity, and neither loses a change unawares', async ({
  page,
  context,
}) => {
  await signUp(page)
  const id = await createActivity(page)
  const stored = async () =>
    (
      await graphql(
        page,
        `{ activity(id: ${id}) { name isPrivate target { type } } }`
      )
    ).activity
  const [second, third] = [await context.newPage(), await context.newPage()]
  for (const tab of [page, second, third]) {
    await tab.goto(`/activities/${id}/edit`)
    await field(tab, 'Name').waitFor()
  }

  await field(page, 'Private').check()
  await choose(page, 'Target', 'Time')
  await fill(page, { 'Target time': '60' })
  await saveAndLeave(page)
  await fill(second, { Name: 'Second' })
  await saveAndLeave(second)
  const merged = { name: 'Second', isPrivate: true, target: { type: 'time' } }
  expect(await stored()).toEqual(merged)

  await choose(third, 'Target', 'Distance')
  await fill(third, { Name: 'Third', 'Target distance': '5' })
  await press(third, 'Save')
  await expectError(third, 'Name', /changed this to “Second”/)
  await expectError(third, 'Target', /Target time: 60/)
  await expect(field(third, 'Name')).toBeFocused()
  await Promise.all([
    third.waitForResponse(`**${GRAPHQL}`),
    third.keyboard.press('Enter'),
  ])
  await expectError(third, 'Name', /changed this to “Second”/)
  await expectUsable(third)
  expect(await stored()).toEqual(merged)

  await press(third.locator('[data-field=name]'), 'Keep mine')
  await press(third, 'Use theirs')
  await expect(field(third, 'Target time')).toHaveValue('60')
  await saveAndLeave(third)
  expect(await stored()).toEqual({ ...merged, name: 'Third' })
})

test.describe('in Berlin', () => {
  test.use({ timezoneId: 'Europe/Berlin' })

  test('a conflict has the viewer’s time, and the same new count is one', async ({
    page,
  }) => {
    await signUp(page)
    const id = await createActivity(page)
    await page.goto(`/activities/${id}/edit`)
    await fill(page, { 'Start time': '2031-03-09T08:00', Duration: '3601' })
    await graphql(
      page,
      `mutation { updateActivity(id: ${id}, input: { startTime: "2031-03-09T09:00:00Z", duration: 3601 }) { id } }`
    )

    await press(page, 'Save')
    await expectError(page, 'Start time', /“Mar 9, 2031, 10:00\sAM”/)
    await expectError(page, 'Duration', /“3601”/)
  })
})

test('a number shows what it will save when the language changes', async ({
  page,
}) => {
  await signUp(page)
  await page.goto('/activities/new')
  await choose(page, 'Language', 'Deutsch')
  await field(page, 'Sprache').waitFor()
  const distance = page.locator('[name=distance]')
  await distance.fill('1,234')
  await choose(page, 'Sprache', 'English')
  await expect(distance).toHaveValue('1.234')
})

test('leaving with unsaved changes asks first, and never after a save', async ({
  page,
}) => {
  const asked = []
  let leave = false
  page.on('dialog', (dialog) => {
    asked.push(dialog.type())
    return leave ? dialog.accept() : dialog.dismiss()
  })
  await signUp(page)
  const id = await createActivity(page)
  await page.goto('/activities')
  await follow(page, 'Edit Ride')
  await field(page, 'Name').click()
  await page.keyboard.type('!')

  await follow(page, 'Orders')
  await expect.poll(() => asked).toEqual(['confirm'])
  await page.evaluate(() => history.back())
  await expect.poll(() => asked).toHaveLength(2)
  await page.evaluate(() => location.reload())
  await expect.poll(() => asked[2]).toBe('beforeunload')
  await expect(page).toHaveURL(`/activities/${id}/edit`)
  await expect(field(page, 'Name')).toHaveValue('Ride!')

  await saveAndLeave(page)
  await follow(page, 'Edit Ride!')
  await fill(page, { Name: 'Undone' })
  await fill(page, { Name: 'Ride!' })
  await follow(page, 'Orders')
  await expect(page).toHaveURL('/orders')
  expect(asked).toHaveLength(3)

  leave = true
  await page.goBack()
  await fill(page, { Name: 'Dropped' })
  await page.evaluate(() => history.back())
  await expect(page.getByRole('heading', { name: 'Activities' })).toBeVisible()
  expect(asked).toHaveLength(4)
})

test('a field that no longer applies does not block a sign-up', async ({
  page,
}) => {
  await page.goto('/signup')
  await choose(page, 'Account type', 'Business')
  await fill(page, {
    'Tax ID': 'x'.repeat(60),
    Name: 'Tester',
    Email: `${unique()}@example.com`,
    Password: PASSWORD,
    'Confirm password': PASSWORD,
  })
  await choose(page, 'Account type', 'Individual')
  await field(page, 'I accept the terms').check()
  await press(page, 'Sign up')
  await expect(page).toHaveURL('/profile')
})
