import assert from 'node:assert/strict'
import path from 'node:path'
import { test } from 'node:test'

import {
  expect,
  field,
  GRAPHQL,
  press,
  watchMutations,
} from '../browser/support'
import { redwoodApp } from '../support/apps'
import { openServed } from '../support/pages'
import { scratchFolder } from '../support/scratch'

import {
  adoptFromTarball,
  convertAndScaffold,
  useThePages,
  withStockScaffold,
} from './adopted'
import { replay } from './dockerfile'
import { addHabits, behaviourOf } from './habits'
import { addLogin, refuseToDropEmails, signUpAndResetAPassword } from './login'

const app = redwoodApp(path.join(scratchFolder('redwood'), 'app'))

test('a Redwood app in JavaScript, with Tailwind and its own Prettier config, adopts the kit', async () => {
  app.editJson('web/package.json', (manifest) => {
    manifest.devDependencies.tailwindcss = '3.4.17'
    manifest.devDependencies['prettier-plugin-tailwindcss'] = '0.5.14'
    return manifest
  })
  app.write(
    'web/config/postcss.config.js',
    "module.exports = { plugins: [require('tailwindcss')({ content: ['x'] })] }\n"
  )
  app.write('web/src/index.css', '@tailwind base;\n')
  app.ok('mv prettier.config.js prettier.config.mjs')
  app.edit('prettier.config.mjs', (text) =>
    text
      .replace('module.exports =', 'export default')
      .replace('es5', 'none')
      .replace('{\n', "{\n  plugins: ['prettier-plugin-tailwindcss'],\n")
  )
  await withStockScaffold(app, 'rw')
  app.ok(
    'cp node_modules/@redwoodjs/cli/dist/commands/setup/docker/templates/Dockerfile . && git add -A'
  )
  adoptFromTarball(app)
})

test('it converts one model and scaffolds two, in JavaScript', async () => {
  await convertAndScaffold(app, 'js')
  assert.equal(app.ok('git ls-files "*.ts" "*.tsx" | grep -v d.ts || true'), '')
})

test('they pass its lint, tests and build', async () => {
  app.ok(
    'yarn eslint --max-warnings 0 --ext .js,.jsx api/src/lib/common api/src/services/notes web/src/components/Note web/src/pages/Note'
  )
  assert.match(
    app.ok('yarn rw test --no-watch --no-db-push'),
    /PASS .*contacts.test[^]*/
  )
  await app.push()
  app.ok('yarn rw build')
})

test('the pages work, and are styled under Tailwind’s reset', async (t) => {
  const page = await openServed(t, app, 'rw')
  await useThePages(page)
  await page.goto('/notes/new')
  await expect(page.getByRole('heading')).toHaveCSS('font-weight', '700')
  await expect(field(page, 'Title')).toHaveCSS('border-top-width', '1px')
})

test('with --with-form, the stock form’s own checks run on both sides', async (t) => {
  app.edit('web/src/components/Contact/ContactForm/ContactForm.jsx', (text) =>
    text.replace(
      /(name="name"[^]*?)required: true/,
      "$1required: true, pattern: { value: /^[A-Z]/, message: 'Start with a capital' }"
    )
  )
  assert.match(
    app.ok('yarn scaffold Contact --schema-only --with-form'),
    /name: .*Start with a capital[^]*No drift/
  )
  app.ok('yarn rw build --no-prisma --no-prerender')
  const page = await openServed(t, app, 'rw')
  const sent = watchMutations(page)
  await page.goto('/contacts/new')
  await page.locator('[name=email]').fill('ada@')
  await page.locator('[name=name]').fill('ada')
  await press(page, 'Save')
  await expect(page.locator('.rw-field-error')).toHaveText([
    'Must be a valid email',
    'Start with a capital',
  ])
  assert.deepEqual(sent, [])
  const query =
    'mutation { createContact(input: { email: "a@example.com", name: "ada" }) { id } }'
  assert.match(
    await (await page.request.post(GRAPHQL, { data: { query } })).text(),
    /Start with a capital/
  )
})

test('the same requests give the same replies and rows once the services are converted', async (t) => {
  const behaviour = async () => {
    await app.push()
    app.ok('yarn rw build api')
    return behaviourOf(app, await openServed(t, app, 'rw'))
  }
  addHabits(app)
  const before = await behaviour()

  assert.match(
    app.ok('yarn scaffold Expense --schema-only'),
    /habits.js calls createExpense itself[^]*receiptUrl: optional\(url/
  )
  app.ok(
    'yarn scaffold Person --schema-only && yarn scaffold Thing --schema-only'
  )
  assert.equal(
    app.read('api/src/services/habits/habits.js').split('= validateWithZod(')
      .length,
    6
  )
  app.ok('yarn check:drift')
  assert.deepEqual(await behaviour(), before)
})

test('the stages of Redwood’s Dockerfile install and build', () => {
  const stages = replay(app, [
    'base',
    'api_build',
    'web_build_with_prerender',
    'web_build',
    'api_serve',
    'web_serve',
  ])
  stages.api_serve.ok(
    'node api/dist/lib/zodValidation.js && node api/dist/lib/common/zod.js'
  )
  stages.web_serve.ok('grep -r "Must be a valid email" web/dist -q')
})

test('--force keeps directives and names the code that it drops', () => {
  const sdl = 'api/src/graphql/contacts.sdl.js'
  app.edit(sdl, (text) =>
    text
      .replace(/(deleteContact.*@requireAuth)/, '$1(roles: ["ADMIN"])')
      .replace(/(contacts: .*)@requireAuth/, '$1@skipAuth')
  )
  app.edit(
    'api/src/services/contacts/contacts.js',
    (text) => `${text}\nconst welcome = () => sendMail('Hello')\n`
  )
  app.ok('git add -A')

  // Generating Prisma's client is the step after the files are written.
  app.edit('api/db/schema.prisma', (text) =>
    text.replace('"prisma-client-js"', '"no-such-generator"')
  )
  assert.match(
    app.fails('yarn scaffold Contact --force'),
    /Every file is as it was/
  )
  app.ok('git checkout api/db/schema.prisma')
  assert.equal(app.ok('git diff && git ls-files -o --exclude-standard'), '')

  assert.match(
    app.scaffold('Contact --force'),
    /contacts.js loses these lines[^]*sendMail/
  )
  assert.match(app.read(sdl), /deleteContact[^@]*@requireAuth\(roles: \["ADMIN/)
  assert.match(app.read(sdl), /contacts\([^@]*@skipAuth/)
})

test('yarn adopt with a newer kit upgrades', () => {
  app.ok(
    `cd .. && tar -xzf heartwood-kit-*.tgz && cd package && npm version 99.0.0 && npm pack --ignore-scripts`
  )
  app.ok(
    'npx --yes --package ../package/heartwood-kit-99.0.0.tgz heartwood adopt'
  )
  assert.match(app.read('node_modules/heartwood-kit/package.json'), /99\.0\.0/)
  assert.match(app.ok('ls vendor'), /^heartwood-kit-99\S+\n$/)
})

test('it takes the kit’s login, mail, server, adapter and migration guard', async (t) => {
  await addLogin(app)
  app.ok('yarn check:drift')
  await signUpAndResetAPassword(t, app)
  refuseToDropEmails(app)
})
