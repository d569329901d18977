import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { fireEvent, render, screen } from '@redwoodjs/testing/web'

import { save } from '../../test/submit'
import * as kit from '../rules'

import { Field, useZodForm, ZodForm } from '.'

/** Renders one field, lets `act` work on it, saves, and returns what was sent. */
const submitted = async (rule, value, act = async (_control) => {}) => {
  const schema = z.object({ value: rule })
  const onSave = jest.fn()
  const Example = () => {
    const form = useZodForm(schema, {
      defaultValues: value === undefined ? {} : { value },
    })
    return (
      <ZodForm form={form} onSubmit={onSave}>
        <Field form={form} name="value" />
      </ZodForm>
    )
  }
  render(<Example />)
  await act(screen.getByLabelText('X'))
  await save()
  return onSave.mock.calls[0]?.[0].value
}
const enter = (value) => async (control) =>
  void fireEvent.change(control, { target: { value } })
const tags = kit.list('X', kit.text('Tag', { max: 9 }), { max: 2 })

it.each([
  [kit.dateTime('X'), '2031-11-02T09:30:15.250Z'],
  [kit.dateOnly('X'), '2031-03-09T00:00:00.000Z'],
  [kit.decimal('X', { places: 2 }), '19.99'],
  [kit.bigInteger('X'), '9007199254740993'],
  [kit.number('X'), 0.1],
  [kit.json('X'), { a: [1, null] }],
  [kit.choice('X', ['a', 'b']), 'b'],
  [kit.checkbox('X'), true],
  [tags, ['a, b', 'c']],
])('saves a visited value unchanged (%#)', async (rule, value) => {
  const visit = () => userEvent.tab().then(() => userEvent.tab())
  expect(await submitted(rule, value, visit)).toEqual(value)
})

it.each([
  [kit.integer('X'), 5],
  [kit.dateTime('X'), '2031-03-09T10:00:00.000Z'],
  [kit.dateOnly('X'), '2031-03-09T00:00:00.000Z'],
  [kit.url('X'), 'https://example.com'],
  [kit.choice('X', ['a']), 'a'],
  [kit.json('X'), [1]],
])('clears an emptied optional value (%#)', async (rule, value) => {
  expect(await submitted(kit.optional(rule), value, enter(''))).toBeNull()
})

it('saves an unticked box as false', async () => {
  expect(await submitted(kit.checkbox('X'), undefined)).toBe(false)
})

it('starts from the schema’s default, and can untick it', async () => {
  const rule = kit.withDefault(kit.checkbox('X'), true)
  expect(await submitted(rule, undefined, userEvent.click)).toBe(false)
})

it('does not take broken JSON for a blank', async () => {
  expect(
    await submitted(kit.optional(kit.json('X')), [1], enter('[1'))
  ).toBeUndefined()
  expect(screen.getByLabelText('X')).toHaveAccessibleDescription(
    /must be valid JSON/
  )
})

it('shows an entry’s error on a list typed as lines', async () => {
  await submitted(tags, undefined, enter('a\n\nfar too long'))
  expect(screen.getByLabelText('X')).toHaveAccessibleDescription(
    /Tag must be at most 9/
  )
})
