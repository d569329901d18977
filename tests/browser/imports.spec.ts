import { workbook } from '../../packages/kit/test/workbook'

import {
  choose,
  downloaded,
  expect,
  expectError,
  expectUsable,
  field,
  follow,
  GRAPHQL,
  graphql,
  pick,
  press,
  signUp,
  test,
  unique,
} from './support'

test('a member can import a spreadsheet’s file, and export, edit and import it', async ({
  page,
}) => {
  const key = unique()
  const stored = async () =>
    (
      await graphql(
        page,
        `{ projects(search: "${key}", sort: "name") { name priority tags dueDate } }`
      )
    ).projects
  const parsers = []
  page.on('response', async (response) => {
    const isScript = response.url().endsWith('.js')
    if (
      isScript &&
      (await response.text().catch(() => '')).includes('MissingQuotes')
    )
      parsers.push(response.url())
  })
  await signUp(page)
  await page.goto('/projects')
  await follow(page, 'Import')
  expect(parsers).toEqual([])

  await pick(page, 'PK\x03\x04')
  await expectError(page, 'CSV or Excel file', /workbook cannot be read/)
  await expect.poll(() => parsers).toHaveLength(1)

  const file = (priority) =>
    Buffer.from(
      `Plans\nTitel;PRIORITY;Tags;Due date\n\nCafé ${key};high;a, b;03/04/2031\n=1+1 ${key};${priority};;\n`,
      'latin1'
    )
  const settle = async () => {
    await page.getByRole('radio', { name: /Café.*windows-1252/ }).check()
    await page.getByText('No column is matched to Name').waitFor()
    await choose(page, 'Titel', 'Name')
    await field(page, 'Several entries').check()
    await field(page, 'The day').check()
  }
  await pick(page, file('urgent'))
  await settle()
  await expect(page.locator('tbody td')).toHaveText([
    '5',
    'PRIORITY',
    'urgent',
    'Priority must be one of: LOW, MEDIUM, HIGH',
  ])
  await expectUsable(page)
  expect(await downloaded(page, 'Download the file with its problems')).toMatch(
    /Café[^]*HIGH",'=1\+1 \w+,urgent/
  )
  expect(await stored()).toEqual([])

  await pick(page, file('Low'))
  await settle()
  await page.getByRole('cell', { name: 'Apr 3, 2031' }).waitFor()
  await expectUsable(page)
  await press(page, 'Import 2 rows')
  await page.getByRole('link', { name: `Café ${key}`, exact: true }).waitFor()
  await expect(page.getByText('Rows imported: 2')).toBeVisible()
  const rows = await stored()
  expect(rows).toEqual([
    { name: `=1+1 ${key}`, priority: 'LOW', tags: [], dueDate: null },
    {
      name: `Café ${key}`,
      priority: 'HIGH',
      tags: ['a', 'b'],
      dueDate: '2031-04-03T00:00:00.000Z',
    },
  ])

  await page.goto(`/projects?search=${key}&sort=-name`)
  const exported = await downloaded(page, 'Export as CSV')
  expect(exported).toMatch(
    /^\ufeffid,name,.*,rowVersion\r[^]*Café[^]*\n\d+,'=1\+1/
  )
  await follow(page, 'Import')
  const edited = `${exported.replace(',HIGH,', ',Medium,')},New ${key},,LOW`
  await pick(page, edited)
  await page.getByText('New: 1. Changed: 1. Unchanged: 1.').waitFor()
  await expect(page.getByRole('table').first().getByRole('cell')).toHaveText([
    `2 · Café ${key}`,
    'Priority',
    'High',
    'Medium',
  ])
  await expectUsable(page)
  await press(page, 'Import 2 rows')
  await page.waitForURL('**/projects')
  expect(await stored()).toMatchObject([
    rows[0],
    { ...rows[1], priority: 'MEDIUM' },
    { name: `New ${key}` },
  ])

  await follow(page, 'Import')
  await pick(page, exported.replace(',HIGH,', ',Low,'))
  await page
    .getByText('Someone has changed this record since the export')
    .waitFor()
})

