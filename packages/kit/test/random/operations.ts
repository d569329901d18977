// Seeded operations by several members on the tutorial's helpdesk, against a plain model of who may do what.

import assert from 'node:assert/strict'

import fc from 'fast-check'

import { graphql, signUp } from '../support/client'

const STEPS = 700
const ROLES = ['OWNER', 'AGENT']

const VIEW = `{
  me: profile { id }
  teams(limit: 100) { id } teamsCount
  memberships(limit: 100) { id teamId memberId role } membershipsCount
  customers(limit: 100) { id teamId } customersCount
  tickets(limit: 100) { id teamId customerId assigneeId } ticketsCount
  exported: exportTickets { id }
  people: ticketOptions(field: "assigneeId") { value }
}`

const mutation = (name, { id, input }) => {
  const [, verb, Type] = /^([a-z]+)(.*)/.exec(name)
  const type = `${verb === 'create' ? 'Create' : 'Update'}${Type}Input!`
  const args = [id && `id: ${id}`, input && 'input: $input'].filter(Boolean)
  return `mutation ${input ? `($input: ${type})` : ''} { row: ${name}(${args}) { id } }`
}

/** Each operation gives its request, whether it is to be allowed, and its effect on the model. */
const operationsOn = (rows, me, pick) => {
  const own = (teamId, memberId = me.id) =>
    rows.Membership.find(
      (each) => each.teamId === teamId && each.memberId === memberId
    )
  const manages = (teamId) => own(teamId)?.role === 'OWNER'
  const isLastManager = ({ id, teamId, role }) =>
    role === 'OWNER' &&
    !rows.Membership.some(
      (each) =>
        each.id !== id && each.teamId === teamId && each.role === 'OWNER'
    )
  const drop = (Type, fits) =>
    (rows[Type] = rows[Type].filter((row) => !fits(row)))
  // Mostly a row that is in reach, or little would ever be allowed.
  const any = (Type, teamOf = (row) => row.teamId) => {
    const near = rows[Type].filter((row) => own(teamOf(row)))
    return (
      pick(pick([near, near, rows[Type]])) ?? { id: 999_999, teamId: 999_999 }
    )
  }
  const team = any('Team', ({ id }) => id).id
  const [membership, customer, ticket] = [
    'Membership',
    'Customer',
    'Ticket',
  ].map((Type) => any(Type))
  const [person, role] = [pick(rows.people), pick(ROLES)]
  const fits = ({ teamId, customerId, assigneeId }) =>
    own(teamId) &&
    rows.Customer.some(
      ({ id, teamId: its }) => id === customerId && its === teamId
    ) &&
    (!assigneeId || own(teamId, assigneeId))
  const newTicket = {
    teamId: pick([customer.teamId, customer.teamId, team]),
    customerId: customer.id,
    assigneeId: pick([null, null, person.id]),
  }
  const create = (Type, input, more = {}) => ({
    request: [`create${Type}`, { input }],
    effect: (id) => rows[Type].push({ id, ...input, ...more }),
  })
  const update = (Type, row, input) => ({
    request: [`update${Type}`, { id: row.id, input }],
    effect: () => Object.assign(row, input),
  })
  const remove = (Type, id, more = () => undefined) => ({
    request: [`delete${Type}`, { id }],
    effect: () => [drop(Type, (row) => row.id === id), more()],
  })

  return {
    'found a team': {
      request: ['createTeam', { input: { name: pick(['Oak', 'Oak', '']) } }],
      allowed: ({ input }) => input.name,
      effect: async (id, reload) => {
        rows.Team.push({ id })
        const { memberships } = await reload()
        const first = memberships.find(({ teamId }) => teamId === id)
        rows.Membership.push({
          id: first.id,
          teamId: id,
          memberId: me.id,
          role: 'OWNER',
        })
      },
    },
    'delete a team': {
      ...remove('Team', team, () =>
        ['Membership', 'Customer', 'Ticket'].forEach((Type) =>
          drop(Type, (row) => row.teamId === team)
        )
      ),
      allowed: () => manages(team),
    },
    'add a person': {
      ...create(
        'Membership',
        { teamId: team, email: person.email, role },
        { memberId: person.id }
      ),
      allowed: () => manages(team) && !own(team, person.id),
    },
    'change a role': {
      ...update('Membership', membership, { role }),
      allowed: () =>
        manages(membership.teamId) &&
        (role === 'OWNER' || !isLastManager(membership)),
    },
    'move a membership': {
      ...update('Membership', membership, { teamId: team }),
      allowed: () => manages(membership.teamId) && team === membership.teamId,
    },
    'remove a person': {
      ...remove('Membership', membership.id),
      allowed: () =>
        (manages(membership.teamId) || membership.memberId === me.id) &&
        !isLastManager(membership),
    },
    'add a customer': {
      ...create('Customer', {
        teamId: team,
        name: 'C',
        email: `c${rows.serial++}@example.com`,
      }),
      allowed: () => own(team),
    },
    'move a customer': {
      ...update('Customer', customer, { teamId: team }),
      allowed: () =>
        own(team) &&
        (team === customer.teamId ||
          (manages(customer.teamId) &&
            !rows.Ticket.some(({ customerId }) => customerId === customer.id))),
    },
    'delete a customer': {
      ...remove('Customer', customer.id, () =>
        drop('Ticket', ({ customerId }) => customerId === customer.id)
      ),
      allowed: () => manages(customer.teamId),
    },
    'add a ticket': {
      ...create('Ticket', { ...newTicket, subject: 'T' }),
      allowed: () => fits(newTicket),
    },
    'import a ticket': {
      query:
        'mutation ($input: ImportInput!) { row: importTickets(input: $input) { count } }',
      request: [
        '',
        { input: { rows: [{ ...newTicket, subject: `I${rows.serial++}` }] } },
      ],
      allowed: () => fits(newTicket),
      effect: async (_id, reload) =>
        rows.Ticket.push({ id: (await reload()).tickets[0].id, ...newTicket }),
    },
    'assign a ticket': {
      ...update('Ticket', ticket, { assigneeId: person.id }),
      allowed: () =>
        own(ticket.teamId) &&
        (person.id === ticket.assigneeId || own(ticket.teamId, person.id)),
    },
    'move a ticket': {
      ...update('Ticket', ticket, {
        teamId: newTicket.teamId,
        customerId: customer.id,
      }),
      allowed: ({ input }) =>
        own(ticket.teamId) &&
        fits({
          ...input,
          assigneeId: input.teamId !== ticket.teamId && ticket.assigneeId,
        }),
    },
    'delete a ticket': {
      ...remove('Ticket', ticket.id),
      allowed: () => own(ticket.teamId),
    },
  }
}

