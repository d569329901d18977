import { test } from 'node:test'

import { startSmtp } from '../../api/test/smtp'
import { startServer } from '../../scripts/lib/server'
import {
  createActivity,
  expect,
  expectUsable,
  fill,
  PASSWORD,
  press,
  signUp,
} from '../browser/support'
import { eventually } from '../support/client'
import { openPage } from '../support/pages'
import { scratchFolder } from '../support/scratch'

test('a user confirms their address through the login page, changes it, and closes their account', async (t) => {
  const smtp = await startSmtp()
  t.after(() => smtp.stop())
  const server = await startServer({
    DATABASE_URL: `file:${scratchFolder('account')}/test.db`,
    SMTP_URL: smtp.url,
    APP_URL: 'https://app.example.com',
  })
  t.after(() => server.stop())
  const mailsTo = (address) => smtp.received.filter(({ to }) => to === address)
  const linkTo = async (address) => {
    await eventually(() => mailsTo(address).length > 0)
    const [, token] = /confirm=3D(\S+)/.exec(mailsTo(address)[0].text)
    return `/profile?confirm=${token}`
  }
  const page = await openPage(t, server.origin)
  const Email = await signUp(await openPage(t, server.origin))

  await page.goto(await linkTo(Email))
  await fill(page, { Email, Password: PASSWORD })
  await press(page, 'Log in')
  await page.getByText(`${Email} is confirmed`).waitFor()

  const dialog = page.getByRole('dialog')
  const withPassword = { 'Current password': PASSWORD }
  await press(page, 'Change email')
  await fill(dialog, { 'New email': 'new@example.com', ...withPassword })
  await press(dialog, 'Change email')
  await page.getByText('has been sent to new@example.com').waitFor()
  await expectUsable(page)
  await page.goto(await linkTo('new@example.com'))
  await page.getByText('You are logged in as new@example.com').waitFor()
  await eventually(() => mailsTo(Email).length === 2)

  await createActivity(page)
  await press(page, 'Close account')
  await expect(dialog).toContainText('These are deleted too:Activities: 1')
  await expectUsable(page)
  await fill(dialog, withPassword)
  await press(dialog, 'Close account')
  await page.getByRole('link', { name: 'Sign up' }).first().waitFor()
  await page.goto('/profile')
  await page.waitForURL(/login/)
})
