// Seeded calls by several people, through services and guardedDb, against a plain model of who may do what.

import pickFields from 'lodash/pick'

import { withModels } from '../../../test/models'
import { MODELS, OPTIONS, RULES, WAYS } from '../../../test/random/helpdesk'
import { NOTES, operationsOn } from '../../../test/random/operations'
import { picking } from '../../../test/random/picking'
import { queriesOn, visibleTo } from '../../../test/random/views'

import { runAs } from './runAs'

const models = withModels(MODELS)

const STEPS = 700
const people = ['ada', 'bob', 'cyd', 'dan', 'eve'].map((id) => ({
  id,
  email: `${id}@example.com`,
}))

let app
const serviceOf = (name) => app.serviceOf(name, OPTIONS[name])

beforeEach(async () => {
  app = models.under(RULES)
  await models.db.member.createMany({ data: people })
})

/** A list, a count, an export, a search and a picker. */
const expectServicesToShow = async (seen, { pick, what }) => {
  const name = pick(Object.keys(OPTIONS))
  const [service, tickets, note] = [
    serviceOf(name),
    serviceOf('ticket'),
    pick(NOTES),
  ]
  const columns = ['note', ...Object.keys(seen[name][0] ?? { id: 0 })]
  const rows = await pick([
    () => service.list({ limit: 100 }),
    () => service.exportRows(),
  ])()

  expect({
    what,
    rows: rows.map((row) => pickFields(row, columns)),
    count: await service.count(),
    found: await tickets.count({ search: note }),
    people: (await tickets.options({ field: 'assigneeId' })).map(
      ({ value }) => value
    ),
  }).toEqual({
    what,
    rows: seen[name],
    count: seen[name].length,
    found: seen.ticket.filter((row) => row.note === note).length,
    people: [
      ...new Set([
        seen.member[0].id,
        ...seen.membership.map(({ memberId }) => memberId),
      ]),
    ].sort(),
  })
}

test('random calls do what the model says', async () => {
  const rows = {
    people,
    Team: [],
    Membership: [],
    Customer: [],
    Ticket: [],
    serial: 0,
  }
  const pick = picking(15)
  const outcomes = new Set()
  let titles = []

  for (let step = 0; step < STEPS; step++) {
    const me = pick(people)
    const operations = operationsOn(rows, me, pick)
    titles = Object.keys(operations)
    const common = titles.filter((each) =>
      /^(add|import|move|assign|change)/.test(each)
    )
    const title = pick([...titles, ...common, ...common])
    const { request, allowed, effect, needsService } = operations[title]
    const name = request.Type.toLowerCase()
    const way = pick(WAYS[request.verb].slice(0, needsService ? 1 : undefined))
    const what = `Step ${step}: ${title} ${JSON.stringify(request)} by ${way}`

    const { guardedDb } = app
    const isAllowed = Boolean(allowed(request))
    const refusal = await runAs(me, async () =>
      way({
        ...request,
        name,
        app,
        guardedDb,
        table: guardedDb[name],
        service: serviceOf(name),
      })
    ).then(
      () => 'none',
      (error) => error.extensions?.code ?? Promise.reject(error)
    )
    expect([what, refusal]).toEqual([
      what,
      isAllowed
        ? 'none'
        : expect.stringMatching(/^(BAD_USER_INPUT|NOT_FOUND|FORBIDDEN)$/),
    ])
    if (isAllowed)
      await effect(
        (await models.db[name].findFirst({ orderBy: { id: 'desc' } }))?.id,
        models.db
      )
    outcomes.add(`${title}: ${isAllowed}`)

    const viewer = pick(people)
    const seen = visibleTo(rows, viewer)
    await runAs(viewer, async () => {
      await expectServicesToShow(seen, { pick, what })
      for (const [table, method, args, answer] of queriesOn(seen, {
        pick,
        people,
      }))
        expect([what, args, await guardedDb[table][method](args)]).toEqual([
          what,
          args,
          answer,
        ])
    })
  }
  const wanted = titles.flatMap((title) => [
    `${title}: true`,
    `${title}: false`,
  ])
  expect(wanted.filter((each) => !outcomes.has(each))).toEqual([])
}, 600_000)

test('of two managers who remove each other at the same moment, one remains', async () => {
  for (let round = 0; round < 15; round++) {
    const { memberships } = await models.db.team.create({
      data: {
        name: 'Race',
        memberships: {
          create: people
            .slice(0, 2)
            .map(({ id }) => ({ memberId: id, role: 'OWNER' })),
        },
      },
      include: { memberships: true },
    })
    // In turn, each other's and their own, and in each way.
    const results = await Promise.allSettled(
      [0, 1].map((index) =>
        runAs(people[index], async () =>
          WAYS.delete[round % 3]({
            id: memberships[(index + round) % 2].id,
            service: serviceOf('membership'),
            table: app.guardedDb.membership,
          })
        )
      )
    )
    expect(results.map(({ status }) => status).sort()).toEqual([
      'fulfilled',
      'rejected',
    ])
  }
})
