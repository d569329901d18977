// Redwood's own scaffold, with a schema added by hand as docs/guide.md says.

import assert from 'node:assert/strict'

import { expect, fill, follow, press } from '../browser/support'
import { filesIn, shellIn } from '../support/scratch'

export const MEMO = `
model Memo {
  id    Int    @id @default(autoincrement())
  title String @unique
  stars Int
}
`

const SCHEMA = `
import * as z from 'zod'

z.config({ customError: ({ code }) => (code === 'too_big' ? 'Five stars at most' : undefined) })

export const memoSchema = z.object({ title: z.string().trim().min(1), stars: z.int().max(5) })
`

// What else works in development, and so must in production.
const PROBE = `<p data-testid="probe">
  {[
    gql\`query Probe { \${String('memos')} { id } }\`.kind,
    gql(['{', 'memos { id }', '}'].join(' ')).kind,
    memoSchema.toJSONSchema().required,
  ].join()}
</p>`

export const addStockScaffold = (app, env) => {
  const { ok } = shellIn(app, env)
  const { edit, editJson, read, write } = filesIn(app)
  // It is installed already, as one of Redwood's own. The generator would ask the registry.
  const manifest = read('web/package.json')
  editJson('web/package.json', (own) => ({
    ...own,
    dependencies: { ...own.dependencies, 'humanize-string': '2.1.0' },
  }))
  ok('rm -r web/generators/scaffold && yarn rw g scaffold Memo')
  write('web/package.json', manifest)

  edit('api/src/lib/common/zod.ts', (text) => text + SCHEMA)
  edit(
    'api/src/services/memos/memos.ts',
    (text) => `
      import { memoSchema } from 'src/lib/common/zod'
      import { validateWithZod, withFieldErrors } from 'src/lib/zodValidation'
      ${text
        .replaceAll('data: input', 'data: validateWithZod(input, memoSchema)')
        .replace(
          /guardedDb\.memo\.create\(\{.*\}\)/,
          'withFieldErrors($&, { schema: memoSchema })'
        )}`
  )
  edit(
    'web/src/components/Memo/MemoForm/MemoForm.tsx',
    (text) => `
      import { zodResolver } from '@hookform/resolvers/zod'
      import { useForm } from '@redwoodjs/forms'
      import { memoSchema } from 'src/lib/common/zod'
      ${text
        .replace(
          'const onSubmit',
          'const form = useForm({ resolver: zodResolver(memoSchema) })\n$&'
        )
        .replace('onSubmit={onSubmit}', 'formMethods={form} $&')
        .replace('<FormError', `${PROBE}$&`)}`
  )
}

/** For a page that is logged in. */
export const keepAMemo = async (page) => {
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  const save = async (values) => {
    await fill(page, values)
    await press(page, 'Save')
  }

  await page.goto('/memos/new')
  await expect(page.getByTestId('probe')).toHaveText(
    'Document,Document,title,stars'
  )
  await save({ Title: ' Milk ', Stars: '6' })
  await page.getByText('Five stars at most').waitFor()
  await save({ Stars: '4' })
  await expect(page.getByRole('row', { name: /^\d+ Milk 4/ })).toBeVisible()

  await follow(page, '+ New Memo')
  await save({ Title: 'Milk', Stars: '1' })
  await expect(page.locator('.rw-form-error-wrapper')).toContainText(
    'already taken'
  )
  await expect(page.locator('.rw-field-error')).toHaveText(
    'Title is already taken'
  )

  await follow(page, 'Memos')
  await follow(page, 'Edit')
  await save({ Title: 'Oat milk' })
  await expect(page.getByRole('row', { name: /^\d+ Oat milk 4/ })).toBeVisible()
  assert.deepEqual(errors, [])
}
