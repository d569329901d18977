import * as z from 'zod'

import {
  ACME,
  BOBS,
  EVIL,
  PRINTER,
  TONER,
  URGENT,
  withHelpdesk,
} from '../../../test/helpdesk'
import { integer, optional, text } from '../../rules'

const { as, db, under } = withHelpdesk()

const subjects = async (args, who = 'ada', more = {}) =>
  (await as(who, 'ticket', more).list(args)).map(({ subject }) => subject)
const change = (id, data) => db().ticket.update({ where: { id }, data })

describe('a search', () => {
  test.each([
    ['Zoë Müller', 'Müller Zoë'],
    ['Zoë Müller', 'muller ZOE'],
    ['Zoe\u0308', 'zoe'],
    ['Emile', 'émile'],
    ["O'Brien", 'o’brien'],
    ['O’Brien', "o'brien"],
    ['Straße', 'strasse'],
    ['ŁÓDŹ', 'lodz'],
    ['ΟΔΌΣ', 'οδος'],
    ['50% für ä', '50% fur'],
  ])('finds %s by %s', async (subject, search) => {
    await change(PRINTER, { subject })
    expect(await subjects({ search })).toEqual([subject])
  })

  test.each(['Müller Kim', 'm_ller', 'z%ë', '하'])(
    'finds nothing for %s',
    async (search) => {
      await change(PRINTER, { subject: 'Zoë Müller 한' })
      expect(await subjects({ search })).toEqual([])
    }
  )

  test('finds a row by its number, and by a related row that has a name for the user', async () => {
    await change(TONER, { assigneeId: 'bob' })

    expect(await subjects({ search: `#${PRINTER}` })).toEqual(['Printer'])
    expect(await subjects({ search: 'ton bob@' })).toEqual(['Toner'])
    expect(
      await subjects({ search: 'bob@' }, 'ada', {
        rules: { user: { read: 'self' } },
      })
    ).toEqual([])
  })
})

test('a relation sorts by its name, with none last, and filters by none', async () => {
  await db().ticket.create({ data: { teamId: ACME, subject: 'Cable' } })
  await change(PRINTER, {
    assigneeId: 'bob',
    labels: { connect: { id: URGENT } },
  })
  await change(TONER, { assigneeId: 'ada' })

  expect(await subjects({ sort: 'assigneeId' })).toEqual([
    'Toner',
    'Printer',
    'Cable',
  ])
  expect(await subjects({ sort: '-assigneeId', offset: 1 })).toEqual([
    'Toner',
    'Cable',
  ])
  expect(await subjects({ filter: { assigneeId: { is: null } } })).toEqual([
    'Cable',
  ])
  expect(
    await subjects({ filter: { labelIds: { is: null } }, sort: 'subject' })
  ).toEqual(['Cable', 'Toner'])
})

describe('a range of numbers', () => {
  const levels = async (level, options = {}) => {
    await db().user.update({ where: { id: 'bob' }, data: { level: 5 } })
    const rules = { user: { read: 'loggedIn' } }
    return as('ada', 'user', { rules, options }).count({ filter: { level } })
  }

  test.each([
    [{ from: '1.5' }, 1],
    [{ to: '4.9' }, 3],
    [{ from: '5', to: '5' }, 1],
    [{ from: '-1', to: '9'.repeat(20) }, 4],
    [{ from: '9'.repeat(20) }, 0],
  ])('%j has %i rows', async (range, count) =>
    expect(await levels(range)).toBe(count)
  )

  test('takes a column that is no input only if it is an output', async () => {
    const schema = z.object({ email: optional(text('Email', { max: 50 })) })

    await expect(levels({ from: '2' }, { schema })).rejects.toMatchObject({
      issues: [{ field: 'filter' }],
    })
    expect(
      await levels(
        { from: '2' },
        { schema, outputs: { level: integer('Level') } }
      )
    ).toBe(1)
  })
})

describe('someone who has left', () => {
  const FORMER = {
    value: 'bob',
    label: 'bob@example.com (former member)',
    address: '',
  }
  beforeEach(async () => {
    await change(PRINTER, { assigneeId: 'bob' })
    await db().membership.delete({ where: { id: BOBS } })
  })

  test('keeps their name on their work, and is found and filtered by', async () => {
    const tickets = as('ada', 'ticket')

    expect((await tickets.find(PRINTER)).assignee).toEqual(FORMER)
    expect(await tickets.options({ field: 'assignee' })).toContainEqual(FORMER)
    expect(await tickets.options({ field: 'assigneeId' })).toHaveLength(1)
    expect(await subjects({ filter: { assigneeId: { is: 'bob' } } })).toEqual([
      'Printer',
    ])
    expect(await subjects({ search: 'bob@' })).toEqual(['Printer'])
  })

  test('has no name for an outsider who may read that work, nor for one who guesses their key', async () => {
    const more = { rules: { ticket: { read: 'loggedIn' } } }
    const tickets = as('eve', 'ticket', more)

    expect((await tickets.find(PRINTER)).assignee.label).toBe('Hidden')
    expect(await tickets.options({ field: 'assignee', search: 'bob' })).toEqual(
      []
    )
    expect(await subjects({ search: 'bob@' }, 'eve', more)).toEqual([])
    expect(
      await as('ada', 'ticket').options({
        field: 'assigneeId',
        chosen: ['sam'],
      })
    ).toContainEqual({ value: 'sam', label: 'Hidden', address: '' })
  })
})

test('two colleagues of one name are told apart by email, and strangers are not', async () => {
  const options = { related: { assignee: ['level'] } }
  const labels = async (rules) =>
    (
      await as('ada', 'ticket', { options, rules }).options({
        field: 'assignee',
      })
    ).map(({ label }) => label)

  expect(await labels({ user: { pick: 'loggedIn' } })).toEqual([
    '1 (ada@example.com)',
    '1 (bob@example.com)',
    '1 (#eve)',
    '1 (#sam)',
  ])
})

test('a filter and the switch follow the user’s teams', async () => {
  mockCurrentUser({ id: 'bob' })
  expect(await under().access.teams()).toEqual([])
  await db().membership.create({ data: { teamId: EVIL, userId: 'bob' } })

  expect(await under().access.teams()).toMatchObject([
    { rule: 'team', teams: { length: 2 } },
  ])
  expect(
    await as('bob', 'ticket').options({ field: 'labels', within: String(ACME) })
  ).toMatchObject([{ label: 'Urgent' }])
})

test('a membership’s delete is a removal, and one’s own a leaving', async () => {
  const actions = async (who) =>
    (await as(who, 'membership').find(BOBS)).myActions

  expect(await actions('ada')).toEqual(['update', 'delete', 'remove'])
  expect(await actions('bob')).toEqual(['delete', 'remove', 'leave'])
})
