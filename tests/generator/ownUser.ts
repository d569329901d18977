// The models of ownUser.prisma, in an app that logs in as its User.

import assert from 'node:assert/strict'

import {
  choose,
  expect,
  expectUsable,
  fill,
  follow,
  invite,
  press,
  signUp,
} from '../browser/support'
import { filesIn, shellIn } from '../support/scratch'

const SCHEMA = 'api/db/schema.prisma'

/** What this User's sign-up asks for in place of a name. */
export const NAMES = { firstName: 'Tess', lastName: 'Tester' }

export const logInAsUser = (app, env) => {
  const { ok, fails } = shellIn(app, env)
  const { edit, read, write } = filesIn(app)
  const own = filesIn(__dirname).read('ownUser.prisma')
  const whole = read(SCHEMA) + own
  write(SCHEMA, whole.slice(0, whole.search(/^(model|enum|\/\/\/) /m)) + own)
  assert.match(fails('yarn scaffold Band'), /no longer has the model/)
  write(SCHEMA, whole)
  assert.match(
    fails('yarn scaffold --all'),
    /Nothing was written[^]*yarn heartwood login User/
  )
  assert.match(
    fails('yarn heartwood login User'),
    /cannot fill User.nickname. Give it a @default/
  )

  edit(SCHEMA, (text) => text.replace('nickname String', '$&?'))
  assert.match(
    ok('yarn heartwood login User'),
    /first sign-up creates {"id":"free"[^]*{ isActive: true } can log in/
  )
}

/** Ada has signed up. Bob does so from his invitation, and Eve is a stranger. */
export const playInABand = async ([ada, bob, eve]) => {
  await ada.goto('/profile')
  await fill(ada, { 'First name': 'Ada' })
  await press(ada, 'Save')
  await ada.getByText('Profile saved').waitFor()
  await ada.goto('/stalls/new')
  await press(ada, 'Create')
  await ada.getByRole('table').waitFor()

  await ada.goto('/bands/new')
  await fill(ada, { Name: 'Oaks' })
  await press(ada, 'Save')
  await follow(ada, 'Oaks')
  await bob.goto(await invite(ada, 'bob@example.com', 'Member'))
  await bob.getByText('This invitation is for bob@example.com').waitFor()
  await expectUsable(bob)
  await follow(bob.getByRole('main'), 'Sign up')
  const Password = 'Sturdy-oak-7'
  await fill(bob, {
    'First name': 'Bob',
    'Last name': 'Birch',
    Email: 'bob@example.com',
    Password,
    'Confirm password': Password,
  })
  await bob.getByRole('checkbox').check()
  await press(bob, 'Sign up')
  await press(bob, 'Join Oaks')
  await bob.getByRole('heading', { name: 'Oaks', exact: true }).waitFor()

  for (const Name of ['Private', 'Shared']) {
    await ada.goto('/setlists/new')
    await fill(ada, { Name, Package: Name })
    if (Name === 'Shared') await choose(ada, 'Band', 'Oaks')
    await press(ada, 'Save')
    await ada.getByRole('table').waitFor()
  }
  await bob.goto('/setlists')
  await expect(bob.locator('tbody tr')).toHaveText([/Shared/])
  await signUp(eve, NAMES)
  await eve.goto('/setlists')
  await eve.getByText('Nothing here yet').waitFor()

  await ada.goto('/profile')
  await press(ada, 'Close account')
  await expect(ada.getByRole('dialog')).toContainText(/a manager of:Oaks/)
}
