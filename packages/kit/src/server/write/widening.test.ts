import {
  PRINTER,
  RULES,
  TONER,
  URGENT,
  withHelpdesk,
} from '../../../test/helpdesk'
import { refusalOf } from '../../../test/models'

const { as, db } = withHelpdesk()

const GAIN = ['You cannot give yourself more access']

/** Bob's tickets, where he may delete those that match `where`. */
const deleting = (where, mayWiden = []) =>
  as('bob', 'ticket', {
    rules: {
      ticket: {
        ...RULES.ticket,
        delete: { colleagues: 'team', where },
        mayWiden,
      },
    },
  })

describe.each([
  ['a column', { status: 'closed' }, { status: 'closed' }, 'status'],
  [
    'a negated column',
    { NOT: { status: 'open' } },
    { status: 'closed' },
    'status',
  ],
  ['a foreign key', { assigneeId: 'bob' }, { assigneeId: 'bob' }, 'assigneeId'],
  [
    'a link',
    { labels: { some: { name: 'Urgent' } } },
    { labelIds: [URGENT] },
    'labels',
  ],
])('a right that depends on %s', (_, where, input, name) => {
  test('is not gained by writing it', async () => {
    expect(await refusalOf(deleting(where).update(PRINTER, input))).toEqual({
      [Object.keys(input)[0]]: GAIN,
    })
    expect(await db().ticket.count({ where: { id: PRINTER, ...where } })).toBe(
      0
    )
  })

  test('is gained if mayWiden names it', async () => {
    await deleting(where, [name]).update(PRINTER, input)
    expect(await deleting(where).remove(PRINTER)).toMatchObject({ id: PRINTER })
  })

  test('is not gained if mayWiden names something else', async () => {
    expect(
      await refusalOf(deleting(where, ['subject']).update(PRINTER, input))
    ).not.toBe('not refused')
  })
})

test('a right may be given up, and given to someone else', async () => {
  await deleting({ status: 'closed' }).update(TONER, { status: 'open' })
  await deleting({ assigneeId: 'bob' }).update(PRINTER, { assigneeId: 'ada' })

  expect(await db().ticket.count({ where: { status: 'closed' } })).toBe(0)
})

test('a column of the user that a rule reads is closed, unless mayWiden names it', async () => {
  const raise = (mayWiden = []) =>
    as('bob', 'user', {
      user: { level: 1 },
      rules: {
        ticket: { read: { where: (me) => ({ id: { lte: me.level } }) } },
        user: { ...RULES.user, mayWiden },
      },
    }).update('bob', { level: 999 })

  expect(await refusalOf(raise())).toEqual({ level: GAIN })
  expect(await raise(['level'])).toMatchObject({ level: 999 })
})
