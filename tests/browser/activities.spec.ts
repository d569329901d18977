import {
  choose,
  deleteRecord,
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
} from './support'

const stored = async (page) =>
  (
    await graphql(
      page,
      '{ activities { name startTime endTime distance isPrivate tss target { type seconds } } }'
    )
  ).activities[0]

for (const [timezoneId, startTime, endTime] of [
  ['Asia/Kolkata', '2031-03-08T20:00:00.000Z', '2031-03-08T22:00:00.000Z'],
  // The clocks go forward between the two.
  [
    'America/Los_Angeles',
    '2031-03-09T09:30:00.000Z',
    '2031-03-09T10:30:00.000Z',
  ],
]) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId })
    test.beforeEach(({ page }) => signUp(page))

    test('a member can record, edit and delete an activity', async ({
      page,
    }) => {
      await graphql(
        page,
        'mutation { updateProfile(input: { ftp: 200 }) { id } }'
      )
      await page.goto('/activities/new')
      await choose(page, 'Type', 'Bike')
      await choose(page, 'Target', 'Time')
      await fill(page, {
        Name: 'Ride',
        'Start time': '2031-03-09T01:30',
        'End time': '2031-03-09T01:00',
        Duration: '3600',
        Distance: '30000.5',
        'Normalized power': '200',
      })
      await expect(page.getByText('Training stress (TSS): 100')).toBeVisible()
      await press(page, 'Save')
      await expectError(
        page,
        'End time',
        'End time must be after the start time'
      )
      await expectError(page, 'Target time', /Target time is required/)
      await expectUsable(page)

      await fill(page, { 'End time': '2031-03-09T03:30', 'Target time': '60' })
      await press(page, 'Save')
      await expect(
        page.getByRole('cell', { name: 'Mar 9, 2031, 1:30 AM' })
      ).toBeVisible()
      const created = await stored(page)
      expect(created).toMatchObject({
        startTime,
        endTime,
        tss: 100,
        isPrivate: false,
      })

      await follow(page, 'Edit Ride')
      await expect(field(page, 'End time')).toHaveValue('2031-03-09T03:30')
      await fill(page, { Distance: '' })
      await choose(page, 'Target', 'None')
      await press(page, 'Save')
      await expect(page).toHaveURL('/activities')
      await choose(page, 'Type', 'Swim')
      await expect(page.getByText('Nothing matches')).toBeVisible()
      expect(await stored(page)).toEqual({
        ...created,
        distance: null,
        target: null,
      })

      await choose(page, 'Type', 'Bike')
      await expectUsable(page)
      await follow(page, 'Ride')
      await deleteRecord(page, 'Activity deleted')
    })

    test('saving unchanged keeps the seconds, and the second 01:30 of the night', async ({
      page,
    }) => {
      await graphql(
        page,
        `
          mutation {
            createActivity(
              input: {
                name: "Night"
                type: run
                duration: 60
                startTime: "2031-11-02T08:45:10.500Z"
                endTime: "2031-11-02T09:30:20.250Z"
              }
            ) {
              id
            }
          }
        `
      )
      const before = await stored(page)
      await page.goto('/activities')
      await follow(page, 'Edit Night')
      await field(page, 'Start time').focus()
      await field(page, 'End time').focus()
      await press(page, 'Save')

      await expect(page).toHaveURL('/activities')
      expect(await stored(page)).toEqual(before)
    })
  })
}

test.describe('the hour that the clocks skip', () => {
  test.use({ timezoneId: 'America/Los_Angeles' })

  test('is refused rather than moved', async ({ page }) => {
    await signUp(page)
    await page.goto('/activities/new')
    await fill(page, { 'Start time': '2031-03-09T02:30', Name: 'Ride' })
    await expectError(
      page,
      'Start time',
      'Start time is in the hour that is skipped when the clocks go forward'
    )
  })
})
