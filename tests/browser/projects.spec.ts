import { readFile, writeFile } from 'node:fs/promises'

import {
  choose,
  deleteRecord,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  GRAPHQL,
  graphql,
  press,
  signUp,
  test,
  unique,
  watchMutations,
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

test('a member can attach a picture, keep it through an error and an edit, replace it and remove it', async ({
  page,
}) => {
  const Name = `Plan ${unique()}`
  const picture = await readFile('docs/order-form.png')
  const attach = (name, buffer) =>
    field(page, 'Attachment').setInputFiles({
      name,
      buffer,
      mimeType: 'text/plain',
    })
  const expectPicture = () =>
    expect
      .poll(() => page.locator('main img').evaluate((img) => img.naturalWidth))
      .toBeGreaterThan(0)
  const download = async (name) => {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      follow(page, name),
    ])
    expect(file.suggestedFilename()).toBe(name)
    return readFile(await file.path())
  }
  const edit = async (change) => {
    await follow(page, `Edit ${Name}`)
    await change()
    await press(page, 'Save')
    await follow(page, Name)
    await page.getByRole('heading', { name: Name }).waitFor()
  }
  await signUp(page)
  const sent = watchMutations(page)
  await page.goto('/projects/new')
  await choose(page, 'Priority', 'Low')
  await expect(field(page, 'Attachment')).toBeEnabled()
  await attach('large.txt', Buffer.alloc(10_000_001))
  await expectError(page, 'Attachment', /Attachment must be at most 10 MB/)

  await attach('תמונה 写真.png', picture)
  await expectPicture()
  await press(page, 'Save')
  await expectError(page, 'Name', 'Name is required')
  await expectUsable(page)
  expect(sent).toEqual([])

  await fill(page, { Name })
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route(
    `**${GRAPHQL}`,
    (route) => held.then(() => route.continue()),
    { times: 1 }
  )
  await press(page, 'Save')
  await page.getByRole('progressbar', { name: /^Uploading/ }).waitFor()
  release()
  await follow(page, Name)

  await page.getByRole('heading', { name: Name }).waitFor()
  await edit(() => fill(page, { Description: 'Kept' }))
  await expectPicture()
  expect((await download('תמונה 写真.png')).equals(picture)).toBe(true)
  await edit(async () => {
    await expectPicture()
    await attach('notes.txt', Buffer.from('Notes'))
    await expect(
      page.getByRole('button', { name: 'Remove notes.txt' })
    ).toBeVisible()
  })
  expect(String(await download('notes.txt'))).toBe('Notes')
  await edit(() => press(page, 'Remove notes.txt'))
  await expect(page.getByRole('link', { name: 'notes.txt' })).toHaveCount(0)
})

test('a file that is changed on disk and chosen again is stored as it is now', async ({
  page,
}, testInfo) => {
  const [Name, file] = [`Plan ${unique()}`, testInfo.outputPath('plan.txt')]
  await signUp(page)
  await page.goto('/projects/new')
  await fill(page, { Name })
  await choose(page, 'Priority', 'Low')
  await expect(field(page, 'Attachment')).toBeEnabled()
  for (const text of ['Old', 'New']) {
    await writeFile(file, text)
    await field(page, 'Attachment').setInputFiles(file)
    await page.getByRole('button', { name: 'Remove plan.txt' }).waitFor()
  }
  await press(page, 'Save')
  await follow(page, Name)

  const link = page.getByRole('link', { name: 'plan.txt' })
  const reply = await page.request.get(await link.getAttribute('href'))
  expect(await reply.text()).toBe('New')
})
