// What is done to each of the other people's apps, and expected of it.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'

import { root } from '../../scripts/lib/project'
import {
  choose,
  expect,
  expectError,
  fill,
  follow,
  pick,
  press,
} from '../browser/support'
import { shellIn } from '../support/scratch'

export const MODELS = `
model Contact {
  id    Int    @id @default(autoincrement())
  email String @unique
  name  String
}

model Note {
  id     Int      @id @default(autoincrement())
  title  String   @unique
  weight Float?
  fee    Decimal?
  labels Label[]
  photoName String?
  photo  Bytes?
}

model Label {
  id    Int    @id @default(autoincrement())
  name  String
  notes Note[]
}
`

/** Installs the app, and gives Contact the framework's own pages. */
export const withStockScaffold = async (app, cli) => {
  app.edit('api/db/schema.prisma', (text) =>
    text.replace(/model UserExample \{[^}]*\}/, MODELS)
  )
  app.ok('touch yarn.lock && yarn install', {
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  })
  app.ok(`yarn ${cli} prisma generate && yarn ${cli} g scaffold Contact`)
  await app.push()
  app.ok('git init -q && git add -A')
}

/** Adopts as the README says, with no checkout: the tarball is the whole kit. */
export const adoptFromTarball = (app) => {
  const parent = path.dirname(app.folder)
  // npx would install a new file again.
  if (!fs.readdirSync(parent).some((name) => name.endsWith('.tgz')))
    shellIn(path.join(root, 'packages/kit')).ok(
      `npm pack --pack-destination ${parent}`
    )
  const adopt = `npx --yes --package ${parent}/heartwood-kit-*.tgz heartwood adopt`
  app.ok(`${adopt} --dry-run`)
  assert.equal(app.ok('git diff && git ls-files -o --exclude-standard'), '')

  const output = app.ok(adopt)
  const added = app.ok('git ls-files -o --exclude-standard').trim().split('\n')
  assert.ok(added.length <= 10, added.join())
  assert.match(app.ok('git diff api/src/functions'), /\+.*useFieldErrors\(/)

  app.ok('git add -A')
  assert.match(app.ok('yarn heartwood adopt'), /Nothing to change/)
  return output
}

export const convertAndScaffold = async (app, end) => {
  assert.match(app.fails('yarn check:drift'), /createContact/)
  const output = app.ok('yarn scaffold Contact --schema-only')
  assert.match(output, /No drift/)
  assert.deepEqual(app.ok('git diff --name-only').trim().split('\n'), [
    `api/src/lib/common/zod.${end}`,
    `api/src/services/contacts/contacts.${end}`,
  ])
  const [offer] = /email: email\(.*/.exec(output)
  app.edit(`api/src/lib/common/models/contact.${end}`, (text) =>
    text
      .replace(/email: z.*/, offer)
      .replace(
        /import \{ (.*) \} from '..\/kit/,
        "import { $1, email } from '../kit"
      )
  )
  // The stock tests send placeholders for an email.
  app.edit(`api/src/services/contacts/contacts.test.${end}`, (text) =>
    text
      .replace(/String(\d{3,})/g, 'a$1@example.com')
      .replaceAll('.com2', '.org')
  )
  const said = app.ok(
    'yarn scaffold Label --no-generate && yarn scaffold Note --import'
  )
  await app.push()
  app.ok('yarn check:drift && git add -A')
  return said
}

/** The stock form shows the server's errors, and the scaffolded pages work. */
export const useThePages = async (page) => {
  const saveContact = async (email) => {
    await page.goto('/contacts/new')
    await page.locator('[name=email]').fill(email)
    await page.locator('[name=name]').fill('Ada')
    await press(page, 'Save')
  }
  const stockError = page.locator('.rw-field-error')
  await saveContact('ada@')
  await expect(stockError).toHaveText('Must be a valid email')
  await saveContact(' Ada@Example.com')
  await page.getByRole('cell', { name: 'ada@example.com' }).waitFor()
  await saveContact('ada@example.com')
  await expect(stockError).toHaveText('Email is already taken')

  await page.goto('/labels/new')
  await fill(page, { Name: 'Urgent' })
  await press(page, 'Save')
  await page.waitForURL('**/labels')

  await page.goto('/notes/new')
  await fill(page, { Title: 'Oak', Weight: '1,200', Fee: '9,9' })
  await choose(page, 'Labels', 'Urgent')
  const buffer = Buffer.from([0, 0xff, 0x80])
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'ü.bin', mimeType: 'text/plain', buffer })
  await press(page, 'Save')
  await expectError(page, 'Weight', /could mean two things/)
  await fill(page, { Weight: '2,5' })
  await press(page, 'Save')
  await follow(page, 'Edit Oak')
  await fill(page, { Title: 'Ash' })
  await press(page, 'Save')
  await follow(page, 'Ash')
  await expect(page.getByRole('definition')).toHaveText([
    'Ash',
    '2.5',
    '9.90',
    'ü.bin',
    'Urgent',
  ])
  const address = await page
    .getByRole('link', { name: 'ü.bin' })
    .getAttribute('href')
  assert.deepEqual(await (await page.request.get(address)).body(), buffer)

  await page.goto('/notes/import')
  await pick(page, 'Title;Weight\nElm;0,5\nYew;\n')
  await press(page, 'Import 2 rows')
  await page.getByRole('cell', { name: '0.5' }).waitFor()
}
