// Checked by `yarn rw type-check`: each expected error must really be one.

import * as z from 'zod'

import { defineModel } from './model'

type Row = { id: number; name: string }

const model = { name: 'Note', plural: 'Notes', schema: z.object({}) }
const fields = { age: { show: () => 'new' } }

export const models = [
  defineModel<Row>({ ...model, columns: ['name'], details: ['id', 'name'] }),
  // @ts-expect-error: the fragment has no such field
  defineModel<Row>({ ...model, columns: ['name', 'nmae'] }),
  // @ts-expect-error: nor for the row's page
  defineModel<Row>({ ...model, columns: ['name'], details: ['nmae'] }),

  defineModel<Row>({ ...model, fields, columns: ['age'] }),
  defineModel<Row, 'age'>({ ...model, fields, columns: ['name', 'age'] }),
  // @ts-expect-error: neither the fragment's nor an added one
  defineModel<Row, 'age'>({ ...model, fields, columns: ['nmae', 'age'] }),
]
