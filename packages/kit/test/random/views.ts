// What one person is to see of the plain model, and random queries with their answers.

import { NOTES } from './operations'

const byId = (a, b) => b.id - a.id

/** The rows that `me` may read, newest first, with nothing in them that is hidden. */
export const visibleTo = (rows, me) => {
  const own = rows.Membership.filter(({ memberId }) => memberId === me.id)
  const roleIn = (teamId) => own.find((each) => each.teamId === teamId)?.role
  const listed = (Type, columns, teamOf = (row) => row.teamId) =>
    rows[Type].filter((row) => roleIn(teamOf(row)))
      .map((row) => ({
        ...Object.fromEntries(
          ['id', ...columns].map((name) => [name, row[name]])
        ),
        ...(Type === 'Ticket' &&
          roleIn(row.teamId) === 'OWNER' && { note: row.note }),
      }))
      .sort(byId)
  return {
    team: listed('Team', [], ({ id }) => id),
    membership: listed('Membership', ['teamId', 'memberId', 'role']),
    customer: listed('Customer', ['teamId']),
    ticket: listed('Ticket', ['teamId', 'customerId', 'assigneeId']),
    member: [{ id: me.id }],
  }
}

/** By model: each relation's model, and for a row the test of a related one. */
const RELATIONS = {
  team: { tickets: ['ticket', (team) => (each) => each.teamId === team.id] },
  customer: {
    tickets: [
      'ticket',
      (customer) => (each) => each.customerId === customer.id,
    ],
  },
  member: {
    tickets: ['ticket', (member) => (each) => each.assigneeId === member.id],
    memberships: [
      'membership',
      (member) => (each) => each.memberId === member.id,
    ],
  },
  membership: {
    member: ['member', (row) => (each) => each.id === row.memberId],
    team: ['team', (row) => (each) => each.id === row.teamId],
  },
  ticket: {
    assignee: ['member', (row) => (each) => each.id === row.assigneeId],
    customer: ['customer', (row) => (each) => each.id === row.customerId],
  },
}

export const queriesOn = (seen, { pick, people }) => {
  const relationOf = (name) => {
    const [field, [target, isOf]] = pick(Object.entries(RELATIONS[name]))
    return {
      field,
      target,
      isList: field.endsWith('s'),
      behind: (row) => seen[target].filter(isOf(row)),
    }
  }

  /** A `where`, and the same as a function. None can be unknown, which SQL would pass over. */
  const filterOn = (name, depth) => {
    const kind =
      depth === 0
        ? 'column'
        : pick(['column', 'relation', 'relation', 'NOT', 'OR'])
    if (kind === 'column') {
      const [note, { id }] = [pick(NOTES), pick(people)]
      if (name === 'ticket')
        return [
          { note: { equals: note, not: null } },
          (row) => row.note === note,
        ]
      return name === 'member'
        ? [{ id }, (row) => row.id === id]
        : [{ id: { gt: 9 } }, (row) => row.id > 9]
    }
    if (kind !== 'relation') {
      const [[a, isA], [b, isB]] = [
        filterOn(name, depth - 1),
        filterOn(name, depth - 1),
      ]
      return kind === 'NOT'
        ? [{ NOT: a }, (row) => !isA(row)]
        : [{ OR: [a, b] }, (row) => isA(row) || isB(row)]
    }
    const { field, target, isList, behind } = relationOf(name)
    const [where, fits] = filterOn(target, depth - 1)
    const word = pick(isList ? ['some', 'every', 'none'] : ['is', 'isNot'])
    const test = (row) =>
      word === 'every'
        ? behind(row).every(fits)
        : behind(row).some(fits) === ['some', 'is'].includes(word)
    return [{ [field]: { [word]: where } }, test]
  }

  /** A `select`, and what it gives of a row. */
  const selectOn = (name, depth) => {
    const own = name === 'ticket' ? ['id', 'note'] : ['id']
    const select = Object.fromEntries(own.map((column) => [column, true]))
    const shown = (row) =>
      Object.fromEntries(
        own
          .filter((column) => column in row)
          .map((column) => [column, row[column]])
      )
    if (depth === 0) return [select, shown]

    const { field, target, isList, behind } = relationOf(name)
    const [inner, shownInner] = selectOn(target, depth - 1)
    if (!isList)
      return [
        { ...select, [field]: { select: inner } },
        (row) => ({
          ...shown(row),
          [field]: behind(row).map(shownInner)[0] ?? null,
        }),
      ]
    const [where, fits] = filterOn(target, 1)
    return [
      {
        ...select,
        [field]: { where, select: inner, orderBy: { id: 'desc' } },
        _count: { select: { [field]: true } },
      },
      (row) => ({
        ...shown(row),
        [field]: behind(row).filter(fits).map(shownInner),
        _count: { [field]: behind(row).length },
      }),
    ]
  }

  const name = pick(Object.keys(RELATIONS))
  const [[where, fits], [select, shown]] = [
    filterOn(name, 3),
    selectOn(name, 2),
  ]
  const found = seen[name].filter(fits)
  const rankOf = ({ note }) => (note ? NOTES.indexOf(note) : NOTES.length)
  return [
    [
      name,
      'findMany',
      { where, select, orderBy: { id: 'desc' } },
      found.map(shown),
    ],
    [name, 'count', { where }, found.length],
    [
      'ticket',
      'findMany',
      {
        select: { id: true },
        orderBy: [{ note: { sort: 'asc', nulls: 'last' } }, { id: 'desc' }],
        take: 5,
      },
      [...seen.ticket]
        .sort((a, b) => rankOf(a) - rankOf(b))
        .slice(0, 5)
        .map(({ id }) => ({ id })),
    ],
  ]
}
