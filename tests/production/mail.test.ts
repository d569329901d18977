import assert from 'node:assert/strict'
import { test } from 'node:test'

import { withConnection } from 'heartwood-kit/migrations'

import { startSmtp } from '../../api/test/smtp'
import { startPostgres } from '../../scripts/lib/postgres'
import { freePort, startServer } from '../../scripts/lib/server'
import {
  expect,
  expectUsable,
  fill,
  follow,
  PASSWORD,
  press,
  signUp,
} from '../browser/support'
import { openPage } from '../support/pages'

test('a link outlasts a mail server that is down and a crash, comes once from two instances, and resets the password', async (t) => {
  const port = await freePort()
  const settings = {
    DATABASE_URL: (await startPostgres()).createDatabase('mail'),
    SMTP_URL: `smtp://127.0.0.1:${port}`,
    APP_URL: 'https://app.example.com',
  }
  const outbox = () =>
    withConnection(settings.DATABASE_URL, ({ all }) =>
      all(`SELECT * FROM "OutboxMessage" WHERE subject LIKE 'Reset%'`)
    )
  const first = await startServer(settings)
  t.after(() => first.stop())
  const [elsewhere, page] = [
    await openPage(t, first.origin),
    await openPage(t, first.origin),
  ]
  const Email = await signUp(elsewhere)

  await page.goto('/login')
  await follow(page, 'Forgot your password?')
  await page.getByRole('heading', { name: 'Reset your password' }).waitFor()
  await fill(page, { Email })
  await press(page, 'Send a link')
  await page.getByText('a link is on its way').waitFor()
  await expect
    .poll(async () => (await outbox())[0].failure, { timeout: 30_000 })
    .toBeTruthy()
  await first.stop('SIGKILL')
  // As if its wait were over. The crash may have left it taken, for five minutes.
  await withConnection(settings.DATABASE_URL, ({ exec }) =>
    exec(`UPDATE "OutboxMessage" SET "dueAt" = '2000-01-01'`)
  )

  const smtp = await startSmtp(port)
  t.after(() => smtp.stop())
  const servers = await Promise.all([
    startServer(settings),
    startServer(settings),
  ])
  t.after(() => Promise.all(servers.map((server) => server.stop())))
  await expect
    .poll(async () => (await outbox())[0].sentAt, { timeout: 30_000 })
    .toBeTruthy()
  const resets = () =>
    smtp.received.filter(({ text }) => /reset-password#/.test(text))
  const [, path, token] =
    /https:\/\/app.example.com(\/reset-password#(\S+))/.exec(resets()[0].text)

  const origin = servers[0].origin.replace('127.0.0.1', 'localhost')
  const Password = 'Another-oak-8'
  const reset = async () => {
    await page.goto(origin + path)
    await fill(page, { 'New password': Password, 'Confirm password': Password })
    await press(page, 'Save')
  }
  // While logged in, which ends with a new page load.
  await page.goto(origin)
  await page.request.post(`${origin}/.redwood/functions/auth`, {
    data: { method: 'login', username: Email, password: PASSWORD },
  })
  await reset()
  await page.getByText('Password changed').waitFor()
  await fill(page, { Email, Password })
  await press(page, 'Log in')
  await page.waitForURL('**/profile')
  await elsewhere.goto(`${origin}/profile`)
  await elsewhere.waitForURL(/login/)
  await reset()
  await page.getByText('This link has expired or has been used').waitFor()
  await expectUsable(page)

  assert.deepEqual(
    resets().map(({ to }) => to),
    [Email]
  )
  const kept =
    JSON.stringify(await outbox()) +
    [first, ...servers].map((server) => server.output())
  assert.ok(!kept.includes(token))
})
