import {
  downloaded,
  expect,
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

const addProjects = async (page, rows) => {
  await signUp(page)
  await graphql(
    page,
    'mutation ($input: ImportInput!) { importProjects(input: $input) { count } }',
    {
      input: { rows: rows.map((row) => ({ priority: 'LOW', ...row })) },
    }
  )
}
const numbered = (key, length) =>
  Array.from({ length }, (_, n) => ({ name: `${key} ${n + 1}` }))
const names = (page) => page.locator('tbody td:first-child')

test('an edit goes back to the same search, order and page', async ({
  page,
}) => {
  const key = unique()
  await addProjects(page, numbered(key, 22))
  const address = `/projects?search=${key}&sort=name&page=2`
  await page.goto(address)
  await expect(names(page)).toHaveText([`${key} 21`, `${key} 22`])

  await follow(page, `Edit ${key} 21`)
  await fill(page, { Description: 'Changed' })
  await press(page, 'Save')
  await expect(page).toHaveURL(address)
  await follow(page, `${key} 21`)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(`${key} 21`)
  await page.getByRole('main').getByRole('link', { name: 'Projects' }).click()
  await expect(page).toHaveURL(address)
})

test('the keyboard stays in the list, and a page that is emptied gives way to the one before', async ({
  page,
}) => {
  const key = unique()
  await addProjects(page, numbered(key, 41))
  await page.goto(`/projects?search=${key}`)
  const link = (name) => page.getByRole('link', { name, exact: true })

  await link('Name').press('Enter')
  await expect(names(page).first()).toHaveText(`${key} 1`)
  await expect(link('Name')).toBeFocused()
  await link('Next').press('Enter')
  await page.getByText('21–40 of 41').waitFor()
  await expect(link('Next')).toBeFocused()
  await page.keyboard.press('Enter')

  await page.getByRole('button', { name: `More for ${key} 41` }).press('Enter')
  for (const each of ['ArrowDown', 'Enter', 'Tab', 'Enter'])
    await page.keyboard.press(each)
  await page.getByText('21–40 of 40').waitFor()
  await expect(page.getByRole('table')).toBeFocused()
})

test('rows are filtered by a span of days, and then exported and deleted together', async ({
  page,
}) => {
  const key = unique()
  await addProjects(
    page,
    ['08', '09', '10', '11'].map((day) => ({
      name: `${key} ${day}`,
      dueDate: `2031-03-${day}`,
    }))
  )
  await page.goto(`/projects?search=${key}`)
  await fill(page, {
    'Due date, from': '2031-03-09',
    'Due date, to': '2031-03-10',
  })
  await expect(names(page)).toHaveText([`${key} 10`, `${key} 09`])

  await field(page, 'Select all on this page').check()
  await expectUsable(page)
  expect(
    (await downloaded(page, 'Export selected as CSV')).match(/2031-03-\d\d/g)
  ).toEqual(['2031-03-10', '2031-03-09'])
  await press(page, 'Delete selected')
  await press(
    page.getByRole('dialog', { name: 'Delete 2 projects?' }),
    'Delete'
  )
  await page.getByText('Nothing matches').waitFor()
  await follow(page, 'Clear filters')
  await expect(names(page)).toHaveText([`${key} 11`, `${key} 08`])
})

test('Hebrew runs from right to left, and a phone has its navigation folded', async ({
  page,
}) => {
  const key = unique()
  await addProjects(page, [
    { name: `שלום ${key}`, description: 'مرحبا بالعالم!' },
  ])
  await page.setViewportSize({ width: 320, height: 640 })
  await page.goto(`/projects?search=${key}`)
  await follow(page, `שלום ${key}`)
  await expect(page.getByText('مرحبا')).toHaveCSS('direction', 'rtl')
  await follow(page, `Edit שלום ${key}`)
  await expect(field(page, 'Name')).toHaveCSS('direction', 'rtl')

  expect((await page.getByRole('banner').boundingBox()).height).toBeLessThan(80)
  await press(page, 'Menu')
  await follow(page, 'Orders')
  await expect(page.getByRole('link', { name: 'Activities' })).toBeHidden()
})

test('Delete selected counts only what it has deleted', async ({ page }) => {
  const key = unique()
  await addProjects(page, numbered(key, 2))
  await page.goto(`/projects?search=${key}`)
  await field(page, 'Select all on this page').check()
  const { projects } = await graphql(
    page,
    `{ projects(search: "${key}") { id } }`
  )
  await graphql(
    page,
    `mutation { deleteProject(id: ${projects[0].id}) { id } }`
  )

  await press(page, 'Delete selected')
  await press(page.getByRole('dialog'), 'Delete')
  await expect(page.getByText('Deleted: 1')).toBeVisible()
  await expect(page.getByText(`No longer found: ${key} 2`)).toBeVisible()
})
