import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'

import AxeBuilder from '@axe-core/playwright'
import { test as base, expect } from '@playwright/test'

export { expect }

export const GRAPHQL = '/.redwood/functions/graphql'

export const unique = () => randomUUID().slice(0, 8)

/** An exception or a console error in the page fails the test. */
export const test = base.extend({
  page: async ({ page }, run) => {
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => {
      // The browser's own line for a 4xx reply, which some tests ask for.
      if (message.text().startsWith('Failed to load resource')) return
      if (message.type() === 'error') errors.push(message.text())
    })
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ blockedURI }) =>
        console.error(`Blocked by the content security policy: ${blockedURI}`)
      )
    )
    await run(page)
    expect(errors).toEqual([])
  },
})

export const field = (scope, label) => scope.getByLabel(label, { exact: true })

/** A button or a link. If it is in a menu, that is opened first. */
export const control = async (scope, role, name) => {
  const shown = scope.getByRole(role, { name, exact: true })
  const folded = scope
    .locator('.hw-popover')
    .getByRole(role, { name, exact: true, includeHidden: true })
  await shown.or(folded).first().waitFor({ state: 'attached' })
  if ((await shown.count()) === 0 && (await folded.count()) > 0)
    await folded.locator('xpath=ancestor::*[@popover][1]/../button').click()
  return shown
}

export const press = async (scope, name) =>
  (await control(scope, 'button', name)).click()

export const follow = async (scope, name) =>
  (await control(scope, 'link', name)).click()

export const fill = async (scope, values) => {
  for (const [label, value] of Object.entries(values)) {
    await field(scope, label).fill(value)
  }
}

export const expectError = (scope, label, message) =>
  expect(field(scope, label)).toHaveAccessibleDescription(message)

export const graphql = async (page, query, variables = {}) => {
  const response = await page.request.post(GRAPHQL, {
    data: { query, variables },
  })
  const { data, errors } = await response.json()
  expect(errors).toBeUndefined()
  return data
}

/** The mutations that the page sends from now on. */
export const watchMutations = (page) => {
  const sent = []
  page.on('request', (request) => {
    if (request.postData()?.includes('mutation'))
      sent.push(
        request.postData().startsWith('{') ? request.postDataJSON() : 'files'
      )
  })
  return sent
}

/** The words and numbers that run on into a second line. One that is wider than a phone has to. */
const brokenWords = () => {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
  const broken = []
  while (texts.nextNode()) {
    const node = texts.currentNode
    for (const { index, 0: word } of node.data.matchAll(
      /[\p{L}\p{N}]+(?:[.,]\d+)*/gu
    )) {
      const range = new Range()
      range.setStart(node, index)
      range.setEnd(node, index + word.length)
      const lines = new Set([...range.getClientRects()].map(({ top }) => top))
      if (
        lines.size > 1 &&
        word.length < 20 &&
        !node.parentElement.closest('code')
      )
        broken.push(word)
    }
  }
  return broken
}

/** The controls that are off to the side, and that no scrolling of a table brings in. */
const controlsOffScreen = () =>
  [...document.querySelectorAll('main :is(a, button, input, select)')]
    .filter((node) => node.checkVisibility({ visibilityProperty: true }))
    .filter((node) => !node.closest('.hw-scroll') || node.closest('.hw-end'))
    .filter((node) => {
      const { left, right } = node.getBoundingClientRect()
      return left < 0 || right > innerWidth + 1
    })
    .map((node) => node.outerHTML)

/** At the page's width: no sideways scroll, no broken word, and nothing out of reach. */
export const expectReadable = async (page) => {
  const where = `${page.url()} at ${page.viewportSize().width}`
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth),
    where
  ).toBeLessThanOrEqual(page.viewportSize().width)
  expect(await page.evaluate(brokenWords), where).toEqual([])
  expect(await page.evaluate(controlsOffScreen), where).toEqual([])
}

/** It tries again, since a toast has no contrast while it fades in or out. */
export const expectAccessible = (page) =>
  expect(async () => {
    const { violations } = await new AxeBuilder({ page }).analyze()
    expect(
      violations.map(({ id, nodes }) => [id, nodes[0].html]),
      page.url()
    ).toEqual([])
  }).toPass({ intervals: [500], timeout: 25_000 })

/** Both wide and at 320 px. */
export const expectUsable = async (page) => {
  for (const width of [320, 1280]) {
    await page.setViewportSize({ width, height: 800 })
    await expectAccessible(page)
    await expectReadable(page)
  }
}

export const PASSWORD = 'Sturdy-oak-7'

/** Signs a new member up through the API, which logs the page in. */
export const signUp = async (page, more = {}) => {
  const username = `${unique()}@example.com`
  const response = await page.request.post('/.redwood/functions/auth', {
    data: {
      method: 'signup',
      username,
      password: PASSWORD,
      confirmPassword: PASSWORD,
      name: 'Tester',
      terms: true,
      ...more,
    },
  })
  expect(response.status()).toBe(201)
  return username
}

/** Types into a picker, and gives what it offers. */
export const search = async (scope, label, text = '') => {
  await field(scope, label).click()
  if (text) await field(scope, label).fill(text)
  return scope
    .getByRole('listbox', { name: `Options for ${label}` })
    .getByRole('option')
}

/** In a select or a picker. */
export const choose = async (scope, label, option) => {
  const control = field(scope, label)
  if (await control.evaluate(({ tagName }) => tagName === 'SELECT'))
    return control.selectOption({ label: option })
  await (await search(scope, label, option))
    .getByText(option, { exact: true })
    .click()
}

export const pick = (page, content, name = 'rows.csv') =>
  field(page, 'CSV or Excel file').setInputFiles({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from(content),
  })

/** The file that a button gives, as text unless `encoding` is null. */
export const downloaded = async (page, button, encoding = 'utf8') => {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    press(page, button),
  ])
  return readFile(await download.path(), encoding)
}

/** Deletes the record whose page is open, and expects to land on a list that is empty, unless it is shared. */
export const deleteRecord = async (page, sign = 'Nothing here yet') => {
  await page.getByRole('definition').first().waitFor()
  await expectUsable(page)
  await page.getByRole('button', { name: /^Delete/ }).click()
  await press(page.getByRole('dialog'), 'Delete')
  await expect(page.getByText(sign)).toBeVisible()
}

export const createActivity = async (page) => {
  const input = {
    name: 'Ride',
    type: 'bike',
    duration: 3600,
    startTime: '2031-03-09T10:00:00Z',
    endTime: '2031-03-09T11:00:00Z',
  }
  const { row } = await graphql(
    page,
    'mutation ($input: CreateActivityInput!) { row: createActivity(input: $input) { id } }',
    { input }
  )
  return row.id
}

/** On a team's page, where mail is off. It gives the link that the manager is to pass on. */
export const invite = async (page, Email, role) => {
  const form = page.getByRole('region', { name: 'Invitations' })
  await fill(form, { Email })
  if (role) await field(form, role).check()
  await press(form, 'Invite')
  await form
    .getByRole('button', { name: `Withdraw the invitation of ${Email}` })
    .waitFor()
  return form.getByRole('code').innerText()
}

export const acceptInvitation = async (page, link, team) => {
  await page.goto(link)
  await press(page, `Join ${team}`)
  await page.getByRole('heading', { name: team, exact: true }).waitFor()
}
