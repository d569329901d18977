import { fireEvent, render, screen, waitFor } from '@redwoodjs/testing/web'

import { shepherdSchema } from 'src/lib/common/zod'

import ShepherdForm from './ShepherdForm'

const save = () => fireEvent.click(screen.getByRole('button', { name: 'Save' }))

it('saves valid values as the schema parses them', async () => {
  const values = {
    name: 'name-3',
    email: 'user3@example.com',
    phone: '555 013',
  }
  const onSave = jest.fn()
  render(<ShepherdForm defaultValues={values} onSave={onSave} />)
  save()

  await waitFor(() => expect(onSave).toHaveBeenCalled())
  expect(onSave.mock.calls[0][0]).toMatchObject(shepherdSchema.parse(values))
})

it('shows what is missing, and saves nothing', async () => {
  const onSave = jest.fn()
  render(<ShepherdForm onSave={onSave} />)
  save()

  expect(await screen.findByText('Name is required')).toBeVisible()
  expect(onSave).not.toHaveBeenCalled()
})
