import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { startPostgres } from '../../scripts/lib/postgres'
import { root } from '../../scripts/lib/project'
import {
  createActivity,
  expect,
  fill,
  GRAPHQL,
  graphql,
  press,
} from '../browser/support'
import { eventually } from '../support/client'
import { node24In } from '../support/node24'
import { filesIn, scratchFolder, shellIn } from '../support/scratch'

import { whileStarted } from './started'

const folder = scratchFolder('tarball')
const app = path.join(folder, 'my app')

test('the tarball holds no secret and no data', () => {
  shellIn(root).ok(`npm pack --pack-destination ${folder}`)
  const files = shellIn(folder).ok(
    'tar -xvzf heartwood-*.tgz && mv package "my app"'
  )
  assert.doesNotMatch(files, /\/\.env$|\.db|node_modules|\/dist\//m)
  assert.match(files, /\.env\.defaults/)
})

test('npm start sets everything up, with the locked versions', async () => {
  await whileStarted(app, async (page) => {
    await page.goto('/user-examples/new')
    await fill(page, { Email: 'kept@example.com', Name: 'Kept' })
    await press(page, 'Save')
    await page.waitForURL('**/user-examples')
  })

  const lockfile = (base) => readFileSync(path.join(base, 'yarn.lock'), 'utf8')
  assert.ok(lockfile(app) === lockfile(root), 'yarn.lock differs')
  assert.ok(existsSync(path.join(app, 'api/db/chosen.db')))
})

test('a second start installs nothing, keeps the data, saves 2,5 and follows an edit of the kit', async () => {
  const output = await whileStarted(app, async (page) => {
    await page.goto('/user-examples')
    await page.getByText('kept@example.com').waitFor()
    await page.goto('/login')
    await page.getByText('demo@example.com').waitFor()
    await fill(page, { Email: 'demo@example.com', Password: 'Heartwood1' })
    await press(page, 'Log in')
    await expect(page).toHaveURL(/profile/, { timeout: 30_000 })

    const id = await createActivity(page)
    await page.goto(`/activities/${id}/edit`)
    await fill(page, { Distance: '2,5' })
    await press(page, 'Save')
    await page.waitForURL('**/activities')
    assert.deepEqual(
      await graphql(page, `{ activity(id: ${id}) { distance } }`),
      {
        activity: { distance: 2.5 },
      }
    )

    // An edit of the kit reaches both sides with no build.
    const { edit } = filesIn(path.join(app, 'packages/kit/src'))
    edit('rules/fields/number.ts', (text) =>
      text.replace('{label} must be more than', '{label} has to exceed')
    )
    const query = `mutation { updateActivity(id: ${id}, input: { distance: 0 }) { id } }`
    await eventually(() =>
      page.request.post(GRAPHQL, { data: { query } }).then(
        async (reply) => (await reply.text()).includes('has to exceed'),
        () => false
      )
    )
    await page.goto('/activities/new')
    await fill(page, { Distance: '0' })
    await press(page, 'Save')
    await page.getByText('Distance has to exceed 0').waitFor()
  })
  assert.doesNotMatch(output, /> (Installing|Writing)/)
})

test('on Node 24, in that folder with a space in its name, it starts, and the API tests pass on PostgreSQL', async () => {
  filesIn(app).edit('packages/kit/src/rules/fields/number.ts', (text) =>
    text.replace('has to exceed', 'must be more than')
  )
  const { PATH } = node24In(path.join(folder, 'node'))
  await whileStarted(
    app,
    async (page) => {
      await page.goto('/user-examples')
      await page.getByText('kept@example.com').waitFor()
    },
    { PATH }
  )
  const TEST_DATABASE_URL = (await startPostgres()).createDatabase('test')
  assert.match(
    shellIn(app, { PATH, TEST_DATABASE_URL }).ok(
      'node -v && yarn rw test api --no-watch'
    ),
    /^v24[^]*^Tests: +(\d+) passed, \1 total/m
  )
})
