import * as z from 'zod'

import {
  choice,
  fieldInfo,
  integer,
  list,
  optional,
  schemaAt,
  shapesOf,
  text,
  union,
  withDefault,
} from '.'

it('describes a rule through wrappers and refinements', () => {
  const notes = text('Notes', { max: 9, multiline: true }).refine(Boolean)
  expect(fieldInfo(notes)).toEqual({
    label: 'Notes',
    kind: 'longText',
    required: true,
    nullable: false,
  })
  expect(fieldInfo(optional(notes))).toMatchObject({
    label: 'Notes',
    required: false,
    nullable: true,
  })
  expect(fieldInfo(withDefault(notes, 'x')).defaultValue).toBe('x')
})

it('words a choice’s options', () => {
  const labels = { paypal: 'PayPal' }
  const rule = choice('Kind', ['paypal', 'bankTransfer', 'ON_HOLD'], { labels })
  expect(fieldInfo(rule).options.map(({ label }) => label)).toEqual([
    'PayPal',
    'Bank transfer',
    'On hold',
  ])
})

const plainUnion = z.discriminatedUnion('type', [
  z.object({ type: z.literal('a') }),
  z.object({ type: z.literal('b') }),
])

it.each([
  [z.string().trim().optional(), 'text'],
  [z.email(), 'email'],
  [z.int(), 'integer'],
  [z.number().default(1), 'number'],
  [z.iso.date(), 'date'],
  [z.iso.datetime(), 'dateTime'],
  [z.literal(true), 'boolean'],
  [z.enum(['a']), 'choice'],
  [plainUnion, 'group'],
  [z.unknown(), 'unknown'],
])('infers the kind of a plain Zod field (%#)', (rule, kind) => {
  expect(fieldInfo(rule, 'rows.0.firstName')).toMatchObject({
    label: 'First name',
    kind,
  })
})

describe('schemaAt', () => {
  const goal = union('Goal', {
    tag: 'type',
    members: [
      z.object({ type: z.literal('time'), amount: integer('Seconds') }),
      z.object({ type: z.literal('distance'), amount: integer('Metres') }),
    ],
  })
  const schema = z.object({
    goals: list('Goals', goal, { max: 2 }),
    extra: optional(goal),
    plain: plainUnion,
  })
  const infoAt = (path, values) => fieldInfo(schemaAt(schema, path, values))

  it('finds the chosen member’s rule', () => {
    const values = { goals: [{ type: 'distance' }] }
    expect(infoAt('goals.0.amount', values).label).toBe('Metres')
    expect(infoAt('goals.1.amount', values).label).toBe('Seconds')
  })

  it('gives a tag as a choice of every kind', () => {
    expect(infoAt('goals.0.type')).toMatchObject({
      label: 'Goal',
      required: true,
    })
    expect(infoAt('extra.type').required).toBe(false)
    expect(infoAt('plain.type').options).toHaveLength(2)
  })

  it('finds nothing where there is nothing', () => {
    expect(schemaAt(schema, 'constructor')).toBeUndefined()
    expect(schemaAt(schema, 'goals.0.amount.x')).toBeUndefined()
    expect(shapesOf(z.string())).toEqual([])
  })
})
