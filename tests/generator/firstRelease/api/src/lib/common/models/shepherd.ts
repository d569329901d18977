import * as z from 'zod'

import { email, optional, phone, text, updateSchemaFor } from '../kit'

export const shepherdSchema = z.object({
  name: text('Name', { max: 255 }),
  email: email('Email'),
  phone: optional(phone('Phone')),
})

export const updateShepherdSchema = updateSchemaFor(shepherdSchema)

export type ShepherdValues = z.output<typeof shepherdSchema>
