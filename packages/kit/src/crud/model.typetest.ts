// Checked by `yarn rw type-check`: each expected error must really be one.

import * as z from 'zod'

import { defineModel, type ChildTable, type Document } from './model'

type Row = { id: number; name: string }

const model = { name: 'Note', plural: 'Notes', schema: z.object({}) }
const fields = { age: { show: () => 'new' } }

const define = defineModel<Row>()

export const models = [
  define({ ...model, columns: ['name'], details: ['id', 'name'] }),
  // @ts-expect-error: the fragment has no such field
  define({ ...model, columns: ['name', 'nmae'] }),
  // @ts-expect-error: nor for the row's page
  define({ ...model, columns: ['name'], details: ['nmae'] }),

  define({ ...model, fields, columns: ['name', 'age'] }),
  // @ts-expect-error: neither the fragment's nor an added one
  define({ ...model, fields, columns: ['nmae', 'age'] }),
  define({ ...model, columns: ['id'], fields: { name: { label: 'Title' } } }),
  // @ts-expect-error: a label for no field
  define({ ...model, columns: ['id'], fields: { nmae: { label: 'Title' } } }),
  define({
    ...model,
    columns: ['right'],
    fields: {
      right: { show: (row) => row.name },
      // @ts-expect-error: it gets the fragment's type
      wrong: { show: (row) => row.nmae },
    },
  }),
]

export const inOneCall = [
  defineModel<Row>({ ...model, columns: ['name'], details: ['id', 'name'] }),
  // @ts-expect-error: the fragment has no such field
  defineModel<Row>({ ...model, columns: ['name', 'nmae'] }),
  // @ts-expect-error: nor for the row's page
  defineModel<Row>({ ...model, columns: ['name'], details: ['nmae'] }),
  defineModel<Row>({ ...model, fields, columns: ['age'] }),
]

const solve = { label: 'Solve', mutation: {} as Document }
const list = () => Promise.resolve({ QUERY: {}, Success: {} })

export const withActionsAndTables = define({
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
