import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { render, screen } from '@redwoodjs/testing/web'

import { showForm } from '../../test/form'
import { save } from '../../test/submit'
import * as kit from '../rules'

import { editOf, Field, useValidParts, useZodForm, ZodForm } from '.'

const field = (label) => screen.getByLabelText(label)
const schema = z.object({
  name: kit.text('Name', { max: 99 }),
  note: kit.optional(kit.text('Note', { max: 99 })),
  secret: kit.checkbox('Secret'),
})
const row = { __typename: 'Row', id: 1, name: 'A', note: 'x\ny', secret: true }

it('sends only what changed, with what was there', async () => {
  const { saved } = showForm(schema, { defaultValues: row })
  await userEvent.type(field('Name'), 'B{Tab}{Tab}')
  await userEvent.dblClick(field('Secret'))
  await save()

  expect(editOf(saved())).toEqual({
    input: { name: 'AB' },
    expected: { name: 'A' },
  })
  expect(saved()).toEqual({ name: 'AB', note: 'x\ny', secret: true })
  expect(() => editOf({ ...saved() })).toThrow('not a copy')
})

it('judges a stored value only once it is edited', async () => {
  const note = 'n'.repeat(120)
  const { saved } = showForm(schema, { defaultValues: { ...row, note } })
  await userEvent.type(field('Name'), 'B{Enter}')
  expect(editOf(saved()).input).toEqual({ name: 'AB' })

  await userEvent.type(field('Note'), '{Backspace}{Enter}')
  expect(field('Note')).toHaveAccessibleDescription(/at most 99/)
})

it('measures a second edit from the first save', async () => {
  const { saved } = showForm(schema, { defaultValues: row })
  await userEvent.type(field('Name'), 'B{Enter}')
  await userEvent.type(field('Name'), '{Backspace}{Enter}')
  expect(editOf(saved())).toEqual({
    input: { name: 'A' },
    expected: { name: 'AB' },
  })
})

it('leaves out what the query did not load, for onSubmit too', async () => {
  const { saved } = showForm(schema, {
    defaultValues: { __typename: 'Row', name: 'A' },
  })
  await userEvent.type(field('Name'), 'B{Enter}')
  expect([saved(), editOf(saved()).input]).toEqual([
    { name: 'AB' },
    { name: 'AB' },
  ])
})

it('shows a conflict, and expects the other value only after a choice', async () => {
  const issues = [{ field: 'name', code: 'conflict', current: 'Theirs' }]
  const properties = { messages: { name: ['Changed'] }, issues }
  const onSave = jest
    .fn()
    .mockRejectedValue({ graphQLErrors: [{ extensions: { properties } }] })
  const { saved } = showForm(schema, { defaultValues: row, onSave })
  await userEvent.type(field('Name'), 'B{Enter}')
  expect(field('Name')).toHaveAccessibleDescription(
    'Someone else has changed this to “Theirs”'
  )

  await save()
  expect(editOf(saved()).expected).toEqual({ name: 'A' })
  await userEvent.click(screen.getByText('Keep mine'))
  await save()
  expect(editOf(saved())).toEqual({
    input: { name: 'AB' },
    expected: { name: 'Theirs' },
  })
})

describe('defaultValues that come later', () => {
  it('are shown, without undoing what was typed', async () => {
    const { saved, update } = showForm(schema)
    await userEvent.type(field('Note'), 'Mine')
    update({ defaultValues: row })

    expect(field('Name')).toHaveValue('A')
    expect(field('Secret')).toBeChecked()
    await save()
    expect(saved()).toEqual({ name: 'A', note: 'Mine', secret: true })
    expect(editOf(saved()).input).toEqual({ note: 'Mine' })
  })

  it('fill the rest of a group that was typed in', async () => {
    const { saved, update } = showForm(z.object({ inner: schema }), {
      fields: (form) =>
        ['inner.name', 'inner.note'].map((name) => (
          <Field key={name} {...{ form, name }} />
        )),
    })
    await userEvent.type(field('Note'), 'Mine')
    update({ defaultValues: { inner: row } })
    await save()
    expect(saved().inner).toEqual({ name: 'A', note: 'Mine', secret: true })
  })

  it('do not hide that a field was changed by someone else', async () => {
    const { saved, update } = showForm(schema, { defaultValues: row })
    await userEvent.type(field('Name'), 'B')
    update({ defaultValues: { ...row, name: 'Theirs', note: null } })

    expect(field('Note')).toHaveValue('')
    await save()
    expect(editOf(saved())).toEqual({
      input: { name: 'AB' },
      expected: { name: 'A' },
    })
  })

  it('start afresh when they are another row', async () => {
    const { update } = showForm(schema, { defaultValues: row })
    await userEvent.type(field('Name'), 'B')
    update({ defaultValues: { ...row, id: 2, name: 'Z' } })
    expect(field('Name')).toHaveValue('Z')
  })

  it('settle although they differ at every render', () => {
    let serial = 0
    const Example = () => {
      const form = useZodForm(schema, {
        defaultValues: { name: `${serial++}` },
      })
      useValidParts(form)
      return (
        <ZodForm form={form} onSubmit={jest.fn()}>
          <Field form={form} name="name" />
        </ZodForm>
      )
    }
    render(<Example />).rerender(<Example />)
    expect(serial).toBeLessThan(10)
  })
})
