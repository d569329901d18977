// What people do on a helpdesk, and a plain model of who may.

const ROLES = ['OWNER', 'AGENT']
export const NOTES = ['angry', 'kind', 'late']

/** Each operation gives its request, whether it is to be allowed, and its effect on the model. */
export const operationsOn = (rows, me, pick) => {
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
  const [person, role, note] = [pick(rows.people), pick(ROLES), pick(NOTES)]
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
    request: { Type, verb: 'create', input },
    effect: (id) =>
      rows[Type].push({
        id,
        ...(Type === 'Ticket' && { note: null }),
        ...input,
        ...more,
      }),
  })
  const update = (Type, row, input) => ({
    request: { Type, verb: 'update', id: row.id, input },
    effect: () => Object.assign(row, input),
  })
  const remove = (Type, id, more = () => undefined) => ({
    request: { Type, verb: 'delete', id },
    effect: () => [drop(Type, (row) => row.id === id), more()],
  })

  return {
    'found a team': {
      request: {
        Type: 'Team',
        verb: 'create',
        input: { name: pick(['Oak', 'Oak', '']) },
      },
      needsService: true,
      allowed: ({ input }) => input.name,
      effect: async (id, db) => {
        rows.Team.push({ id })
        const first = await db.membership.findFirst({ where: { teamId: id } })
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
      request: {
        Type: 'Membership',
        verb: 'invite',
        id: team,
        input: { email: person.email, role },
        person,
      },
      needsService: true,
      allowed: () => manages(team) && !own(team, person.id),
      effect: (id) =>
        rows.Membership.push({ id, teamId: team, role, memberId: person.id }),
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
      ...create('Ticket', { ...newTicket, subject: 'I' }),
      request: {
        Type: 'Ticket',
        verb: 'import',
        input: { ...newTicket, subject: 'I' },
      },
      allowed: () => fits(newTicket),
    },
    'add a ticket with a note': {
      ...create('Ticket', { ...newTicket, subject: 'N', note }),
      allowed: () => fits(newTicket) && manages(newTicket.teamId),
    },
    'change a note': {
      ...update('Ticket', ticket, { note }),
      allowed: () => manages(ticket.teamId),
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
        // Or she would gain its note.
        (manages(ticket.teamId) || !manages(input.teamId)) &&
        // Or its note would be shown to that team's managers.
        (manages(ticket.teamId) ||
          !ticket.note ||
          input.teamId === ticket.teamId) &&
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
