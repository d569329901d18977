// What is stored may differ in form from what a person types.

import * as z from 'zod'

import { RECEIPTS, withModels } from '../../../../test/models'
import { readFile } from '../../../../test/sheet'
import {
  checkbox,
  crossField,
  describeValue,
  group,
  list,
  optional,
  text,
} from '../../../rules'
import { exportCsv } from '../../../sheet/write'

const models = withModels(`
  model Plan {
    id    Int     @id @default(autoincrement())
    name  String?
    price Int?
    more  Json?
  }
  ${RECEIPTS}`)

const words = text('Words', { max: 20 })
const price = z.codec(z.number(), z.int(), {
  decode: (dollars) => Math.round(dollars * 100),
  encode: (cents) => cents / 100,
})
const more = group('More', {
  city: words,
  isOpen: checkbox('Open'),
  stops: list('Stops', group('Stop', { name: words }), { max: 9 }),
})
const plans = (schema) =>
  models.under({ plan: { all: 'anyone' } }).serviceOf('plan', { schema })

test('a codec’s value is 12 wherever a person sees it, and is decoded once', async () => {
  const schema = z.object({ name: optional(words), price }).check(
    crossField({
      field: 'name',
      reads: ['price'],
      valid: (row) => row.price < 5000,
      message: 'Too dear',
    })
  )
  const { id } = await plans(schema).create({ price: 12 })
  const [row] = await plans(schema).exportRows()

  expect(describeValue(price, row.price)).toBe('12')
  expect(await readFile(schema, exportCsv(schema, [row]))).toEqual([
    { name: null, price: 1200 },
  ])
  await plans(schema).importRows({
    rows: [{ id, name: 'A', price: 12, rowVersion: row.rowVersion }],
    match: 'id',
  })
  expect(await models.db.plan.findMany()).toMatchObject([
    { name: 'A', price: 1200 },
  ])
})

test('an edit of a group in a Json column keeps the keys that the group lacks', async () => {
  const stops = [
    { name: 'A', code: 1 },
    { name: 'B', code: 2 },
  ]
  const { id } = await models.db.plan.create({
    data: { more: { city: 'Old', zip: '1', stops } },
  })

  await plans(z.object({ more })).update(id, {
    more: { city: 'New', stops: [{ name: 'B' }, { name: 'C' }] },
  })
  expect((await models.db.plan.findFirst()).more).toEqual({
    city: 'New',
    isOpen: false,
    zip: '1',
    stops: [
      { name: 'B', code: 2 },
      { name: 'C', code: 1 },
    ],
  })
})

test('an optional group that is left empty is null, though it has a checkbox', () => {
  expect(
    optional(more).parse({ city: '', isOpen: false, stops: [] })
  ).toBeNull()
  expect(optional(more).safeParse({ city: '', isOpen: true }).success).toBe(
    false
  )
  expect(
    optional(group('Box', { isOpen: checkbox('Open') })).parse({
      isOpen: false,
    })
  ).toEqual({ isOpen: false })
})