test('an export comes back as it went, as a workbook or as a spreadsheet rewrites its CSV', async ({
  page,
}) => {
  const key = unique()
  await graphql(
    page,
    `mutation { createUserExample(input: { email: "${key}@example.com", name: "007" }) { id } }`
  )
  await page.goto(`/user-examples?search=${key}`)
  const book = await downloaded(page, 'Export', null)
  const csv = await downloaded(page, 'Export as CSV')
  await expectUsable(page)
  await follow(page, 'Import')

  await pick(page, book, 'rows.xlsx')
  await page.getByText('Changed: 0. Unchanged: 1.').waitFor()
  await pick(page, csv.replace(',007,', ',1.23457E+18,'))
  await field(page, 'It is right as it is').check()
  await page.getByText('Changed: 1. Unchanged: 0.').waitFor()

  await pick(page, csv.replace(',007,', ',7,'))
  await expect(field(page, 'Keep “007”, and the like')).toBeChecked()
  await page.getByText('Changed: 0. Unchanged: 1.').waitFor()
  await expectUsable(page)
  await field(page, 'Store them as they are in the file').check()
  await press(page, 'Import 1 row')
  await page.waitForURL('**/user-examples')
  expect(
    await graphql(page, `{ userExamples(search: "${key}") { name } }`)
  ).toEqual({
    userExamples: [{ name: '7' }],
  })
})

test('a workbook is read under the content security policy, a sheet at a time', async ({
  page,
}) => {
  const key = unique()
  const many = Array.from({ length: 6000 }, (_, n) => [
    `${key}-${n}@example.com`,
    'Many',
  ])
  await page.goto('/user-examples/import')
  await pick(
    page,
    workbook({
      Many: [['Email', 'Name'], ...many],
      Bank: [[`${key}@example.com`, 'Ada']],
    }),
    'rows.xlsx'
  )
  await page.getByRole('button', { name: 'Import 6000 rows' }).waitFor()

  await choose(page, 'Sheet', 'Bank')
  await field(page, 'No, import it too').check()
  await choose(page, 'Column 1', 'Email')
  await choose(page, 'Column 2', 'Name')
  await expectUsable(page)
  await press(page, 'Import 1 row')
  await page.waitForURL('**/user-examples')
  expect(
    await graphql(page, `{ userExamples(search: "${key}") { name } }`)
  ).toEqual({ userExamples: [{ name: 'Ada' }] })
})

test('another system’s ids overwrite nothing unasked', async ({ page }) => {
  await page.goto('/user-examples/import')
  await pick(page, `ID,Email,Name\n1,${unique()}@example.com,Ada`)
  await expect(field(page, 'Yes, find them by Key')).not.toBeChecked()
  await expect(page.getByRole('button', { name: /^Import/ })).toHaveCount(0)
  await field(page, 'No, every row is new').check()
  await page.getByText('New: 1. Changed: 0.').waitFor()
})

test('10,000 rows are imported once, although the reply is lost', async ({
  page,
}) => {
  const key = unique()
  const lines = Array.from(
    { length: 10_000 },
    (_, n) => `${key}-${n}@example.com,${'N'.repeat(100)}`
  )
  const file = ['Email,Name', ...lines].join('\n')
  await page.goto('/user-examples/import')
  await pick(page, await downloaded(page, 'Download an example file'))
  await page.getByRole('button', { name: 'Import 2 rows' }).waitFor()

  await pick(page, file)
  await page.getByRole('progressbar').waitFor()
  await page.getByRole('button', { name: 'Import 10000 rows' }).waitFor()
  await page.route(
    `**${GRAPHQL}`,
    (route) => route.fetch().then(() => route.abort()),
    { times: 1 }
  )
  await press(page, 'Import 10000 rows')
  await expect(page.locator('.hw-alert')).toContainText('could not be reached')
  await press(page, 'Import 10000 rows')
  await page.waitForURL('**/user-examples')

  await page.goto(`/user-examples?search=${key}`)
  expect(
    (await downloaded(page, 'Export as CSV'))
      .trim()
      .split('\r\n')
      .slice(1)
      .map((line) => line.split(',').slice(1, 3).join())
  ).toEqual(lines.reverse())

  await follow(page, 'Import')
  await pick(page, file)
  await press(page, 'Import them again')
  await expect(page.locator('.hw-alert')).toContainText(
    'Rows with problems: 1000+'
  )
  await expect(page.getByText('The server found 10000 problems')).toBeVisible()
  await expect(page.locator('tbody tr').first()).toContainText(
    'Email is already taken'
  )
})

test('a duplicate names the row that it repeats', async ({ page }) => {
  const twin = `${unique()}@example.com,Ada`
  await page.goto('/user-examples/import')
  await pick(
    page,
    `Email,Name\n\n${twin}\n${unique()}@example.com,Bob\n${twin}`
  )
  await expect(page.locator('tbody tr')).toHaveText([
    /^5.*Row 3 has the same value$/,
  ])
})
