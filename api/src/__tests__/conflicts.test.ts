import { address, BOTTLE, card, JERSEY } from 'test/examples'
import { request } from 'test/graphql'
import { as } from 'test/members'

import { db } from 'src/lib/db'

const update = (Model, { id }, edit) =>
  request(
    `mutation ($id: Int!, $input: Update${Model}Input!, $expected: JSON) {
      update${Model}(id: $id, input: $input, expected: $expected) { id }
    }`,
    { id, ...edit },
    as('owner')
  )

scenario(
  'of several edits of one field at once, one wins',
  async (scenario) => {
    const { open } = scenario.activity
    const replies = await Promise.all(
      ['A', 'B', 'C'].map((name) =>
        update('Activity', open, {
          input: { name },
          expected: { name: 'Ride' },
        })
      )
    )
    const { name } = await db.activity.findUnique({ where: { id: open.id } })

    expect(replies.flatMap(({ issues }) => issues ?? [])).toEqual(
      Array(2).fill({
        field: 'name',
        code: 'conflict',
        current: name,
        message: `Someone else has changed this to “${name}”`,
      })
    )
  }
)

scenario('the same change twice is no conflict', async (scenario) => {
  const edit = { input: { name: 'Ride' }, expected: { name: 'Older' } }
  expect(
    (await update('Activity', scenario.activity.open, edit)).errors
  ).toBeUndefined()
})

scenario('the same new count is one', async ({ activity: { open } }) => {
  const { duration } = open
  const edit = { input: { duration: duration + 1 }, expected: { duration } }
  expect((await update('Activity', open, edit)).errors).toBeUndefined()
  expect((await update('Activity', open, edit)).issues).toMatchObject([
    { field: 'duration', code: 'conflict', current: duration + 1 },
  ])
})

scenario(
  'a nested union conflicts, and goes through once seen',
  async (scenario) => {
    const { secret } = scenario.activity
    const input = { target: { type: 'distance', meters: 5 } }
    const { issues } = await update('Activity', secret, {
      input,
      expected: { target: null },
    })
    expect(issues[0].message).toMatch('Target: Time, Target time: 60')

    const expected = { target: { ...issues[0].current, meters: null } }
    expect(
      (await update('Activity', secret, { input, expected })).errors
    ).toBeUndefined()
  }
)

scenario(
  'a list and a group conflict, and nothing is saved',
  async (scenario) => {
    const { pending } = scenario.order
    const { issues } = await update('Order', pending, {
      input: {
        items: [{ productId: BOTTLE, quantity: 1 }],
        shippingAddress: { ...address, city: 'Bend' },
        couponCode: null,
      },
      expected: {
        items: [{ productId: JERSEY, quantity: 1 }],
        shippingAddress: { ...address, street: 'Older' },
        couponCode: 'SAVE10',
      },
    })

    expect(issues.map(({ field, current }) => [field, current])).toEqual([
      ['items', [{ productId: JERSEY, quantity: 2 }]],
      ['shippingAddress', address],
    ])
    expect(await db.order.findUnique({ where: { id: pending.id } })).toEqual(
      pending
    )
  }
)

scenario(
  'a union that is replaced whole conflicts on its tag',
  async (scenario) => {
    const seen = (last4) =>
      update('PaymentMethod', scenario.paymentMethod.card, {
        input: card,
        expected: { type: 'creditCard', last4 },
      })
    const [{ field, current }] = (await seen('0000')).issues
    expect([field, current]).toEqual(['type', { type: 'creditCard' }])
    expect((await seen('1111')).errors).toBeUndefined()
  }
)

scenario('expected values reveal no column that is not a field', async () => {
  const { errors } = await request(
    'mutation { updateProfile(input: { name: "A" }, expected: { salt: "?" }) { id } }',
    {},
    as('owner')
  )
  expect(errors).toBeUndefined()
})

scenario(
  'rows from before text had one form are found and edited',
  async () => {
    const row = await db.userExample.create({
      data: { name: 'Cafe\u0301', email: 'kim@xn--bcher-kva.example' },
    })
    for (const search of [
      'café',
      'cafe\u0301',
      'kim@bücher.example',
      'bücher',
    ]) {
      const { data } = await request(
        'query ($search: String) { userExamplesCount(search: $search) }',
        { search }
      )
      expect([search, data.userExamplesCount]).toEqual([search, 1])
    }

    const edit = { input: { name: 'Bar' }, expected: { name: row.name } }
    expect((await update('UserExample', row, edit)).errors).toBeUndefined()
  }
)
