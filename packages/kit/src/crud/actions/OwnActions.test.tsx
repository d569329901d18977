import userEvent from '@testing-library/user-event'
import * as z from 'zod'

import { render, screen, waitFor, within } from '@redwoodjs/testing/web'

import { text } from '../../rules'
import { toast } from '../framework'

import { OwnActions } from './OwnActions'

jest.mock('../framework', () => ({
  ...jest.requireActual('../framework'),
  toast: { error: jest.fn(), success: jest.fn(), remove: jest.fn() },
}))

// jsdom has no modal dialogs.
Object.assign(HTMLDialogElement.prototype, {
  showModal() {
    this.open = true
  },
  close() {
    this.open = false
    this.dispatchEvent(new Event('close'))
  },
})

const [printer, phone] = [
  { id: 1, subject: 'Printer', myActions: ['update'] },
  { id: 2, subject: 'Phone', myActions: ['update'] },
]
const schema = z.object({ reason: text('Reason', { max: 99 }) })

/** Gives the variables that are sent. `refuse` may answer with an error. */
const show = (action, { rows = [printer], place = 'page', refuse } = {}) => {
  const sent = []
  mockGraphQLMutation('SolveOne', (variables, { ctx }) => {
    sent.push(variables)
    const error = refuse?.(variables)
    if (error) ctx.errors([error])
    return { solve: true }
  })
  const mutation = gql`
    mutation SolveOne($id: Int!, $input: JSON) {
      solve(id: $id, input: $input)
    }
  `
  const model = {
    name: 'Ticket',
    plural: 'Tickets',
    schema: z.object({ subject: text('Subject', { max: 99 }) }),
    columns: ['subject'],
    actions: {
      solve: { label: 'Solve', mutation, ...action },
      always: { label: 'Watch', mutation, needs: 'read' },
    },
  }
  render(<OwnActions model={model} rows={rows} place={place} />)
  return sent
}

const press = async (name, scope = screen) =>
  userEvent.click(await scope.findByRole('button', { name }))

it.each([
  ['its condition fails', { when: ({ id }) => id === 2 }, {}],
  ['it is for another place', { on: ['list'] }, {}],
  ['the row is only read', {}, { rows: [{ ...printer, myActions: [] }] }],
  [
    'one selected row does not fit',
    { when: ({ id }) => id === 1 },
    { rows: [printer, phone], place: 'selection' },
  ],
])('is not offered where %s', async (_why, action, options) => {
  show(action, options)
  await screen.findByRole('button', { name: 'Watch' })
  expect(
    screen.queryByRole('button', { name: 'Solve' })
  ).not.toBeInTheDocument()
})

it('shows a refusal once', async () => {
  show({}, { refuse: () => ({ message: 'It is locked' }) })
  await press('Solve')
  await waitFor(() => expect(toast.error).toHaveBeenCalled())
  await new Promise((resolve) => setTimeout(resolve))
  expect(toast.error.mock.calls.map(([said]) => said)).toEqual(['It is locked'])
})

it('sends nothing until its question is answered', async () => {
  const sent = show({ confirm: 'Really?', message: 'Solved' })
  await press('Solve')
  const dialog = within(await screen.findByRole('dialog'))
  expect(sent).toEqual([])
  await press('Solve', dialog)
  await waitFor(() =>
    expect(screen.queryByRole('dialog')).not.toBeInTheDocument()
  )
  expect(sent).toEqual([{ id: 1 }])
  expect(toast.success).toHaveBeenCalledWith('Solved')
})

it.each(['page', 'selection'])(
  'puts the server’s error on its form’s field, from the %s',
  async (place) => {
    const properties = { messages: { reason: ['Say more'] } }
    const extensions = { code: 'BAD_USER_INPUT', properties }
    const sent = show(
      { schema },
      { place, refuse: () => ({ message: 'Invalid', extensions }) }
    )
    await press('Solve')
    const reason = await screen.findByLabelText(/Reason/)
    await userEvent.type(reason, ' Fixed ')
    await press('Solve', within(screen.getByRole('dialog')))
    await waitFor(() => expect(reason).toHaveAccessibleDescription('Say more'))
    expect(sent).toEqual([{ id: 1, input: { reason: 'Fixed' } }])
  }
)

it('goes on through a selection, and names the row that is refused', async () => {
  const sent = show(
    {},
    {
      rows: [printer, phone],
      place: 'selection',
      refuse: ({ id }) => id === 1 && { message: 'It is locked' },
    }
  )
  await press('Solve')
  await waitFor(() => expect(toast.success).toHaveBeenCalledWith('Saved: 1'))
  expect(toast.error.mock.lastCall[0]).toBe('Not done:\nPrinter: It is locked')
  expect(sent).toEqual([{ id: 1 }, { id: 2 }])
})
