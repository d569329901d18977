import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { render, screen, waitFor } from '@redwoodjs/testing/web'

import { useZodForm, ZodForm } from '../form'

import { toast } from './framework'
import { useSave } from './useSave'

jest.mock('./framework', () => ({
  ...jest.requireActual('./framework'),
  toast: { error: jest.fn() },
}))

const schema = z.object({})

const Example = () => {
  const save = useSave(
    gql`
      mutation Solve {
        solve
      }
    `,
    { message: 'Solved' }
  )
  return (
    <>
      <button onClick={() => save({}).catch(() => undefined)}>Solve</button>
      <ZodForm form={useZodForm(schema)} onSubmit={save} />
    </>
  )
}

it('shows a refusal once, in its form or else as a toast', async () => {
  mockGraphQLMutation('Solve', (_variables, { ctx }) => {
    ctx.errors([{ message: 'It is closed' }])
  })
  render(<Example />)

  await userEvent.click(screen.getByText('Save'))
  expect(await screen.findByRole('alert')).toHaveTextContent('It is closed')
  await userEvent.click(screen.getByText('Solve'))
  await waitFor(() =>
    expect(toast.error.mock.calls).toEqual([['It is closed']])
  )
})
