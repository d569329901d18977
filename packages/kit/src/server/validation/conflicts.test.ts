import * as z from 'zod'

import { group, password, text, updateSchemaFor } from '../../rules'

import { safeValidateWithZod } from './validate'

const schema = updateSchemaFor(
  z.object({
    smtp: group('Mail server', {
      host: text('Host', { max: 50 }),
      password: password('Password', { max: 50 }),
    }),
  })
)

const edit = (expected) =>
  safeValidateWithZod({ smtp: { host: 'mine', password: 'new' } }, schema, {
    stored: { smtp: { host: 'theirs', password: 'hunter2' } },
    expected: { smtp: expected },
  })

it('leaves a nested password out of a conflict', () => {
  expect(edit({ host: 'old' }).errors).toEqual([
    {
      field: 'smtp',
      code: 'conflict',
      message: 'Someone else has changed this to “Host: theirs”',
      current: { host: 'theirs' },
    },
  ])
})

it('gives no way to test a guess at it', () => {
  expect(edit({ host: 'theirs', password: 'wrong' })).toEqual(
    edit({ host: 'theirs', password: 'hunter2' })
  )
})
