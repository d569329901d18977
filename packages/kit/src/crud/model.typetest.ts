// Checked by `yarn rw type-check`: each expected error must really be one.

import * as z from 'zod'

import { defineModel, type ChildTable, type Document } from './model'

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

const solve = { label: 'Solve', mutation: {} as Document }
const list = () => Promise.resolve({ QUERY: {}, Success: {} })

export const withActionsAndTables = defineModel<Row>({
  ...model,
  columns: ['name'],
  actions: {
    right: { ...solve, when: (row) => row.name === '' },
    // @ts-expect-error: a condition gets the fragment's type
    wrong: { ...solve, when: (row) => row.nmae === '' },
  },
  tables: {
    right: { list, columns: ['name'], sort: '-id' } satisfies ChildTable<Row>,
    // @ts-expect-error: the child has no such column
    column: { list, columns: ['nmae'] } satisfies ChildTable<Row>,
    // @ts-expect-error: nor to sort by
    order: { list, sort: '-nmae' } satisfies ChildTable<Row>,
  },
})
