import { fireEvent, render, screen, waitFor } from '@redwoodjs/testing/web'

import { userExampleSchema } from 'src/lib/common/zod'

import UserExampleForm from './UserExampleForm'

/** Presses Save on a form that starts with `values`, and gives what it will have saved. */
const save = (values: object) => {
  const saved: object[] = []
  render(
    <UserExampleForm
      defaultValues={values}
      onSave={(each) => saved.push(each)}
    />
  )
  fireEvent.click(screen.getByRole('button', { name: 'Save' }))
  return saved
}

it('saves valid values as the schema parses them', async () => {
  const values = {
    email: 'user3@example.com',
    name: 'name-3',
  }
  const saved = save(values)

  await waitFor(() => expect(saved).toHaveLength(1))
  expect(saved[0]).toMatchObject(userExampleSchema.parse(values))
})

it('shows what is missing, and saves nothing', async () => {
  const saved = save({})

  expect(await screen.findByText('Email is required')).toBeVisible()
  expect(saved).toEqual([])
})
