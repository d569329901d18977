import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { render, screen, waitFor } from '@redwoodjs/testing/web'

import { save } from '../../test/submit'
import { crossField, email, integer, optional, text } from '../rules'

import { Field, useZodForm, ZodForm } from '.'

const schema = z
  .object({
    email: email(),
    name: text('Name', { max: 9 }),
    from: optional(integer('From')),
    to: optional(integer('To')),
  })
  .check(
    crossField({
      field: 'to',
      reads: ['from'],
      valid: ({ from, to }) => !from || !to || to > from,
      message: 'Too low',
    })
  )

const Example = ({ schema, names, onSave, defaultValues }) => {
  const form = useZodForm(schema, { defaultValues })
  return (
    <ZodForm form={form} onSubmit={onSave}>
      {names.map((name) => (
        <Field key={name} form={form} name={name} />
      ))}
    </ZodForm>
  )
}

const good = { email: 'a@b.co', name: 'A' }
const show = (props = {}) => {
  const onSave = props.onSave ?? jest.fn()
  const names = ['email', 'name', 'from', 'to']
  render(<Example {...{ schema, names, ...props, onSave }} />)
  return onSave
}
const field = (label) => screen.getByLabelText(label)
const refusing = (messages) =>
  jest.fn().mockRejectedValueOnce({
    graphQLErrors: [{ extensions: { properties: { messages } } }],
  })

it('takes the label, type and required mark from the schema', () => {
  show()
  expect(field('Email')).toHaveAttribute('inputmode', 'email')
  expect(field('Email')).toBeRequired()
  expect(field('From')).toHaveAttribute('type', 'text')
  expect(field('From')).not.toBeRequired()
})

it('shows an error on leaving a field, and clears it as it is fixed', async () => {
  show()
  await userEvent.type(field('Email'), 'a@b')
  expect(field('Email')).toHaveAttribute('aria-invalid', 'false')

  await userEvent.tab()
  expect(field('Email')).toHaveAccessibleDescription('Must be a valid email')
  expect(field('Email')).toHaveAttribute('aria-invalid', 'true')
  expect(field('Name')).toHaveAttribute('aria-invalid', 'false')

  await userEvent.type(field('Email'), '.co')
  expect(field('Email')).not.toHaveAccessibleDescription()
})

it('sends nothing while a field is bad, and focuses the first', async () => {
  const onSave = show()
  await save()

  expect(field('Name')).toHaveAccessibleDescription('Name is required')
  expect(field('Email')).toHaveFocus()
  expect(onSave).not.toHaveBeenCalled()
})

it('clears a cross-field error when the other field fixes it', async () => {
  show({ defaultValues: { from: 5 } })
  await userEvent.type(field('To'), '3{Tab}')
  expect(field('To')).toHaveAccessibleDescription('Too low')

  await userEvent.type(field('From'), '{Backspace}1')
  expect(field('To')).not.toHaveAccessibleDescription()
})

it('sends parsed values: no __typename, and null for an emptied number', async () => {
  const onSave = show({
    defaultValues: {
      __typename: 'Row',
      id: 1,
      email: 'A@b.co',
      name: ' A ',
      from: 5,
    },
  })
  await userEvent.clear(field('From'))
  await save()

  expect(onSave.mock.calls).toEqual([[{ ...good, from: null }]])
})

it('keeps a server error on its field until the value changes', async () => {
  show({
    defaultValues: good,
    onSave: refusing({ name: ['Taken', 'And more'] }),
  })
  await save()
  await waitFor(() => expect(field('Name')).toHaveFocus())

  await userEvent.type(field('Email'), 'm')
  expect(field('Name')).toHaveAccessibleDescription('Taken')
  expect(field('Name')).toHaveValue('A')

  await userEvent.type(field('Name'), 'B')
  expect(field('Name')).not.toHaveAccessibleDescription()
})

it('lets the same value be tried again', async () => {
  const onSave = show({
    defaultValues: good,
    onSave: refusing({ name: ['Taken'] }),
  })
  await save()
  await save()

  expect(onSave).toHaveBeenCalledTimes(2)
  expect(screen.queryByText('Taken')).not.toBeInTheDocument()
})

it.each([
  [refusing({ root: ['Closed'], constructor: ['Odd'] }), 'ClosedOdd'],
  [jest.fn().mockRejectedValue(new Error('Log in')), 'Log in'],
  [jest.fn().mockRejectedValue({ networkError: {} }), 'could not be reached'],
])('shows an error with no field above the form (%#)', async (onSave, text) => {
  show({ defaultValues: good, onSave })
  await save()

  expect(await screen.findByRole('alert')).toHaveTextContent(text)
  expect(screen.getByRole('alert')).toHaveFocus()
  expect(field('Name')).toHaveValue('A')
})

it('shows the schema’s errors above the form when their field is not there', async () => {
  const onSave = show({ names: ['email'], defaultValues: { email: 'a@b.co' } })
  await save()

  expect(screen.getByRole('alert')).toHaveTextContent('Name is required')
  expect(onSave).not.toHaveBeenCalled()
})

it('shows a rule about the whole form, in plain Zod, until it holds', async () => {
  const onSave = show({
    schema: z
      .object({ nickname: z.string() })
      .refine((v) => v.nickname, 'Say something'),
    names: ['nickname'],
  })
  await save()
  expect(screen.getByRole('alert')).toHaveTextContent('Say something')
  expect(onSave).not.toHaveBeenCalled()

  await userEvent.type(field('Nickname'), 'A')
  expect(screen.queryByRole('alert')).not.toBeInTheDocument()
})

it('saves once on a double click, and again after an edit', async () => {
  const onSave = show({ defaultValues: good })
  await userEvent.dblClick(screen.getByRole('button'))
  expect(onSave).toHaveBeenCalledTimes(1)

  await userEvent.type(field('Name'), 'B{Enter}')
  expect(onSave).toHaveBeenCalledTimes(2)
})
