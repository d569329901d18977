import assert from 'node:assert/strict'

import { fromRoot } from '../lib/project'

import { median, sized, withServer, type Result } from './harness'
import { rivals } from './rivals'

const ROUNDS = sized(21, 1)
const CALLS = sized(10_000, 10)

const order = {
  items: [1, 2, 3, 4, 5].map((n) => ({
    productId: `0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a100${n}`,
    quantity: n,
  })),
  shippingAddress: {
    street: ' 1 Elm St',
    city: 'Salem',
    postalCode: '97301',
    country: 'us',
  },
  couponCode: 'welcome10',
}

const microseconds = (parse: (input: unknown) => unknown): number => {
  const start = performance.now()
  for (let call = 0; call < CALLS; call++) {
    if (!parse(order)) throw new Error('A parser gave nothing')
  }
  return ((performance.now() - start) * 1000) / CALLS
}

/** A valid five-line order through the built kit, and through the others. */
export const validation = async (): Promise<Result[]> => {
  // Starting the server brings the build up to date.
  await withServer(async () => undefined)
  const { validateWithZod } = require('heartwood-kit/server')
  const { orderSchema } = require(fromRoot('api/dist/lib/common/zod.js'))

  const parsers = Object.entries({
    validateWithZod: (input: unknown) => validateWithZod(input, orderSchema),
    'Zod uncompiled': (input: unknown) => orderSchema.parse(input),
    ...rivals,
  })
  for (const [name, parse] of parsers) {
    assert.deepEqual(parse(order), orderSchema.parse(order), name)
    assert.throws(() =>
      parse({ ...order, items: [order.items[0], order.items[0]] })
    )
  }

  const rounds = Array.from({ length: ROUNDS }, () =>
    parsers.map(([, parse]) => microseconds(parse))
  )
  const times = Object.fromEntries(
    parsers.map(([name], index) => [
      name,
      median(rounds.map((round) => round[index])),
    ])
  )
  const ratio = times.validateWithZod / times.Valibot

  return [
    {
      name: 'validateWithZod’s time ÷ Valibot’s',
      value: ratio.toFixed(2),
      target: 'under 1',
      met: ratio < 1,
      detail: Object.entries(times)
        .map(([name, time]) => `${name} ${time.toFixed(2)} µs`)
        .join(', '),
    },
  ]
}
