import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { render, screen } from '@redwoodjs/testing/web'

import { save } from '../../test/submit'
import { integer, list } from '../rules'

import { Field, Rows, useZodForm, ZodForm } from '.'

const schema = z.object({
  rows: list('Rows', z.object({ n: integer('N') }), { max: 3 }),
})

const Example = ({ onSave }) => {
  const defaultValues = { rows: [{ n: 1 }, { n: 2 }, { n: 3 }] }
  const form = useZodForm(schema, { defaultValues })
  return (
    <ZodForm form={form} onSubmit={onSave}>
      <Rows form={form} name="rows" noun="row" newRow={{ n: 9 }}>
        {(row) => <Field form={form} name={`${row}.n`} />}
      </Rows>
    </ZodForm>
  )
}

const press = (name) => userEvent.click(screen.getByRole('button', { name }))

it('moves a server error with its row, and drops it with the row', async () => {
  const properties = { messages: { 'rows.1.n': ['Sold out'] } }
  const onSave = jest
    .fn()
    .mockRejectedValueOnce({ graphQLErrors: [{ extensions: { properties } }] })
  render(<Example onSave={onSave} />)
  await save()

  await press('Remove row 1')
  const [first, second] = screen.getAllByLabelText('N')
  expect(first).toHaveValue('2')
  expect(first).toHaveAccessibleDescription('Sold out')
  expect(second).not.toHaveAccessibleDescription()

  await press('Remove row 1')
  expect(screen.queryByText('Sold out')).not.toBeInTheDocument()
  await press('Add row')
  await save()
  expect(onSave).toHaveBeenLastCalledWith({ rows: [{ n: 3 }, { n: 9 }] })
})

it('shows the list’s own error until it is fixed', async () => {
  render(<Example onSave={jest.fn()} />)
  const rows = screen.getByRole('group', { name: 'Rows' })

  await press('Add row')
  await save()
  expect(rows).toHaveAccessibleDescription('Rows must have at most 3 entries')
  await press('Remove row 2')
  expect(rows).not.toHaveAccessibleDescription()
})
