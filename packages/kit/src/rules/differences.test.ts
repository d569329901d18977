import * as z from 'zod'

import { declareDifferences, differencesOf } from './differences'

it('remembers what was declared for one schema only', () => {
  const schema = z.object({ cvv: z.string() })
  declareDifferences(schema, { notStored: { cvv: 'Never kept' } })

  expect(differencesOf(schema)).toEqual({ notStored: { cvv: 'Never kept' } })
  expect(differencesOf(z.object({}))).toEqual({})
})
