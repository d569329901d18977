import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { Controller, FieldError, RadioField, TextField } from '@redwoodjs/forms'
import { screen } from '@redwoodjs/testing/web'

import { showForm } from '../../test/form'
import { save } from '../../test/submit'
import * as kit from '../rules'

import { Field } from '.'

const field = (label) => screen.getByLabelText(label)
const size = kit.choice('Size', ['s', 'xl'], { labels: { xl: 'Huge' } })
const note = (label) => kit.optional(kit.text(label, { max: 5 }))
const one = (rule, props = {}, defaultValues = undefined) =>
  showForm(z.object({ value: rule }), {
    defaultValues,
    fields: (form) => <Field form={form} name="value" {...props} />,
  })

it('leaves a number that it cannot read as it was typed', async () => {
  const { saved } = one(kit.number('N'))
  await userEvent.type(field('N'), '1:30{Enter}')
  expect(field('N')).toHaveValue('1:30')
  expect(field('N')).toHaveAccessibleDescription('N must be a number')

  await userEvent.clear(field('N'))
  await userEvent.type(field('N'), '2,5{Enter}')
  expect(field('N')).toHaveValue('2,5')
  expect(saved()).toEqual({ value: 2.5 })
})

it('shows a list of choices as labelled checkboxes', async () => {
  const { saved } = one(kit.list('Sizes', size, { min: 1, max: 2 }))
  await save()
  expect(
    screen.getByRole('group', { name: 'Sizes' })
  ).toHaveAccessibleDescription(/at least 1/)
  expect(field('S')).toHaveFocus()

  await userEvent.click(field('Huge'))
  await userEvent.click(field('S'))
  await save()
  expect(saved()).toEqual({ value: ['s', 'xl'] })
})

it('shows radio buttons, with None for an optional choice', async () => {
  const { saved } = one(kit.optional(size), { radios: true }, { value: 'xl' })
  expect(field('Huge')).toBeChecked()
  await userEvent.click(field('None'))
  await save()
  expect(saved()).toEqual({ value: null })
})

it.each([
  [kit.checkbox('Value'), true, false],
  [kit.checkbox('Value'), 'yes', 'no'],
  [z.coerce.boolean(), 'Yes', 'No'],
])('takes Yes and No as options (%#)', async (rule, yes, no) => {
  const options = [
    { value: yes, label: 'Aye' },
    { value: no, label: 'Nay' },
  ]
  const { saved } = one(rule, { options }, { value: true })
  expect(field('Value')).toHaveDisplayValue('Aye')
  await userEvent.selectOptions(field('Value'), 'Nay')
  await save()
  expect(saved()).toEqual({ value: false })
})

it('saves a disabled field’s value', async () => {
  const { saved } = one(size, { disabled: true }, { value: 's' })
  expect(field('Size')).toBeDisabled()
  await save()
  expect(saved()).toEqual({ value: 's' })
})

it('gives an app’s own control the label, the error and the focus', async () => {
  const children = ({ id, value, onChange }) => (
    <input
      id={id}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  )
  const { saved } = one(kit.number('N'), { children })
  await save()
  expect(screen.getByText('N is required')).toBeVisible()
  expect(field('N')).toHaveFocus()

  await userEvent.type(field('N'), '2,5{Enter}')
  expect(saved()).toEqual({ value: 2.5 })
})

it('does not give one field’s text to the field that takes its place', async () => {
  const { saved, update } = showForm(z.object({ a: note('A'), b: note('B') }), {
    fields: (form, { second }) =>
      second ? <Field form={form} name="b" /> : <Field form={form} name="a" />,
  })
  await userEvent.type(field('A'), 'mine')
  update({ second: true })
  expect(field('B')).toHaveValue('')
  await save()
  expect(saved().b).toBeNull()
})

it('counts a field as empty while it does not apply, and keeps its text', async () => {
  const { saved, update } = showForm(z.object({ a: note('A') }), {
    fields: (form, { off }) => <Field form={form} name="a" when={!off} />,
  })
  await userEvent.type(field('A'), 'far too long{Tab}')
  update({ off: true })
  expect(screen.queryByRole('alert')).not.toBeInTheDocument()
  await save()
  expect(saved()).toEqual({ a: null })

  update({ off: false })
  expect(field('A')).toHaveValue('far too long')
})

it.each([
  ['an issue under root', () => <span />, ['root', 'x']],
  ['a RadioField', () => <RadioField name="a" value="x" />, ['a']],
  ['a Controller', () => <Controller name="a" render={() => <div />} />, ['a']],
])('shows and focuses the message for %s', async (_what, fields, path) => {
  const schema = z
    .object({ a: z.unknown().optional() })
    .refine(() => false, { path, message: 'No' })
  const { onSave } = showForm(schema, { fields })
  await save()

  expect(screen.getByRole('alert')).toHaveTextContent('No')
  expect(screen.getByRole('alert')).toHaveFocus()
  expect(onSave).not.toHaveBeenCalled()
})

it('leaves a message to Redwood’s FieldError where there is one', async () => {
  showForm(z.object({ a: kit.text('A', { max: 5 }) }), {
    fields: () => (
      <>
        <TextField name="a" aria-label="A" />
        <FieldError name="a" />
      </>
    ),
  })
  await save()
  expect(screen.getByText('A is required')).toBeInTheDocument()
  expect(field('A')).toHaveFocus()
})
