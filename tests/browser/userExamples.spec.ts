import {
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  graphql,
  GRAPHQL,
  press,
  test,
  unique,
  watchMutations,
} from './support'

const create = async (page, name) => {
  const input = { name, email: `${unique()}@example.com` }
  const { row } = await graphql(
    page,
    'mutation ($input: CreateUserExampleInput!) { row: createUserExample(input: $input) { id email } }',
    { input }
  )
  return row
}

test('a visitor can create, find, edit and delete a user example', async ({
  page,
}) => {
  const key = unique()
  const name = `<b>${key}</b>`
  await page.goto('/')
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
  await expectUsable(page)
  await follow(page.getByRole('navigation'), 'User examples')
  await follow(page, 'New user example')
  await fill(page, { Email: `${key}@Example.COM`, Name: ` ${name} ` })
  await press(page, 'Save')

  await page.getByRole('searchbox').fill(key.toUpperCase())
  await press(page, 'Search')
  await expect(page.getByText('1–1 of 1', { exact: true })).toBeVisible()
  await expectUsable(page)
  await follow(page, name)
  await expect(page.getByRole('definition').first()).toHaveText(
    `${key}@example.com`
  )
  await expectUsable(page)

  await follow(page, `Edit ${name}`)
  await expect(field(page, 'Name')).toHaveValue(name)
  await fill(page, { Name: key })
  await press(page, 'Save')

  await press(page, `Delete ${key}`)
  await expectUsable(page)
  await press(page.getByRole('dialog'), 'Cancel')
  await expect(
    page.getByRole('button', { name: `More for ${key}` })
  ).toBeFocused()
  await press(page, `Delete ${key}`)
  await press(page.getByRole('dialog'), 'Delete')
  await expect(page.getByRole('link', { name: key, exact: true })).toBeHidden()
})

test('bad input shows on its fields and sends no request', async ({ page }) => {
  const sent = watchMutations(page)
  await page.goto('/user-examples/new')
  await fill(page, { Email: 'nope', Name: '   ' })
  await press(page, 'Save')

  await expectError(page, 'Email', 'Must be a valid email')
  await expectError(page, 'Name', 'Name is required')
  await expect(field(page, 'Email')).toBeFocused()
  await expectUsable(page)
  expect(sent).toEqual([])
})

test('a duplicate email comes back from the server onto its field', async ({
  page,
}) => {
  const { email } = await create(page, 'First')
  await page.goto('/user-examples/new')
  await fill(page, { Email: email.toUpperCase(), Name: 'Second' })
  await press(page, 'Save')

  await expectError(page, 'Email', 'Email is already taken')
  await expect(field(page, 'Email')).toBeFocused()
  await expect(field(page, 'Name')).toHaveValue('Second')
})

test('a double click saves once', async ({ page }) => {
  const sent = watchMutations(page)
  await page.goto('/user-examples/new')
  await fill(page, { Email: `${unique()}@example.com`, Name: 'Once' })
  await page.getByRole('button', { name: 'Save' }).dblclick()

  await expect(page).toHaveURL('/user-examples')
  expect(sent).toHaveLength(1)
})

test('the keyboard alone can edit and delete', async ({ page }) => {
  const name = unique()
  const { id } = await create(page, name)
  const tabTo = async (control) => {
    await control.waitFor()
    for (let tabs = 0; tabs < 20; tabs++) {
      await page.keyboard.press('Tab')
      if (await control.evaluate((node) => node === document.activeElement))
        break
    }
    await expect(control).toBeFocused()
  }
  const sent = watchMutations(page)

  await page.goto(`/user-examples/${id}/edit`)
  await tabTo(field(page, 'Name'))
  await page.keyboard.press('Enter')
  await expect(page).toHaveURL('/user-examples')
  expect(sent[0].variables).toEqual({ id, input: {}, expected: {} })

  await page.goto(`/user-examples/${id}`)
  await tabTo(page.getByRole('button', { name: `Delete ${name}` }))
  for (const key of ['Enter', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expect(page).toHaveURL('/user-examples')

  await page.goto(`/user-examples/${id}`)
  await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible()
})

test('a long list comes in pages that keep the search', async ({ page }) => {
  const key = unique()
  for (let n = 1; n <= 21; n++)
    await create(page, `${key} ${n} ${'w'.repeat(80)}`)

  await page.goto(`/user-examples?search=${key}`)
  await follow(page, 'Next')
  await expect(page.getByText('21–21 of 21')).toBeVisible()
  await expect(page.getByRole('row').last()).toContainText(`${key} 1 `)
  await expectUsable(page)
})

test('a list says when it is loading, has failed and is empty', async ({
  page,
}) => {
  let fail
  const failure = new Promise((resolve) => (fail = resolve))
  await page.route(GRAPHQL, (route) => failure.then(() => route.abort()))

  await page.goto(`/user-examples?search=${unique()}`)
  await expect(page.getByText('Loading…')).toBeVisible()
  fail()
  await expect(page.getByText('This could not be loaded')).toBeVisible()
  await expectUsable(page)
  await page.unroute(GRAPHQL)
  await press(page, 'Try again')
  await expect(page.getByText('Nothing matches')).toBeVisible()
  await expectUsable(page)
})

test('an unknown address says so', async ({ page }) => {
  await page.goto('/no/such/page')
  await expect(
    page.getByRole('heading', { name: 'Page not found' })
  ).toBeVisible()
  await expectUsable(page)
})
