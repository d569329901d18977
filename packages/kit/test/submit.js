import { act, fireEvent, screen } from '@redwoodjs/testing/web'

/** Presses Save, and waits for the resolver, the save and what they render. */
export const save = () =>
  act(async () => {
    fireEvent.click(screen.getByRole('button', { name: 'Save' }))
    await new Promise((resolve) => setTimeout(resolve))
  })
