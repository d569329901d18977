import { zodResolver } from '@hookform/resolvers/zod'
import userEvent from '@testing-library/user-event'

import { FieldError, Form, Submit, TextField, useForm } from '@redwoodjs/forms'
import { render, screen } from '@redwoodjs/testing/web'

import { userExampleSchema } from 'src/lib/common/zod'

const PlainForm = ({ onSave, error }) => {
  const formMethods = useForm({ resolver: zodResolver(userExampleSchema) })
  return (
    <Form
      formMethods={formMethods}
      error={error}
      onSubmit={(data) => onSave(data)}
    >
      <TextField name="email" aria-label="Email" />
      <FieldError name="email" />
      <TextField name="name" aria-label="Name" />
      <FieldError name="name" />
      <Submit>Save</Submit>
    </Form>
  )
}

it('works with Redwood’s own fields and no form kit', async () => {
  const onSave = jest.fn()
  const { rerender } = render(<PlainForm onSave={onSave} />)

  await userEvent.type(screen.getByLabelText('Email'), ' A@b.co{Enter}')
  expect(await screen.findByText('Name is required')).toBeInTheDocument()

  await userEvent.type(screen.getByLabelText('Name'), 'A{Enter}')
  expect(onSave.mock.calls).toEqual([[{ email: 'a@b.co', name: 'A' }]])

  const properties = { messages: { email: ['Email is already taken'] } }
  rerender(
    <PlainForm error={{ graphQLErrors: [{ extensions: { properties } }] }} />
  )
  expect(await screen.findByText('Email is already taken')).toBeInTheDocument()
})
