// Seeded changes go through every door, one by one and all at once. What is declared must hold after each.

import fc from 'fast-check'

import {
  DRAFT,
  DRAFTS_LINE,
  OTHER,
  SENT,
  SENTS_LINE,
  withBilling,
} from '../../../../test/billing'

const { open, db, reset, models } = withBilling()

const changes = fc.oneof(
  fc
    .record({
      action: fc.constantFrom('create', 'update', 'delete'),
      isSent: fc.constantFrom(false, false, true),
      price: fc.constantFrom('0.1', '3', '19.99', '-20'),
      quantity: fc.integer({ min: 1, max: 9 }),
    })
    .map(({ action, isSent, ...values }) => ({
      ...{ name: 'line', action, values },
      ...(isSent
        ? { invoiceId: SENT, id: SENTS_LINE }
        : { invoiceId: DRAFT, id: DRAFTS_LINE }),
    })),
  fc
    .record({
      invoiceId: fc.constantFrom(DRAFT, SENT),
      amount: fc.constantFrom('0.2', '4', '10', '10.01'),
    })
    .map(({ invoiceId, amount }) => ({
      name: 'payment',
      action: 'create',
      invoiceId,
      values: { amount },
    }))
)

const argsOf = ({ action, id, invoiceId, values }) =>
  ({
    create: { data: { ...values, invoiceId } },
    update: { where: { id }, data: values },
    delete: { where: { id } },
  })[action]

const DOORS = {
  mutation: (app, { name, action, id, invoiceId, values }) =>
    action === 'create'
      ? app[name].create({ ...values, invoiceId })
      : action === 'update'
        ? app[name].update(id, values)
        : app[name].remove(id),
  import: (app, { name, action, id, invoiceId, values }) =>
    action !== 'delete' &&
    app[name].importRows({
      key: String(Math.random()),
      ...(action === 'create'
        ? { rows: [{ ...values, invoiceId }] }
        : { rows: [{ ...values, id }], match: 'id' }),
    }),
  guardedDb: ({ guardedDb }, change) =>
    guardedDb[change.name][change.action](argsOf(change)),
  many: ({ guardedDb }, change) =>
    guardedDb[change.name][`${change.action}Many`](argsOf(change)),
  nested: ({ guardedDb }, { name, action, id, invoiceId, values }) =>
    guardedDb.invoice.update({
      where: { id: invoiceId },
      data: {
        [`${name}s`]: {
          [action]: {
            create: values,
            update: { where: { id }, data: values },
            delete: { id },
          }[action],
        },
      },
    }),
  inline: (app, { name, action, invoiceId, values }) =>
    name === 'line' &&
    app.invoice.find(invoiceId).then(({ lines: [first, ...rest] }) => {
      const lines = {
        create: [first, values],
        update: [{ ...first, ...values }],
        delete: [],
      }[action]
      return app.invoice.update(invoiceId, {
        lines: [...lines, ...rest].filter(Boolean),
      })
    }),
  transaction: (app, change) =>
    app.guardedDb.$transaction(() => DOORS.mutation(app, change)),
}

const verdictOf = (written) =>
  written.then(
    () => 'saved',
    (error) =>
      error.extensions
        ? (error.issues?.[0].code ?? error.extensions.code)
        : Promise.reject(error)
  )

const cents = (value) => Math.round(Number(value) * 100)
const sum = (rows, of) => rows.reduce((all, row) => all + of(row), 0)

/** By SQL and whole cents, with none of the kit's arithmetic. It gives the invoices' figures. */
const expectConsistent = async () => {
  const [clients, invoices, lines, payments] = await Promise.all(
    ['Client', 'Invoice', 'Line', 'Payment'].map((table) =>
      models.sql(`SELECT * FROM "${table}" ORDER BY id`)
    )
  )
  const figures = invoices.map((invoice) => {
    const own = (rows) =>
      rows.filter(({ invoiceId }) => Number(invoiceId) === Number(invoice.id))
    const total = sum(
      own(lines),
      ({ price, quantity }) => cents(price) * Number(quantity)
    )
    const paid = sum(own(payments), ({ amount }) => cents(amount))
    const bulky = own(lines).filter(({ quantity }) => quantity > 5).length
    expect([
      ...[invoice.total, invoice.paid, invoice.balance].map(cents),
      Number(invoice.bulky),
    ]).toEqual([total, paid, total - paid, bulky])
    expect(paid).toBeLessThanOrEqual(total)
    return { total, paid }
  })
  expect(cents(clients[0].owed)).toBe(
    sum(invoices, ({ clientId, balance }) => (clientId ? cents(balance) : 0))
  )
  expect(figures[2].total).toBe(1000)
  return figures
}

test('every door gives the same verdict and the same totals', async () => {
  const seen = new Set()
  for (const change of fc.sample(changes, { seed: 35, numRuns: 24 })) {
    let expected
    for (const [door, write] of Object.entries(DOORS)) {
      await reset()
      const written = write(open('bob'), change)
      if (!written) continue
      const outcome = {
        verdict: await verdictOf(written),
        figures: await expectConsistent(),
      }
      expect({ door, change, ...outcome }).toEqual({
        door,
        change,
        ...(expected ??= outcome),
      })
    }
    seen.add(expected.verdict)
  }
  expect([...seen].sort()).toEqual(['check', 'saved', 'state'])
}, 120_000)

test('it all holds among writers at once', async () => {
  const doors = ['mutation', 'guardedDb', 'many', 'nested', 'transaction']
  const batches = fc.array(fc.tuple(fc.constantFrom(...doors), changes), {
    minLength: 6,
    maxLength: 6,
  })
  for (const batch of fc.sample(batches, { seed: 35, numRuns: 10 })) {
    await reset()
    const app = open('bob')
    const writes = batch.map(([door, change]) => DOORS[door](app, change))
    writes.splice(
      3,
      0,
      ...[DRAFT, OTHER, DRAFT].map((id) =>
        app.invoice.transition('send', { id })
      )
    )
    await Promise.all(writes.map(verdictOf))

    await expectConsistent()
    expect(
      (await db().invoice.findMany({ orderBy: { number: 'asc' } })).map(
        ({ number }) => number
      )
    ).toEqual([1, 2, 3])
  }
}, 120_000)
