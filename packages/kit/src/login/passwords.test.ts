import { hashPassword, legacyHashPassword } from '@redwoodjs/auth-dbauth-api'

import { credentialsFor, isPasswordOf } from './passwords'

const PASSWORD = 'Gru\u0308ne-Eiche-7'

test('a hash is dbAuth’s own, letter for letter', async () => {
  const { hashedPassword, salt } = await credentialsFor(PASSWORD)
  expect(hashPassword(PASSWORD, { salt })).toEqual([hashedPassword, salt])
})

test.each([
  ['usual', hashPassword(PASSWORD)],
  [
    'cheaper',
    hashPassword(PASSWORD, {
      options: { cost: 4, blockSize: 2, parallelization: 2 },
    }),
  ],
  ['older', legacyHashPassword(PASSWORD)],
])(
  'dbAuth’s %s hash takes its password and no other',
  async (_name, [hashedPassword, salt]) => {
    expect(await isPasswordOf({ hashedPassword, salt }, PASSWORD)).toBe(true)
    expect(await isPasswordOf({ hashedPassword, salt }, 'Other')).toBe(false)
  }
)

test('nobody, and a user with no hash, has a password', async () => {
  for (const user of [null, { hashedPassword: '', salt: '' }])
    expect(await isPasswordOf(user, '')).toBe(false)
})

test('the main thread goes on meanwhile', async () => {
  const order = []
  const hashed = credentialsFor(PASSWORD).then(() => order.push('hash'))
  await new Promise(setImmediate).then(() => order.push('other'))
  await hashed
  expect(order).toEqual(['other', 'hash'])
})
