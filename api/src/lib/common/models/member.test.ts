import { signup } from 'test/members'
import { problems } from 'test/rules'

import { profileSchema, signupSchema } from '../zod'

const both = (password) => ({ password, confirmPassword: password })
const MIX =
  'Password must have an upper-case letter, a lower-case letter and a digit'

it.each([
  [both('Abcdefg1'), {}],
  [both('Aa1'.padEnd(128, 'x')), {}],
  [both('Abcdef1'), { password: 'Password must be at least 8 characters' }],
  [both('abcdefg1'), { password: MIX }],
  [both('ABCDEFG1'), { password: MIX }],
  [both('Abcdefgh'), { password: MIX }],
  [
    { password: 'Aa1'.padEnd(129, 'x') },
    { password: 'Password must be at most 128 characters' },
  ],
  [
    { confirmPassword: `${signup.password} ` },
    { confirmPassword: 'Passwords do not match' },
  ],
  [
    { confirmPassword: 'other', age: 'old' },
    { confirmPassword: 'Passwords do not match', age: 'Age must be a number' },
  ],
  [{ age: 13 }, {}],
  [{ age: 120 }, {}],
  [{ age: 12 }, { age: 'Age must be at least 13' }],
  [{ age: 121 }, { age: 'Age must be at most 120' }],
  [{ terms: false }, { terms: 'You must accept the terms' }],
  [{ accountType: 'business', companyName: 'Co', taxId: '1' }, {}],
  [
    { accountType: 'business', companyName: ' ', terms: undefined },
    {
      companyName: 'Company name is required for a business',
      taxId: 'Tax ID is required for a business',
      terms: 'You must accept the terms',
    },
  ],
])('sign-up with %j', (changes, expected) => {
  expect(problems(signupSchema, { ...signup, ...changes })).toEqual(expected)
})

it.each([
  [{ ftp: 50, phone: '+1 (555) 010-0000', website: 'http://example.com' }, []],
  [{ ftp: 500, phone: '', website: '' }, []],
  [
    { ftp: 49, phone: 'x1', website: 'javascript:void(0)' },
    ['phone', 'website', 'ftp'],
  ],
  [{ ftp: 501 }, ['ftp']],
])('profile with %j', (changes, fields) => {
  expect(
    Object.keys(problems(profileSchema, { name: 'A', ...changes }))
  ).toEqual(fields)
})