const expectedView = (rows, me) => {
  const teams = rows.Membership.filter(
    ({ memberId }) => memberId === me.id
  ).map(({ teamId }) => teamId)
  const listed = (Type, columns, teamOf = (row) => row.teamId) =>
    rows[Type].filter((row) => teams.includes(teamOf(row)))
      .map((row) =>
        Object.fromEntries(['id', ...columns].map((name) => [name, row[name]]))
      )
      .sort((a, b) => b.id - a.id)
  const lists = {
    teams: listed('Team', [], ({ id }) => id),
    memberships: listed('Membership', ['teamId', 'memberId', 'role']),
    customers: listed('Customer', ['teamId']),
    tickets: listed('Ticket', ['teamId', 'customerId', 'assigneeId']),
  }
  return {
    me: { id: me.id },
    ...lists,
    ...Object.fromEntries(
      Object.entries(lists).map(([name, all]) => [`${name}Count`, all.length])
    ),
    exported: listed('Ticket', []),
    people: [
      ...new Set([me.id, ...lists.memberships.map(({ memberId }) => memberId)]),
    ].sort(),
  }
}

export const playAtRandom = async (server, seed) => {
  const rows = {
    people: [],
    Team: [],
    Membership: [],
    Customer: [],
    Ticket: [],
    serial: 0,
  }
  const viewOf = async ({ cookie }) => {
    const { data, errors } = await graphql(server, VIEW, { cookie })
    assert.equal(errors, undefined)
    return { ...data, people: data.people.map(({ value }) => value).sort() }
  }
  while (rows.people.length < 5) {
    const person = await signUp(server)
    rows.people.push({ ...person, id: (await viewOf(person)).me.id })
  }

  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: STEPS * 20 })
  const pick = (list) => list[numbers.pop() % list.length]
  const outcomes = new Set()
  let names = []

  for (let step = 0; step < STEPS; step++) {
    const me = pick(rows.people)
    const operations = operationsOn(rows, me, pick)
    names = Object.keys(operations)
    const name = pick([
      ...names,
      ...names
        .filter((each) => /^(add|import|move|assign|change)/.test(each))
        .flatMap((each) => [each, each]),
    ])
    const {
      request: [operation, args],
      query = mutation(operation, args),
      allowed,
      effect,
    } = operations[name]
    const isAllowed = Boolean(allowed(args))
    const { data, errors } = await graphql(server, query, {
      cookie: me.cookie,
      variables: { input: args.input },
    })

    const what = `Step ${step} of seed ${seed}: ${name} ${JSON.stringify({ args, errors })}`
    assert.equal(!errors, isAllowed, what)
    if (errors)
      assert.match(
        errors[0].extensions.code,
        /^(BAD_USER_INPUT|NOT_FOUND|FORBIDDEN)$/,
        what
      )
    else await effect(data.row.id, () => viewOf(me))
    outcomes.add(`${name}: ${isAllowed}`)

    const viewer = pick(rows.people)
    assert.deepEqual(await viewOf(viewer), expectedView(rows, viewer), what)
  }
  assert.deepEqual(
    names
      .flatMap((name) => [`${name}: true`, `${name}: false`])
      .filter((each) => !outcomes.has(each)),
    [],
    'Each operation is both allowed and refused at least once'
  )
}

/** Two managers remove each other at the same moment, and one must remain. */
export const raceTwoManagers = async (server) => {
  const people = [await signUp(server), await signUp(server)]
  const send = ({ cookie }, query) => graphql(server, query, { cookie })

  for (let round = 0; round < 15; round++) {
    const { data } = await send(
      people[0],
      'mutation { team: createTeam(input: { name: "Race" }) { id } }'
    )
    await send(
      people[0],
      `mutation { createMembership(input: { teamId: ${data.team.id}, email: "${people[1].email}", role: OWNER }) { id } }`
    )
    const { memberships } = (
      await send(people[0], '{ memberships(limit: 2) { id } }')
    ).data
    // In turn, each other's and their own.
    const replies = await Promise.all(
      people.map((person, index) =>
        send(
          person,
          `mutation { deleteMembership(id: ${memberships[(index + round) % 2].id}) { id } }`
        )
      )
    )
    assert.equal(replies.filter(({ errors }) => !errors).length, 1)
  }
}
