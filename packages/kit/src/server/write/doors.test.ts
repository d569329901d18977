// One seeded change goes through every door, and each must come to the same end.

import fc from 'fast-check'

import {
  DRAFT,
  refusing,
  SENT,
  STOVE,
  TENT,
  withShop,
} from '../../../test/shop'

const shop = withShop()

/** A door may meet two faults in another order, so a change has at most one. */
const FAULTS = [
  ...['', 'x'.repeat(13), 'Anvil'].map((item) => ({ item })),
  ...[0, -5, 500].map((quantity) => ({ quantity })),
  ...[-1, 10].map((returned) => ({ returned })),
  ...['-5', '0.001'].map((price) => ({ price })),
]

const changes = fc
  .record({
    action: fc.constantFrom('create', 'update', 'create', 'update', 'delete'),
    values: fc.record(
      {
        item: fc.constantFrom('Kayak', '  Rope ', 'Cafe\u0301'),
        quantity: fc.integer({ min: 1, max: 9 }),
        returned: fc.constantFrom(0, 1),
        price: fc.constantFrom('19.99', '0', '7.5'),
      },
      { requiredKeys: ['item', 'quantity'] }
    ),
    fault: fc.oneof(
      fc.constantFrom(...FAULTS),
      fc.constantFrom({}, {}, { isSent: true }, { isPinned: true })
    ),
  })
  .map(({ action, values, fault: { isSent, isPinned, ...bad } }) => ({
    ...{ action, isPinned, values: { ...values, ...bad } },
    ...(isSent
      ? { id: STOVE, invoiceId: SENT }
      : { id: TENT, invoiceId: DRAFT }),
  }))

/** The list that a parent's form would send. */
const listFor = async ({ action, invoiceId, values }) => {
  const stored = await shop.db().line.findFirst({ where: { invoiceId } })
  const line = { ...stored, price: String(stored.price) }
  return {
    create: [values, line],
    update: [{ ...line, ...values }],
    delete: [],
  }[action]
}

const nested = ({ action, id, values }) =>
  ({
    create: { create: values },
    update: { update: { where: { id }, data: values } },
    delete: { delete: { id } },
  })[action]

const DOORS = {
  mutation: ({ line }, { action, id, invoiceId, values }) =>
    action === 'create'
      ? line.create({ ...values, invoiceId })
      : action === 'update'
        ? line.update(id, values)
        : line.remove(id),
  import: ({ line }, { action, id, invoiceId, values }) =>
    action !== 'delete' &&
    line.importRows({
      key: String(Math.random()),
      ...(action === 'create'
        ? { rows: [{ ...values, invoiceId }] }
        : { rows: [{ ...values, id }], match: 'id' }),
    }),
  inline: async ({ invoice }, change) =>
    invoice.update(change.invoiceId, { lines: await listFor(change) }),
  guardedDb: ({ guardedDb: { line } }, { action, id, invoiceId, values }) =>
    line[action](
      {
        create: { data: { ...values, invoiceId } },
        update: { where: { id }, data: values },
        delete: { where: { id } },
      }[action]
    ),
  many: ({ guardedDb: { line } }, { action, id, invoiceId, values }) =>
    line[`${action}Many`](
      {
        create: { data: [{ ...values, invoiceId }] },
        update: { where: { id }, data: values },
        delete: { where: { id } },
      }[action]
    ),
  nested: ({ guardedDb }, change) =>
    guardedDb.invoice.update({
      where: { id: change.invoiceId },
      data: { lines: nested(change) },
    }),
  transaction: (app, change) =>
    app.guardedDb.$transaction(() => DOORS.mutation(app, change)),
}

/** A refusal's messages, by their field in the line. A sent invoice is refused in each door's own words. */
const verdictOf = (error) => {
  if (!error.extensions) throw error
  const { issues = [{ code: 'forbidden' }] } = error
  if (issues.some(({ code }) => code === 'forbidden')) return 'forbidden'
  return issues
    .map(
      ({ field, message }) =>
        `${field.match(/item|quantity|returned|price/) ?? 'root'}: ${message}`
    )
    .sort()
}

const outcomeOf = async (door, change) => {
  await shop.reset()
  const calls = []
  const text = ({ item, quantity, price }) =>
    `${item} ${quantity} ${Number(price)}`
  const shape = (hook) => (values) => {
    if (values.item === 'Anvil') throw refusing('item', 'Too heavy')
    calls.push(`${hook} ${values.item}`)
    return { ...values, code: values.item.toUpperCase() }
  }
  const app = shop.open('bob', {
    line: {
      beforeCreate: shape('beforeCreate'),
      beforeUpdate: shape('beforeUpdate'),
      afterSave: (row, { stored }) =>
        calls.push(`afterSave ${text(row)} from ${stored && text(stored)}`),
      beforeDelete(stored) {
        if (change.isPinned) throw refusing('root', 'It is pinned')
        calls.push(`beforeDelete ${text(stored)}`)
      },
      afterDelete: (stored) => calls.push(`afterDelete ${text(stored)}`),
    },
  })
  const write = DOORS[door](app, change)
  if (!write) return undefined
  const verdict = await write.then(() => 'saved', verdictOf)
  const rows = await shop.models.sql(
    'SELECT item, quantity, returned, price, code, "invoiceId" FROM "Line" ORDER BY item'
  )
  // A refused import tries once more, to name every row.
  return { verdict, calls: [...new Set(calls)], rows }
}

test('every door gives the same verdict, messages, hooks and rows', async () => {
  const seen = new Set()
  for (const change of fc.sample(changes, { seed: 33, numRuns: 100 })) {
    const expected = await outcomeOf('mutation', change)
    const { verdict } = expected
    for (const each of [verdict].flat())
      seen.add(`${change.action} ${each.split(':')[0]}`)
    for (const door of Object.keys(DOORS).slice(1)) {
      const outcome = await outcomeOf(door, change)
      if (!outcome) continue
      expect({ door, change, ...outcome }).toEqual({
        door,
        change,
        ...expected,
      })
    }
  }
  for (const action of ['create', 'update'])
    for (const end of ['saved', 'forbidden', ...FAULTS.flatMap(Object.keys)])
      expect(seen).toContain(`${action} ${end}`)
  for (const end of ['saved', 'root', 'forbidden'])
    expect(seen).toContain(`delete ${end}`)
}, 300_000)
