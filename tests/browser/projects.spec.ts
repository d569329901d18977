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

test.use({ timezoneId: 'America/Los_Angeles' })

test('a member can plan a project, whose due date is the same day west of UTC', async ({
  page,
}) => {
  await signUp(page)
  await page.goto('/projects/new')
  await choose(page, 'Priority', 'High')
  await fill(page, {
    Name: 'Club day',
    Tags: 'a\nb\nc\nd\ne\nf',
    Metadata: '{"seats": 40',
  })
  await field(page, 'Due date').pressSequentially('03')
  await press(page, 'Save')
  await expectError(page, 'Tags', /Tags must have at most 5 entries/)
  await expectError(page, 'Metadata', /Metadata must be valid JSON/)
  await expectError(page, 'Due date', 'Due date must be a valid date')
  await expectUsable(page)

  await fill(page, {
    Tags: 'a\nb',
    Metadata: '{"seats": 40}',
    'Due date': '2031-03-09',
  })
  await press(page, 'Save')
  await expect(
    page.getByRole('cell', { name: 'Mar 9, 2031', exact: true })
  ).toBeVisible()

  await follow(page, 'Edit Club day')
  await expect(field(page, 'Due date')).toHaveValue('2031-03-09')
  await press(page, 'Save')
  await follow(page, 'Club day')
  expect(
    await graphql(
      page,
      '{ projects(search: "Club day") { tags metadata dueDate } }'
    )
  ).toEqual({
    projects: [
      {
        tags: ['a', 'b'],
        metadata: { seats: 40 },
        dueDate: '2031-03-09T00:00:00.000Z',
      },
    ],
  })
  await deleteRecord(page, 'Project deleted')
})
