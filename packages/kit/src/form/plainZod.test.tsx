import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { fireEvent, screen } from '@redwoodjs/testing/web'

import { showForm } from '../../test/form'
import { save } from '../../test/submit'
import { readable } from '../rules'

import { editOf, Field } from '.'

const field = (label = 'Value') => screen.getByLabelText(label)
const enter = (value) => fireEvent.change(field(), { target: { value } })

enum Size {
  Small,
  Large,
}
const cents = z.codec(z.number(), z.int(), {
  decode: (amount) => Math.round(amount * 100),
  encode: (amount) => amount / 100,
})
const WHEN = new Date('2031-03-09T10:00')

it.each([
  [z.coerce.number().optional(), () => enter('2,5'), 2.5],
  [z.coerce.number().optional(), () => {}, undefined],
  [z.email().optional(), () => {}, undefined],
  [z.enum(['a']).optional(), () => {}, undefined],
  [z.enum(Size), () => userEvent.selectOptions(field(), 'Small'), Size.Small],
  [z.date(), () => enter('2031-03-09T10:00'), WHEN],
  [z.stringbool(), () => userEvent.click(field()), true],
  [z.stringbool(), () => {}, false],
  [z.boolean(), () => {}, false],
  [cents, () => enter('12.5'), 1250],
  [z.string().transform((text) => text.trim()), () => enter(' a'), 'a'],
])(
  'gets a value through the form and a second parse (%#)',
  async (rule, act, value) => {
    const schema = z.object({ value: rule })
    const { saved } = showForm(schema)
    await act()
    await save()

    const sent = JSON.parse(JSON.stringify(saved()))
    expect(readable(schema).parse(sent)).toEqual({ value })
  }
)

it.each([
  [z.coerce.number(), 5],
  [z.coerce.date(), WHEN],
])('requires a cleared field (%#)', async (rule, value) => {
  showForm(z.object({ value: rule }), { defaultValues: { value } })
  enter('')
  await save()
  expect(field()).toHaveAccessibleDescription('Value is required')
})

it('clears a stored optional value with null', async () => {
  const { saved } = showForm(z.object({ value: z.email().optional() }), {
    defaultValues: { value: 'a@b.co' },
  })
  enter('')
  await save()
  expect([saved(), editOf(saved()).input]).toEqual([
    { value: null },
    { value: null },
  ])
})

it('shows a codec’s stored value as it is typed', () => {
  showForm(z.object({ value: cents }), { defaultValues: { value: 1250 } })
  expect(field()).toHaveValue('12.5')
})

describe('a transform that a second parse would repeat', () => {
  const schema = z.object({ value: z.number().transform((n) => n * 100) })

  it('saves nothing, and tells the developer the fix', async () => {
    const { onSave } = showForm(schema)
    console.error.mockImplementationOnce(() => {})
    enter('12.5')
    await save()

    expect(onSave).not.toHaveBeenCalled()
    expect(screen.getByRole('alert')).toHaveTextContent(/"value".*z\.codec/)
    expect(console.error).toHaveBeenCalledTimes(1)
    console.error.mockClear()
  })

  it('is free in a local form', async () => {
    const { saved } = showForm(schema, { local: true })
    enter('12.5')
    await save()
    expect(saved()).toEqual({ value: 1250 })
  })
})

it('draws .and(), z.lazy, a record’s key and a tuple’s index', async () => {
  const schema = z
    .object({ pair: z.tuple([z.int()]) })
    .and(z.lazy(() => z.object({ by: z.record(z.string(), z.number()) })))
  const { saved } = showForm(schema, {
    fields: (form) =>
      ['pair.0', 'by.kim'].map((name) => (
        <Field key={name} {...{ form, name }} />
      )),
  })
  await userEvent.type(field('Pair'), '1')
  await userEvent.type(field('Kim'), '2,5{Enter}')
  expect(saved()).toEqual({ pair: [1], by: { kim: 2.5 } })
})

it('awaits an async refinement', async () => {
  const value = z.string().refine(async (text) => text !== 'taken', 'Taken')
  const { saved } = showForm(z.object({ value }))
  await userEvent.type(field(), 'taken{Tab}')
  expect(await screen.findByText('Taken')).toBeVisible()

  await userEvent.type(field(), '2')
  await save()
  expect(saved()).toEqual({ value: 'taken2' })
})
